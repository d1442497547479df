import type { BraceDialect, Token } from '../../formats/brace/token.ts';
import { tokenize } from '../../formats/brace/tokenize.ts';
import { decodeText } from '../../formats/text/decode.ts';
import type { Finding } from '../contract/index.ts';
import { checkEncoding } from './encoding.ts';
import { finding } from './rules.ts';
import { meantName } from './spelling.ts';

export interface ScriptFile {
  path: string;
  tokens: Token[];
  /** Set for a script that cannot be parsed. It is then the only finding that the script should get. */
  fault: Finding | null;
  /** Set where a string is in an unknown code page. Comments do not count, as the game shows none. */
  guess: Finding | null;
}

export function readBraceScript(path: string, bytes: Buffer, dialect: BraceDialect): ScriptFile {
  const { tokens, fault } = tokenize(decodeText(bytes), dialect);
  const [encoding] = checkEncoding(path, bytes);
  const odd = encoding && tokens.find(({ kind, text }) => kind === 'string' && /\P{ASCII}/u.test(text));
  const guess = odd ? { ...encoding, line: odd.line } : null;
  if (!fault) return { path, tokens, fault: null, guess };
  const place = { file: path, line: fault.line, fix: 'Mend the script. Until then it is not checked.' };
  return {
    path,
    tokens,
    guess,
    fault: finding('script-unparsable', `The script cannot be read: ${fault.reason}.`, place),
  };
}

const SHORTEST_NAME = 5;

/** Without what sets the names of one family apart on purpose: `GetX` and `SetY`, `Item2` and `Items`. */
const familyOf = (name: string): string =>
  name
    .replace(/\d+/g, '')
    .replace(/^[gs](?=et)|(?<=[a-z])[A-Z]$|s$/g, '')
    .replace(/^[GS](?=et)/, '');

/** Like `meantName`, for a name that the game may define although we do not know of it. */
export function likelyMeant(name: string, known: string[]): string | null {
  if (known.includes(name)) return null;
  return meantName(
    name,
    known.filter((other) => other.length >= SHORTEST_NAME && familyOf(other) !== familyOf(name)),
  );
}
