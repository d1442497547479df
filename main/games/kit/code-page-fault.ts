import { orFault, UserError } from '../../../shared/errors.ts';
import { sniffText } from '../../formats/text/decode.ts';

/** In some code pages half of a letter is a backslash or a quote, so a parser's own complaint would hide the cause. */
export function blameCodePage<Value>(bytes: Buffer, parse: () => Value): Value {
  const result = orFault(parse);
  if (!(result instanceof UserError)) return result;
  if (!sniffText(bytes).guessed) throw result;
  const { reason, line } = result.data;
  throw new UserError(`${reason}, perhaps because it is not UTF-8; save it as UTF-8`, { line: line ?? undefined });
}
