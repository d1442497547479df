import { blameFile, UserError } from '../../../../shared/errors.ts';
import type { ByteSource } from '../../../formats/bytes.ts';
import { readDirectory, type ZipRecord } from '../../../formats/zip/directory.ts';
import { isReadable, zipEntry } from '../../../formats/zip/read.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { FileTree } from '../../contract/index.ts';
import { archiveName, type Heroes5Data } from '../manifest.ts';

const LARGEST_READ = 256 * 1024 * 1024;

/** The game's one rule: the newer entry wins, and of equal dates the one met first. */
export const beats = (entry: ZipRecord, earlier: ZipRecord | undefined): boolean =>
  !earlier || entry.dosTime > earlier.dosTime;

export const canRead = (record: ZipRecord): boolean => isReadable(record) && record.size <= LARGEST_READ;

/** A zip as the game sees it. */
export class GameArchive {
  readonly records: ZipRecord[];
  /** By path key: the record that counts, should the archive hold a path twice. */
  readonly entries = new Map<string, ZipRecord>();
  private readonly source: ByteSource;

  constructor(source: ByteSource) {
    this.source = source;
    this.records = readDirectory(source);
    for (const record of this.records) {
      const key = pathKey(record.path);
      if (beats(record, this.entries.get(key))) this.entries.set(key, record);
    }
  }

  read(record: ZipRecord): Buffer {
    if (record.size > LARGEST_READ) throw new UserError(`"${record.path}" is too large to be read`);
    return zipEntry(this.source, record).read();
  }
}

export function openPackage(files: FileTree, data: Heroes5Data): GameArchive {
  return blameFile(archiveName(data), () => new GameArchive(files.open(archiveName(data))));
}
