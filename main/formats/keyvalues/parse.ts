import { UserError } from '../../../shared/errors.ts';
import { scan } from './scan.ts';
import type { KeyValue, KeyValuesDocument, KeyValuesOptions } from './tree.ts';

const MAX_DEPTH = 100;

/** Reads decoded text (see `decodeText`). A fault is a `UserError` with its line. */
export function parseKeyValues(text: string, { escapes, closesAtEnd }: KeyValuesOptions): KeyValuesDocument {
  const pieces = scan(text, escapes);
  const bases: KeyValuesDocument['bases'] = [];
  let at = 0;

  const readCondition = () => (pieces[at]?.kind === 'condition' ? pieces[at++]?.value : undefined);

  function readBlock(depth: number, openedAt?: number): KeyValue[] {
    if (depth > MAX_DEPTH) throw new UserError('blocks are nested too deeply', { line: openedAt });
    const entries: KeyValue[] = [];
    for (let piece = pieces[at++]; piece; piece = pieces[at++]) {
      const { kind, value: key, line } = piece;
      if (kind === '}' && depth > 0) return entries;
      if (kind === '}') throw new UserError('this } closes nothing', { line });
      if (kind !== 'text') {
        const what = kind === '{' ? 'block' : 'condition';
        throw new UserError(`this ${what} has no key; a key before it may lack its value`, { line });
      }
      const leading = readCondition();
      const next = pieces[at++];
      if (next?.kind !== 'text' && next?.kind !== '{') {
        throw new UserError(`"${key.slice(0, 60)}" has no value, or a key before it has none`, { line });
      }
      const value = next.kind === '{' ? readBlock(depth + 1, next.line) : next.value;
      const condition = readCondition() ?? leading;
      const directive = depth === 0 && key.toLowerCase();
      if ((directive === '#base' || directive === '#include') && typeof value === 'string') {
        bases.push({ directive, path: value, line });
      } else {
        entries.push({ key, value, line, ...(condition && { condition }), ...(next.asset && { asset: true }) });
      }
    }
    if (depth > 0 && !closesAtEnd) throw new UserError('this { is never closed', { line: openedAt });
    return entries;
  }

  return { bases, entries: readBlock(0) };
}
