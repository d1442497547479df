import { archiveReaders } from '../../formats/readers.ts';
import type { FileTree, ModReader } from '../../games/contract/index.ts';

function readPacked(files: FileTree, path: string): Buffer | null {
  for (const file of files.files) {
    const source = file.open();
    const archive = archiveReaders.find((reader) => reader.recognises(source))?.open(source);
    const entry = archive?.entries.find((candidate) => candidate.path === path);
    if (entry) return entry.read();
  }
  return null;
}

/** For a game without records: a claimed file lies in the package, or in one of its archives. */
export const plainReader = (files: FileTree): ModReader => ({
  row: () => null,
  file: (entry) => (files.find(entry) ? null : readPacked(files, entry)) ?? files.read(entry),
});
