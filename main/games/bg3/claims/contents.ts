import { blameFile } from '../../../../shared/errors.ts';
import { chunksOf } from '../../../formats/bytes.ts';
import { lspkReader } from '../../../formats/lspk/read.ts';
import type { FileTree } from '../../contract/index.ts';
import type { Bg3Data } from '../manifest/index.ts';

/** A file as the game sees it, in a pak or loose. */
export interface GameFile {
  path: string;
  /** Of two files with one path, the higher rank is read. */
  rank: number;
  hash?: string;
  read(): Buffer;
  chunks(): Iterable<Buffer>;
}

/** Above every pak's priority, which is one byte. */
const LOOSE_RANK = 256;

export function gameFiles(files: FileTree, { paks: [first] }: Bg3Data): GameFile[] {
  if (!first) {
    return files.paths.map((path) => ({
      path: path.replace(/^Data\//i, ''),
      rank: LOOSE_RANK,
      hash: files.find(path)?.hash,
      read: () => files.read(path),
      chunks: () => chunksOf(files.open(path)),
    }));
  }
  const pak = blameFile(first, () => lspkReader.open(files.open(first), (rename) => files.open(rename(first))));
  return pak.entries.map((entry) => ({
    path: entry.path,
    rank: pak.priority,
    read: entry.read,
    chunks: () => entry.chunks() as Iterable<Buffer>,
  }));
}
