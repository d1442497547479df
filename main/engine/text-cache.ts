import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { orNull } from '../../shared/errors.ts';
import { moveFile, removeFile } from '../platform/files.ts';

/** The text that `make` gives, kept in `file` until `stamp` changes. The stamp is the last line, to show that the file is whole. */
export function cachedText(file: string, stamp: string, make: () => string): string {
  const ending = `\n${stamp}`;
  const stored = orNull(() => readFileSync(file, 'utf8'));
  if (stored?.endsWith(ending)) return stored.slice(0, -ending.length);
  const text = make();
  // Several workers may write it at once.
  const temporary = join(dirname(file), `${randomUUID()}.tmp`);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(temporary, text + ending);
    moveFile(temporary, file);
  } catch {
    // Without a cache, the text is only made more often.
    removeFile(temporary);
  }
  return text;
}
