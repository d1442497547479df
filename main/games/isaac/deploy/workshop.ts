import { orNull } from '../../../../shared/errors.ts';
import { chunksOf } from '../../../formats/bytes.ts';
import { hashChunks } from '../../../platform/hash.ts';
import type { DiskPath, ListedMod, PackageFile } from '../../contract/index.ts';
import { readAll } from '../../kit/tree.ts';
import { type IsaacData, METADATA, readMetadata } from '../manifest.ts';

export interface Update {
  folder: DiskPath;
  metadata: Buffer;
  version: string;
}

/** The game copies each update over a Workshop mod's folder, `<directory>_<id>`. Null while it is as it was adopted. */
export function workshopUpdate(modsDir: DiskPath, { info }: ListedMod<IsaacData>): Update | null {
  if (!info.data.workshop || !info.data.folder.endsWith(`_${info.data.workshop}`)) return null;
  return orNull(() => {
    const folder = modsDir.at(info.data.folder);
    const metadata = readAll(folder.at(METADATA).open());
    const { version } = readMetadata(metadata);
    return version === info.version ? null : { folder, metadata, version };
  });
}

/** By path. Every look at the deploy status would otherwise read these files again. */
const hashes = new Map<string, { stamp: string; hash: string }>();

function hasContent(file: DiskPath, { hash, size }: PackageFile): boolean {
  const stats = file.stat();
  if (stats?.size !== size) return false;
  const stamp = JSON.stringify(stats);
  if (hashes.get(file.path)?.stamp !== stamp) hashes.set(file.path, { stamp, hash: hashChunks(chunksOf(file.open())) });
  return hashes.get(file.path)?.hash === hash;
}

/** These must still be placed, or a deploy would set them aside. The others are the update's business. */
export const untouchedBy = ({ folder }: Update, files: PackageFile[]): PackageFile[] =>
  files.filter((file) => hasContent(folder.at(file.path), file));
