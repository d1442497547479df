import type { BraceDialect, Token } from '../../formats/brace/token.ts';
import { tokenize } from '../../formats/brace/tokenize.ts';
import { decodeText } from '../../formats/text/decode.ts';
import type { Finding } from '../contract/index.ts';
import { finding } from './rules.ts';

export interface ScriptFile {
  path: string;
  tokens: Token[];
  /** Set for a script that cannot be parsed. It is then the only finding that the script should get. */
  fault: Finding | null;
}

export function readBraceScript(path: string, bytes: Buffer, dialect: BraceDialect): ScriptFile {
  const { tokens, fault } = tokenize(decodeText(bytes), dialect);
  if (!fault) return { path, tokens, fault: null };
  const place = { file: path, line: fault.line, fix: 'Mend the script. Until then it is not checked.' };
  return { path, tokens, fault: finding('script-unparsable', `The script cannot be read: ${fault.reason}.`, place) };
}
