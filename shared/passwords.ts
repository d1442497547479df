import { type ErrorData, toErrorData } from './errors.ts';
import type { Offer } from './model.ts';

/**
 * Opens downloads again with each password that the user gives, until every archive is open or the user has given up on
 * it. `ask` gives nothing for giving up.
 */
export async function openWithPasswords(
  open: (passwords: string[]) => Promise<Offer>,
  discard: (offer: string) => Promise<unknown>,
  ask: (locked: ErrorData) => Promise<string | undefined>,
): Promise<Offer> {
  const passwords: string[] = [];
  const givenUp = new Set<string | undefined>();
  const asked = new Set<string | undefined>();

  async function getsPassword(failures: ErrorData[]): Promise<boolean> {
    const locked = failures.flatMap(({ needsPassword, file, alsoLocked = [] }) =>
      needsPassword ? [file, ...alsoLocked] : [],
    );
    for (const file of locked.filter((it) => !givenUp.has(it))) {
      const reason = asked.has(file) ? 'that password does not open it' : 'it needs a password';
      asked.add(file);
      const password = await ask({ code: 'failed', file, reason });
      if (password) {
        passwords.unshift(password);
        return true;
      }
      givenUp.add(file);
    }
    return false;
  }

  for (;;) {
    const offer = await open(passwords).catch(async (error) => {
      if (!(await getsPassword([toErrorData(error)]))) throw error;
    });
    if (offer && !(await getsPassword(offer.failures))) return offer;
    if (offer) await discard(offer.id);
  }
}
