import { UserError, unlessRefused } from '../../../../shared/errors.ts';
import type { Statement } from '../../../formats/lua/ast.ts';
import { lex } from '../../../formats/lua/lexer.ts';
import { parseLua } from '../../../formats/lua/parse.ts';
import { dottedName } from '../../../formats/lua/query.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Fields } from '../../contract/index.ts';
import { itemsOf } from '../../kit/fields.ts';
import { linkedPath } from '../build/paths.ts';

/** The field that lists what a script loads. Every field's name has a space, so none is a property of all objects. */
export const LOADS = 'doFile lines';
export const DEFINITION = 'definition of ';

/** Statements at the top of a script, with the comments that follow them. Usually one. */
export interface Piece {
  key: string;
  /** The code without layout and comments; for a `doFile` line, the script that it loads. */
  meaning: string;
  isLoad: boolean;
  /** In Latin-1, which keeps the bytes of any code page. */
  text: string;
}

const MOST_FAILED_CUTS = 100;

const statementsIn = (text: string): Statement[] | null => unlessRefused(() => parseLua(text, 'lua4').body);

function describe(text: string, statements: Statement[]): Piece {
  const [first] = statements;
  if (statements.length === 1 && first?.kind === 'call' && /^do[fF]ile$/.test(dottedName(first.callee))) {
    const [target] = first.args;
    if (target?.kind === 'string') {
      const meaning = `/${pathKey(linkedPath(target.value))}`;
      // The line may end up above the one that defines the alias.
      return { key: `load ${meaning}`, meaning, isLoad: true, text: text.replace(/^([ \t]*)dofile\b/m, '$1doFile') };
    }
  }
  const tokens = [...lex(text, 'lua4')].filter(({ type }) => type !== ';' && type !== '<eof>');
  const words = tokens.map(({ type, value }) => (type === '<string>' ? JSON.stringify(value) : value));
  const names =
    first?.kind === 'assign'
      ? first.targets.map(dottedName)
      : first?.kind === 'local'
        ? first.locals.map(({ name }) => name)
        : null;
  // A block is known by its opening, so that two edits of its body meet.
  const opening = tokens.findIndex(({ type }) => type === 'then' || type === 'do');
  const key = names
    ? DEFINITION + names.join(', ')
    : `statement ${words.slice(0, opening < 0 ? undefined : opening + 1).join(' ')}`;
  return { key, meaning: words.join(' '), isLoad: false, text };
}

/** Cuts before each line that starts a top-level statement. Null for a script that cannot be cut so. */
export function piecesOf(bytes: Buffer): Piece[] | null {
  const source = bytes.toString('latin1');
  const body = statementsIn(source);
  if (!body) return null;
  const lines = source.split(/(?<=\n)/);
  const cuts = [...new Set(body.map(({ line }) => line - 1))].slice(1);
  const pieces: Piece[] = [];
  const seen = new Map<string, number>();
  let start = 0;
  let failures = 0;
  for (const end of body.length > 0 ? [...cuts, lines.length] : []) {
    const text = lines.slice(start, end).join('');
    const statements = statementsIn(text);
    if (!statements) {
      // The next statement starts on the line where this one ends.
      if (++failures > MOST_FAILED_CUTS || end === lines.length) return null;
      continue;
    }
    const piece = describe(text, statements);
    const count = (seen.get(piece.key) ?? 0) + 1;
    seen.set(piece.key, count);
    pieces.push(count > 1 ? { ...piece, key: `${piece.key} (${count})` } : piece);
    start = end;
  }
  return pieces;
}

export function fieldsOfPieces(pieces: Piece[]): Fields {
  return {
    [LOADS]: [...new Set(pieces.filter(({ isLoad }) => isLoad).map(({ meaning }) => meaning))],
    ...Object.fromEntries(pieces.filter(({ isLoad }) => !isLoad).map(({ key, meaning }) => [key, meaning])),
  };
}

/** What a version adds goes before the next piece that is already there, and so after what weaker mods added. */
function mergedOrder(versions: Piece[][]): string[] {
  let order: string[] = [];
  for (const pieces of versions) {
    const known = new Set(order);
    const before = new Map<string, string[]>();
    let added: string[] = [];
    for (const { key } of pieces) {
      if (known.has(key)) {
        before.set(key, added);
        added = [];
      } else {
        added.push(key);
      }
    }
    order = [...order.flatMap((key) => [...(before.get(key) ?? []), key]), ...added];
  }
  return order;
}

/** `versions` are the game's and then the mods', weakest first. Each piece is written as one of them has it. */
export function writePieces(fields: Fields, versions: Piece[][]): Buffer {
  const loads = new Set(itemsOf(fields[LOADS]));
  const byKey = Map.groupBy(versions.flat(), ({ key }) => key);
  const isChosen = ({ key, meaning, isLoad }: Piece) => (isLoad ? loads.has(meaning) : fields[key] === meaning);
  const text = mergedOrder(versions)
    .flatMap((key) => byKey.get(key)?.find(isChosen)?.text ?? [])
    .map((piece) => (piece.endsWith('\n') ? piece : `${piece}\r\n`))
    .join('');
  if (!statementsIn(text)) throw new UserError("the merged script would not be valid Lua; use one mod's version");
  return Buffer.from(text, 'latin1');
}
