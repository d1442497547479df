import { UserError } from '../../../shared/errors.ts';

/** A link could lead anywhere on the user's disk. */
export const linkLeftOut = (path: string): string => `${path} was left out: it is a link, and not a file.`;

export function passwordRefused(wasGiven = false): UserError {
  const reason = wasGiven ? 'the password does not open this archive' : 'the archive needs a password';
  return new UserError(reason, { needsPassword: true });
}

export const partMissing = (name: string): UserError =>
  new UserError(`the archive comes in parts and "${name}" is missing; put them all in one folder`);
