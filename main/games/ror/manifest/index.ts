import type { Node } from 'jsonc-parser';
import { parseJson } from '../../../formats/json/parse.ts';
import { blameCodePage, decodeText } from '../../../formats/text/decode.ts';
import type { DiskPath } from '../../contract/index.ts';
import { type ManifestFile, type ModOnDisk, modsAmong } from '../../kit/mod-folders.ts';
import { JsonFile } from './json-file.ts';

export const MANIFEST = 'Description.json';

const VERSION_PARTS = ['MajorVersion', 'MinorVersion', 'Patch'];
const TYPES = ['assetpack', 'story'];

export interface Manifest {
  /** Each is '' where the file does not give it properly. */
  name: string;
  type: string;
  version: string;
  minimumGame: string;
  lines: { name: number; minimumGame: number };
}

export function readManifest(file: JsonFile): Manifest {
  const required = (key: string, shape: string, read: (node: Node) => string): [string, Node | undefined] => {
    const node = file.get(file.root, key);
    const value = node ? read(node) : '';
    if (file.root && !value) {
      const [rule, fault] = node
        ? (['manifest-value', 'is not valid'] as const)
        : (['manifest-key-missing', 'is missing'] as const);
      file.report(rule, node, `The package's "${key}" ${fault}.`, `Set "${key}" to ${shape}.`);
    }
    return [value, node];
  };
  const requiredVersion = (key: string) =>
    required(key, '{"MajorVersion": 1, "MinorVersion": 0, "Patch": 0}, with whole numbers', (node) => {
      const parts = VERSION_PARTS.map((part) => file.get(node, part)?.value);
      return parts.every((part) => Number.isSafeInteger(part) && part >= 0) ? parts.join('.') : '';
    });

  const [name, nameNode] = required('name', 'a name in quotes', ({ type, value }) => (type === 'string' ? value : ''));
  if (name.includes('/')) {
    const message = `No texture of "${name}" can be referred to, as a package's name ends at the first "/".`;
    file.report('name-slash', nameNode, message, 'Take the "/" out of the name.');
  }
  const [type] = required('type', '"assetpack" or "story"', ({ value }) => (TYPES.includes(value) ? value : ''));
  const [version] = requiredVersion('version');
  const [minimumGame, minimumNode] = requiredVersion('MinimumGameVersion');
  const lines = { name: file.lineOf(nameNode), minimumGame: file.lineOf(minimumNode) };
  return { name, type, version, minimumGame, lines };
}

export const manifest: ManifestFile<Manifest> = {
  file: MANIFEST,
  read(bytes) {
    // Without its name a package has no identity, so a file that is not JSON is refused.
    blameCodePage(bytes, () => parseJson(decodeText(bytes)));
    return readManifest(new JsonFile(MANIFEST, bytes));
  },
};

/** The packages in the game's folder, deployed or put there by hand. */
export const packagesIn = (folder: DiskPath): ModOnDisk<Manifest>[] =>
  modsAmong(folder.list(), manifest).filter(({ file }) => file.stat());
