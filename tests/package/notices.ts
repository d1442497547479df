import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { checkout } from './programs.ts';

/** Gives the gathered licence texts that `dir` carries. */
export function expectNotices(dir) {
  for (const name of ['LICENSE', 'NOTICES.md']) {
    expect(readFileSync(join(dir, name), 'utf8')).toBe(readFileSync(join(checkout, name), 'utf8'));
  }
  const gathered = readFileSync(join(dir, 'out', 'THIRD-PARTY-LICENSES.txt'), 'utf8');
  for (const part of ['Package: 7z-wasm ', 'unRAR restriction', 'Package: react ', 'Package: electron ']) {
    expect(gathered).toContain(part);
  }
  return gathered;
}
