import { isUtf8 } from 'node:buffer';
import { sniffText } from '../../../formats/text/decode.ts';
import type { Finding } from '../../contract/index.ts';
import { finding } from '../rules.ts';

export function checkUtf8(file: string, bytes: Buffer): Finding[] {
  if (isUtf8(bytes) && sniffText(bytes).encoding === 'utf-8') return [];
  const message = 'Cobalt reads only UTF-8, so the game crashes when it loads this file.';
  return [finding('not-utf8', message, { file, fix: 'Save it as UTF-8.' })];
}
