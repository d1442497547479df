import { lineCounter } from '../../../../formats/xml/lines.ts';
import type { Finding } from '../../../contract/index.ts';
import { finding } from '../../rules.ts';

const COMMENT_OR_TAG = /<!--[\s\S]*?-->|<[^!?<>"'](?:"[^"]*"|'[^']*'|[^<>"'])*>/g;
const BARE = /(?!^)<|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/;

function faultIn(
  piece: string,
): [rule: 'book-cut' | 'book-comment' | 'book-unreadable', message: string, fix: string] | null {
  const end = piece.indexOf('>');
  if (piece.startsWith('<!--')) {
    if (!/<[^!]/.test(piece.slice(end))) return null;
    const message = 'Cobalt ends a comment at its first ">", so the game gets the tags that follow in this one.';
    return ['book-comment', message, 'Give each tag a comment of its own, or delete them.'];
  }
  if (end < piece.length - 1) {
    const message = 'Cobalt ends a tag at its first ">", even inside a value, so the game gets this row cut off.';
    return ['book-cut', message, 'Write &gt; for each ">" in a value.'];
  }
  const bare = BARE.exec(piece)?.[0];
  if (!bare) return null;
  return ['book-unreadable', `A bare "${bare}" is not valid XML.`, `Write it as ${bare === '&' ? '&amp;' : '&lt;'}.`];
}

/** What our reader puts up with, and Cobalt's merger or the game does not. One finding for each kind. */
export function checkMerging(file: string, text: string): Finding[] {
  const lineAt = lineCounter(text);
  const faults = [...text.matchAll(COMMENT_OR_TAG)].flatMap(({ 0: piece, index }) => {
    const fault = faultIn(piece);
    return fault ? [{ fault, line: lineAt(index) }] : [];
  });
  return [...Map.groupBy(faults, ({ fault }) => fault[0]).values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const [rule, message, fix] = first.fault;
    const more = others.length > 0 ? ` The same goes for ${others.length} more.` : '';
    return finding(rule, message + more, { file, line: first.line, fix });
  });
}
