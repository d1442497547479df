import { orNull, UserError } from '../../../../shared/errors.ts';
import { type JsonDocument, parseJson } from '../../../formats/json/parse.ts';
import { sniffText } from '../../../formats/text/decode.ts';

/** A JSON file of a mod, refused where the loader refuses it. */
export function parseModJson(bytes: Buffer): JsonDocument {
  const { text, bom, encoding } = sniffText(bytes);
  if (/^utf-(16|32)/.test(encoding)) throw new UserError(`it is saved as ${encoding}, not as UTF-8`, { line: 1 });
  if (bom) throw new UserError('it starts with a byte order mark (BOM)', { line: 1 });
  const document = parseJson(text);
  if (document.root.type !== 'object') throw new UserError('it is not a JSON object', { line: 1 });
  return document;
}

/** The loader's regular expressions are ECMAScript's. This one is compiled, and never run. */
export const isRegex = (source: string): boolean => orNull(() => new RegExp(source)) !== null;
