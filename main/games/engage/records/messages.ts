import { sniffText } from '../../../formats/text/decode.ts';
import type { Finding } from '../../contract/index.ts';
import { finding } from '../rules.ts';

export interface Message {
  text: string;
  line: number;
}

/** Other text in brackets is part of a message. */
const LABEL_LINE = /^\[[ \t]*([\w#+'"]+)[ \t]*\][ \t]*$/;

/** By label. Of a repeated label the last stays, as in Cobalt. */
export function readMessages(file: string, bytes: Buffer): { messages: Map<string, Message>; findings: Finding[] } {
  const { text, bom, encoding } = sniffText(bytes);
  const messages = new Map<string, Message>();
  const findings: Finding[] = [];
  const badStart = (what: string, line: number, fix: string): void => {
    const message = `There is ${what} before the first [LABEL] line, which may crash the game when it loads this text.`;
    findings.push(finding('message-start', message, { file, line, fix }));
  };
  if (bom && encoding === 'utf-8') badStart('a byte order mark', 1, 'Save the file as UTF-8 without BOM.');

  let current: Message | undefined;
  for (const [index, written] of text.split(/\r\n|\r|\n/).entries()) {
    const line = index + 1;
    const label = LABEL_LINE.exec(written)?.[1];
    if (label) {
      const earlier = messages.get(label);
      if (earlier) {
        const message = `[${label}] is also on line ${earlier.line}, and that text is lost.`;
        findings.push(finding('label-duplicate', message, { file, line, fix: 'Remove or rename one of the two.' }));
      }
      current = { text: '', line };
      messages.set(label, current);
    } else if (current) current.text += `${written}\n`;
    else if (written.trim() && findings.length === 0) badStart('text', line, 'Begin the file with a label.');
  }
  for (const message of messages.values()) message.text = message.text.trimEnd();
  return { messages, findings };
}

export const labelKey = (file: string, label: string): string => `${file}/${label}`;

export function splitLabelKey(key: string): { file: string; label: string } {
  const slash = key.lastIndexOf('/');
  return { file: key.slice(0, slash), label: key.slice(slash + 1) };
}
