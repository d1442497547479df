import { type ErrorData, orFault, UserError } from '../../../shared/errors.ts';
import type { Finding } from '../contract/index.ts';

/**
 * A broken file must not stop a mod from being installed. Where `read` refuses it, this adds the finding that `describe`
 * makes of the reason, and gives null.
 */
export function readOrReport<T>(findings: Finding[], read: () => T, describe: (fault: ErrorData) => Finding): T | null {
  const result = orFault(read);
  if (!(result instanceof UserError)) return result;
  findings.push(describe(result.data));
  return null;
}
