import { isUtf8 } from 'node:buffer';
import { sniffText } from '../../formats/text/decode.ts';
import type { Finding } from '../contract/index.ts';
import { finding } from './rules.ts';

/** Bytes that are not what the file says it holds, or that are in a code page which it does not name. */
export function checkEncoding(file: string, bytes: Buffer): Finding[] {
  if (isUtf8(bytes)) return [];
  const { encoding, guessed } = sniffText(bytes);
  if (!guessed && encoding !== 'utf-8') return [];
  const lines = bytes.toString('latin1').split('\n');
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  const message = 'This is not UTF-8, so letters outside English may come out wrong in the game.';
  return [finding('encoding-guessed', message, { file, line, fix: 'Save the file as UTF-8.' })];
}
