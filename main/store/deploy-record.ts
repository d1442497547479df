// Reads and writes `record.json`, the deploy record in a game's folder. The same deployment always gives the same
// bytes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { statIfThere } from '../platform/files.ts';
import { hashBytes } from '../platform/hash.ts';
import { compareText, pathKey } from '../platform/paths.ts';
import type { Content } from './contents.ts';
import type { DeployedFile, Root } from './deployment.ts';

export const RECORD_FOLDER = '.modwright';
export const RECORD_FILE = 'record.json';

const VERSION = 1;
const ABOUT =
  "What Modwright has put in this game. The game's own files that mods replace are in the folder beside this file. Do not delete either: a purge puts the originals back, and then removes both.";

export interface DeployRecord {
  files: DeployedFile[];
  folders: string[];
}

/** Throws for a malformed hash. Hashes are used as file names, and a record is input that anyone could have written. */
export function checkedContent(content: Content | null | undefined): Content | null {
  if (content && !(/^[\da-f]{32}$/.test(content.hash) && Number.isInteger(content.size))) throw new Error('bad hash');
  return content ?? null;
}

export function recordBytes({ files, folders }: DeployRecord): Buffer {
  const lines = files
    .toSorted((a, b) => compareText(a.key, b.key))
    .map(({ path, mod, content, original, edit, shared }) =>
      JSON.stringify({ path, mod, content, original: original ?? undefined, edit, shared: shared ?? undefined }),
    );
  const head = `"about":${JSON.stringify(ABOUT)},\n"version":${VERSION},\n"folders":${JSON.stringify(folders.toSorted())}`;
  return Buffer.from(`{${head},\n"files":[\n${lines.join(',\n')}\n]}\n`);
}

/** Null if there is no record, or if it is damaged and `hasCopy` says that the library has a copy. */
export function readRecord(dir: string, root: Root, hasCopy: () => boolean): (DeployRecord & { hash: string }) | null {
  const file = join(dir, RECORD_FILE);
  if (!statIfThere(file)) return null;
  const bytes = readFileSync(file);
  let version = VERSION;
  try {
    const record: DeployRecord & { version: number } = JSON.parse(new TextDecoder().decode(bytes));
    ({ version } = record);
    if (version !== VERSION) throw new Error('another version');
    const files = record.files.map(({ path, mod = null, content, original, edit, shared = null }) => {
      const contents = { content: checkedContent(content), original: checkedContent(original) };
      return { key: `${root}/${pathKey(path)}`, root, path, mod, ...contents, shared, edit };
    });
    return { files, folders: record.folders.map(String), hash: hashBytes(bytes) };
  } catch {
    if (version > VERSION) throw new UserError('a newer Modwright deployed this game; update Modwright', { file });
    if (hasCopy()) return null;
    throw new UserError('this record of what is deployed is damaged; restore it, or delete it to start afresh', {
      file,
    });
  }
}
