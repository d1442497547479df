import { decodeText } from '../../formats/text/decode.ts';
import { pathKey, safeFileName } from '../../platform/paths.ts';
import type { ModInfo } from '../contract/index.ts';
import { plainName } from '../kit/names.ts';
import { isGameFile } from './build/paths.ts';

export const EXTENSIONS = ['h5u', 'pak', 'h5m', 'h5c', 'h5p'] as const;
export type Extension = (typeof EXTENSIONS)[number];

/** A package is one archive, `<stem>.<extension>`. */
export interface Heroes5Data {
  stem: string;
  extension: Extension;
  /** A few of its paths' keys, by which a hand-installed copy is known. */
  sample: string[];
}

const SAMPLE_SIZE = 16;
const LONGEST_NAME = 100;
const LONGEST_DESCRIPTION = 4000;
/** `v2` or `1.4b`. A bare number is part of the name: "Arena 2" is another map than "Arena". */
const VERSION = /[ _-](?:v(\d+(?:\.\d+)*[a-z]?)|(\d+(?:\.\d+)+[a-z]?))$/i;

export const extensionOf = (name: string): Extension | undefined =>
  EXTENSIONS.find((extension) => name.toLowerCase().endsWith(`.${extension}`));

export const archiveName = ({ stem, extension }: Heroes5Data): string => `${stem}.${extension}`;

/** There is no manifest, so a mod is known by its file's or folder's name, without what changes between downloads. */
export function modInfo(
  fileName: string,
  extension: Extension,
  paths: string[],
  read: (label: string) => Buffer | undefined,
): ModInfo<Heroes5Data> {
  const plain = plainName(safeFileName(extensionOf(fileName) ? fileName.slice(0, -4) : fileName));
  const version = VERSION.exec(plain);
  const stem = safeFileName(plain.slice(0, version?.index || undefined));
  const label = (path: string): string => decodeText(read(path) ?? Buffer.alloc(0)).trim();
  const keys = paths.filter(isGameFile).map(pathKey).sort();
  const stride = Math.ceil(keys.length / SAMPLE_SIZE);
  return {
    // A map often comes with a mod of the same name.
    id: pathKey(extension === 'h5u' || extension === 'pak' ? stem : `${stem}.${extension}`),
    name: label('name.txt').replace(/\s+/g, ' ').slice(0, LONGEST_NAME) || stem,
    version: version?.[1] ?? version?.[2] ?? '',
    author: '',
    description: label('desc.txt').slice(0, LONGEST_DESCRIPTION),
    needs: [],
    data: { stem, extension, sample: keys.filter((_, index) => index % stride === 0) },
  };
}
