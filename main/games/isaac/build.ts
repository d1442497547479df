import { UserError } from '../../../shared/errors.ts';
import { liesIn, outermost, pathKey, safeFileName } from '../../platform/paths.ts';
import type { FileTree, ModInfo } from '../contract/index.ts';
import type { Description, FolderBuild } from '../kit/folder-game.ts';
import { asciiFileName, lettersOf, stableName } from '../kit/names.ts';
import { foldersHolding, mayBeOneItem, sourceAt } from '../kit/recipes.ts';
import { DISABLED, type IsaacData, METADATA, type Metadata } from './manifest.ts';
import { finding } from './rules.ts';

const MARKERS = [METADATA, 'main.lua'];
/** Captures the folder of a mod that only replaces or adds to the game's files, and so needs neither marker. */
const ASSET = /^(|.*?\/)(?:resources|content)(?:-dlc3|-repentogon)?\/(?:(?:gfx|sfx|music|font|rooms)\/|[^/]+\.xml$)/i;

/** Where a mod keeps the libraries that it bundles. */
const LIBRARY = /(?:^|\/)(?:libs?|librar(?:y|ies)|vendor|deps|scripts|lua|resources|content)\//i;

function modRoots(download: FileTree): string[] {
  const marked = foldersHolding(download, MARKERS);
  const unmarked = outermost(download.paths.flatMap((path) => ASSET.exec(path)?.[1]?.slice(0, -1) ?? []));
  if (marked.length === 0) return unmarked;
  const ownerOf = (root: string): string | undefined =>
    unmarked.find((outer) => liesIn(outer, root) && LIBRARY.test(`${root.slice(outer.length)}/`));
  return outermost(marked.map((root) => ownerOf(root) ?? root));
}

function describe({ name, directory, workshop, fault }: Metadata, source: FileTree): Description<IsaacData> {
  if (!modRoots(source).includes('')) {
    throw new UserError(`no mod is here: it would have ${MARKERS.join(', ')} or a resources folder`);
  }
  const given = safeFileName(stableName(source.name));
  const known = directory ? safeFileName(directory) : given;
  const folder = known === given ? known : asciiFileName(known);
  const own = { id: pathKey(known), name: name || known, data: { folder, workshop, origin: given } };
  if (!fault) return own;
  const message = `This file cannot be read, so one named after the mod's folder is deployed instead: ${fault.reason}.`;
  return {
    ...own,
    warnings: [finding('metadata-unreadable', message, { file: METADATA, line: fault.line, fix: 'Mend the XML.' })],
  };
}

/** Mods made from one template may keep its directory and its version, and differ in all else. */
function shareTemplate(a: ModInfo<IsaacData>, b: ModInfo<IsaacData>): boolean {
  const differ = (one?: string, other?: string): boolean =>
    Boolean(one && other && lettersOf(one) !== lettersOf(other));
  return !a.data.workshop && a.version === b.version && differ(a.name, b.name) && differ(a.data.origin, b.data.origin);
}

export const build: FolderBuild<IsaacData, Metadata> = {
  version: 2,
  find: (download) => modRoots(download).map(sourceAt),
  ignores: (path) => pathKey(path) === DISABLED || /^(readme\.md|[^/]+\.code-workspace)$/i.test(path),
  describe,
  isSameMod: (a, b) => mayBeOneItem(a, b) && !shareTemplate(a, b),
};
