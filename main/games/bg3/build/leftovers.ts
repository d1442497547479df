import { unlessRefused } from '../../../../shared/errors.ts';
import { lspkReader } from '../../../formats/lspk/read.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { FileTree } from '../../contract/index.ts';
import { isBaseFolder } from '../manifest/base-modules.ts';

const FORMS = /(\.(lsf|lsx|loca|xml))+$/;

/** Null for the game's own modules, in which any mod may have files. */
function moduleOf(path: string): string | null {
  const folder = /^(?:Mods|Public)\/([^/]+)\//i.exec(path)?.[1];
  return folder && !isBaseFolder(folder) ? pathKey(folder) : null;
}

/**
 * Authors publish what a pak was made from along with it. This gives the test for such files, by their paths as in a pak.
 * Null where none of the paks can be read.
 */
export function leftoverTest(download: FileTree, paks: string[]): ((paths: string[]) => boolean) | null {
  const entriesOf = (pak: string) =>
    lspkReader.open(download.open(pak), (rename) => download.open(rename(pak))).entries;
  const packed = paks.flatMap((pak) => unlessRefused(() => entriesOf(pak)) ?? []).map(({ path }) => pathKey(path));
  if (packed.length === 0) return null;
  const stems = new Set(packed.map((path) => path.replace(FORMS, '')));
  const modules = new Set(packed.flatMap((path) => (path.endsWith('/meta.lsx') ? (moduleOf(path) ?? []) : [])));
  const isPacked = (path: string): boolean => stems.has(path.replace(FORMS, ''));
  const isSource = (path: string): boolean => /\.(lsx|txt|lua)$/.test(path) && modules.has(moduleOf(path) ?? '');
  return (paths) => {
    const keys = paths.map(pathKey);
    return (
      keys.some((path) => isPacked(path) || isSource(path)) ||
      keys.every((path) => /^localization\/.*\.xml$/.test(path))
    );
  };
}
