import { linkSync, mkdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { flushFile, moveFile, removeFile } from '../../platform/files.ts';
import { Spelling } from '../../platform/spelling.ts';
import { walk } from '../../platform/walk.ts';

/** Saves a file for a roll-back. A hard link leaves it in place until it is replaced; without links it is moved. */
function keep(file: string, at: string): void {
  try {
    linkSync(file, at);
  } catch {
    moveFile(file, at);
  }
}

/** Moves all the files below `from` into `to`, or none. `aside` is an empty folder on the same drive. */
export function replaceFiles({ from, to, aside }: { from: string; to: string; aside: string }): string[] {
  const spelling = new Spelling();
  const moves = walk(from, () => false).map(({ path }, index) => {
    const target = spelling.resolve(to, path);
    const present = statSync(target, { throwIfNoEntry: false });
    if (present && !present.isFile()) throw new UserError('a folder is in the way of this file', { file: target });
    return { source: join(from, path), target, kept: present && join(aside, String(index)) };
  });
  const undo: (() => void)[] = [];
  mkdirSync(to, { recursive: true });
  try {
    for (const { source, target, kept } of moves) {
      mkdirSync(dirname(target), { recursive: true });
      if (kept) {
        flushFile(source);
        keep(target, kept);
      }
      undo.push(() => (kept ? moveFile(kept, target) : removeFile(target)));
      moveFile(source, target);
    }
  } catch (error) {
    for (const step of undo.toReversed()) {
      try {
        step();
      } catch {
        // This fails for the file that could not be replaced, which needs no undoing. Go on with the others.
      }
    }
    throw error;
  }
  return moves.map(({ target }) => target);
}
