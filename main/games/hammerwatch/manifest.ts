import { blameFile, orNull, UserError } from '../../../shared/errors.ts';
import type { ByteSource } from '../../formats/bytes.ts';
import { hwrReader } from '../../formats/hwr/read.ts';
import { type SValue, textOf } from '../../formats/sval/value.ts';
import { parseSValues } from '../../formats/sval/xml.ts';
import { decodeText } from '../../formats/text/decode.ts';
import { safeFileName } from '../../platform/paths.ts';
import type { FileTree } from '../contract/index.ts';
import type { ManifestFile } from '../kit/mod-folders.ts';
import { asciiFileName, isNameless, stableName } from '../kit/names.ts';

export interface HammerwatchData {
  /** Where an adopted mod lay, and stays; or the ASCII form of an id that was made from its name. */
  folder?: string;
  /** The package's one file, for a packed mod. */
  packed: string | null;
}

export const STEAM_ID = '677120';
export const INFO_FILE = 'info.xml';

function dictIn(bytes: Buffer): SValue {
  const [root] = parseSValues(decodeText(bytes));
  if (root?.type !== 'dict') throw new UserError('it must hold one <dict>', { line: root?.line ?? 1 });
  return root;
}

export const readDict = (files: FileTree, path: string): SValue => blameFile(path, () => dictIn(files.read(path)));

export const fieldsOf = (dict: SValue) => ({
  name: textOf(dict, 'name'),
  version: textOf(dict, 'version'),
  author: textOf(dict, 'author'),
  description: textOf(dict, 'description'),
});

export type Info = ReturnType<typeof fieldsOf>;

export const manifest: ManifestFile<Info> = { file: INFO_FILE, read: (bytes) => fieldsOf(dictIn(bytes)) };

/** Null for a file that is not a readable packed mod. */
export const nameInPacked = (source: ByteSource): string | null =>
  orNull(() => textOf(hwrReader.open(source).metadata, 'name'));

/** The game knows a mod by its folder's or file's name, and saves keep their ticks by it. */
export function identity(fileName: string, info: Info, packed: string | null) {
  const name = info.name || fileName;
  const id = safeFileName(stableName(isNameless(fileName) ? name : fileName));
  const folder = isNameless(fileName) ? asciiFileName(id) : id;
  return { ...info, id, name, data: { packed, ...(folder !== id && { folder }) } };
}
