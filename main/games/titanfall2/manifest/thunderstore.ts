import { orFault, UserError } from '../../../../shared/errors.ts';
import { elementsOf, memberOf, stringAt, stringOf } from '../../../formats/json/nodes.ts';
import { parseJson } from '../../../formats/json/parse.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import type { FileTree, ModInfo } from '../../contract/index.ts';
import { withoutCopyNumber } from '../../kit/names.ts';

export const PACKAGE_MANIFEST = 'manifest.json';

/** The loader skips a package in a folder of any other name. */
export const PACKAGE_FOLDER = /^(\w+)-(\w+)-(\d+\.\d+\.\d+)$/;

export interface PackageManifest {
  name: string;
  version: string;
  description?: string;
  dependencies: string[];
}

/** Null for one that is absent or broken: the loader never reads it. */
export function readPackageManifest(tree: FileTree): PackageManifest | null {
  const document = orFault(() => parseJson(decodeText(tree.read(PACKAGE_MANIFEST))));
  if (document instanceof UserError) return null;
  const { root } = document;
  return {
    name: stringAt(root, 'name') ?? '',
    version: stringAt(root, 'version_number') ?? '',
    description: stringAt(root, 'description'),
    dependencies: elementsOf(memberOf(root, 'dependencies')).flatMap((node) => stringOf(node) ?? []),
  };
}

/** Only the download's name tells the author. */
export function packageFolderOf(manifest: PackageManifest | null, download: string): string | null {
  const [named = null, author] = PACKAGE_FOLDER.exec(withoutCopyNumber(download)) ?? [];
  const folder = `${author}-${manifest?.name}-${manifest?.version}`;
  return author && manifest && PACKAGE_FOLDER.test(folder) ? folder : named;
}

/** `Author-Name`, which all versions of a package share. */
export const withoutVersion = (packageFolder: string): string => packageFolder.replace(/-[^-]*$/, '');

export function packageManifestText({ name, version, description }: ModInfo): string {
  const [major = 0, minor = 0, patch = 0] = version.match(/\d+/g) ?? [];
  const manifest = {
    name: name.replace(/\W+/g, '_'),
    version_number: `${major}.${minor}.${patch}`,
    website_url: '',
    description: description.slice(0, 250),
    dependencies: [],
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
