import { blameFile } from '../../../../shared/errors.ts';
import type { ByteSource } from '../../../formats/bytes.ts';
import { assetPath, type Generation } from '../../../formats/wrap/format.ts';
import { type Wrap, wrapReader } from '../../../formats/wrap/read.ts';
import type { FileTree } from '../../contract/index.ts';

export const META = '.meta';
const LARGEST_META = 1024 * 1024;

/** Plain JSON: what checks know of an entry, in a mod or in the game. */
export interface Asset {
  /** With the base path. */
  path: string;
  /** As the wrap has it, which is how a request without the base path finds it. */
  stored: string;
  /** The id that a sidecar gives; empty for any other file. */
  id: string;
}

export type WrapEntry = Wrap['entries'][number];

/** The engine takes the first line as it is, so a byte order mark spoils it too. */
function idIn(entry: WrapEntry): string {
  if (!entry.path.endsWith(META) || entry.size > LARGEST_META) return '';
  return /^: ([0-9a-f]{16})(\r?\n|$)/i.exec(entry.read().toString('latin1', 0, 20))?.[1]?.toLowerCase() ?? '';
}

export const assetOf = ({ header }: Wrap, entry: WrapEntry, generation: Generation): Asset => ({
  path: assetPath(header.base, entry.path, generation),
  stored: entry.path,
  id: idIn(entry),
});

/** The asset that a sidecar belongs to. */
export const ownerOf = (sidecar: string): string => sidecar.slice(0, -META.length);

export const openWrap = (file: string, source: ByteSource): Wrap => blameFile(file, () => wrapReader.open(source));

export const wrapsIn = (files: FileTree): Wrap[] => files.files.map((file) => openWrap(file.path, file.open()));
