import { existsSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { inFile, orNull } from '../../../shared/errors.ts';
import { partMissing } from '../../formats/compression/refusals.ts';
import { mayBeRarVolume } from '../../formats/rar/volume.ts';
import { isSplitZip } from '../../formats/zip/end-record.ts';
import { fileSource } from '../../platform/files.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';

// Archives that come in parts. One part, the main one, is opened, and 7-Zip finds the others beside it by their names.

const NUMBERED = /(\.(?:7z|zip|rar))\.\d{3}$/i;
const RAR_PART = /\.part(\d+)\.rar$/i;

function mainName(file: string): string {
  const name = basename(file);
  const digits = RAR_PART.exec(name)?.[1];
  // "Maps.part2.rar" may also be a whole archive that its author named so.
  if (digits && orNull(() => mayBeRarVolume(fileSource(file))))
    return name.replace(/\d+(?=\.rar$)/i, '1'.padStart(digits.length, '0'));
  // Games have files such as ".z64" and ".r16" too, so these must look like parts.
  if (/\.r\d\d$/i.test(name) && orNull(() => mayBeRarVolume(fileSource(file)))) return name.replace(/\d+$/, 'ar');
  if (/\.z\d\d+$/i.test(name) && (/\.z0\d$/i.test(name) || spelledBeside(file, `${parse(name).name}.zip`).isThere))
    return name.replace(/\d+$/, 'ip');
  return name.replace(NUMBERED, '$1.001');
}

function spelledBeside(file: string, name: string): { path: string; isThere: boolean } {
  const path = orNull(() => spelledOnDisk(dirname(file), name)) ?? join(dirname(file), name);
  return { path, isThere: existsSync(path) };
}

/** The file to open for this one: itself, unless it is another part of a split archive. Throws if that is missing. */
export function mainPartOf(file: string): string {
  const name = mainName(file);
  if (name === basename(file)) return file;
  const { path, isThere } = spelledBeside(file, name);
  if (!isThere) throw inFile(file, partMissing(name));
  return path;
}

/** True for a main part that is of no use by itself, and that only 7-Zip reads. */
export const isSplit = (file: string): boolean =>
  NUMBERED.test(file) || (/\.zip$/i.test(file) && isSplitZip(fileSource(file)));

export const mayBeArchive = (path: string): boolean => /\.(zip|7z|rar|[rz]\d\d+)$/i.test(path) || NUMBERED.test(path);

/** Without its extension and the number of its part. */
export const archiveStem = (file: string): string =>
  parse(
    basename(file)
      .replace(NUMBERED, '$1')
      .replace(/\.part0*1(?=\.rar$)/i, ''),
  ).name;
