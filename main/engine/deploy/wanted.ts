import { existsSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import type { Finding } from '../../../shared/model.ts';
import type { FileTree, ListedMod, PackageFile, Placement } from '../../games/contract/index.ts';
import { fileSource } from '../../platform/files.ts';
import { isInside } from '../../platform/paths.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import { readPackageFiles } from '../../store/packages.ts';
import { type Game, modsDirsOf, orderFilesOf } from '../game.ts';
import { packageTree } from '../library/package-tree.ts';
import { joined } from '../merge/losses.ts';
import { finding } from '../rules.ts';
import { type DeployRoot, dirOf, foldersOf, keyOf, type LibraryHandle } from './deploy-root.ts';
import type { LinkedSources } from './linked-sources.ts';
import { observe, sameContent } from './observe.ts';
import { contentOfPayload } from './payload.ts';
import type { Plan } from './plan.ts';

export type ModToDeploy = Omit<ListedMod, 'files'> & { package: number };

/** The mod that gets a path. One that is off gets it only where no other wants it. */
export interface Winner {
  mod: ListedMod;
  placement: Placement;
}

export const isWanted = ({ mod, placement }: Winner): boolean => mod.enabled || placement.whileDisabled === true;

export type ModOpener = (mod: ListedMod) => FileTree;

/** Returns a function that opens a mod's files. A corrupted stored file is read from its intact copy in the game. */
export function modOpener({ contents }: LibraryHandle, { toStore }: Plan): ModOpener {
  const whole = (file: PackageFile): PackageFile => {
    const intactCopy = toStore.get(file.hash);
    return typeof intactCopy === 'string' && !file.at ? { ...file, at: intactCopy } : file;
  };
  return ({ info, files }) => packageTree(info.name, toStore.size > 0 ? files.map(whole) : files, contents);
}

/** Caches the file lists of the packages in each game's last plan. This is safe, as a package never changes. */
const lastRead = new Map<string, Map<number, PackageFile[]>>();

export function listedMods(
  { db }: LibraryHandle,
  game: Game,
  wanted: ModToDeploy[],
  sources: LinkedSources,
): ListedMod[] {
  const known = lastRead.get(game.id);
  const files = new Map(
    wanted.map((mod) => [mod.package, known?.get(mod.package) ?? readPackageFiles(db, mod.package)]),
  );
  lastRead.set(game.id, files);
  return wanted.map(({ package: id, ...mod }) => {
    const folder = sources.inPlace.get(mod.id);
    const info = (folder && game.deploy.stayingIn?.(mod.info, basename(folder))) || mod.info;
    return { ...mod, info, files: files.get(id) as PackageFile[], inPlace: folder !== undefined };
  });
}

/**
 * Reports what a mod misses when the game reads its source directly, as nothing is written into a source. `inside` are
 * the files that a deploy would have put in its folder.
 */
function inPlaceFindings(
  library: LibraryHandle,
  game: Game,
  mod: ListedMod,
  folder: string,
  inside: Placement[],
): Finding[] {
  const fix = 'Move the source out of the game, and link it there.';
  const say = (what: string): string => `The game reads ${mod.info.name} straight from its source, ${what}.`;
  const place = { mod: mod.id, file: folder, fix };
  if (!mod.enabled) {
    const hasSwitch = orderFilesOf(game).length > 0;
    const isOff = () => game.deploy.installed?.().some((it) => it.path === folder && !it.enabled);
    return hasSwitch || isOff() ? [] : [finding('source-in-place', say('so it loads although it is off here'), place)];
  }
  const named = (files: Placement[]): string =>
    joined(
      files.map(({ path }) => path),
      3,
    );
  const lacking = inside.filter(
    ({ path }) => !existsSync(join(folder, path)) && !existsSync(spelledOnDisk(folder, path)),
  );
  if (lacking.length > 0) return [finding('source-in-place', say(`so it lacks the built ${named(lacking)}`), place)];
  const unedited = inside.filter(
    ({ path, content }) =>
      Buffer.isBuffer(content) &&
      !sameContent(observe(spelledOnDisk(folder, path)).content, contentOfPayload(content, library.contents)),
  );
  if (unedited.length === 0) return [];
  return [
    finding('source-in-place', say(`so ${named(unedited)} is not edited to follow the list`), {
      ...place,
      milder: true,
    }),
  ];
}

/** Which mod gets each path, by key. */
export function chooseWinners(
  game: Game,
  deployRoots: DeployRoot[],
  mods: ListedMod[],
  sources: LinkedSources,
  open: ModOpener,
) {
  const { library } = deployRoots[0] as DeployRoot;
  const occupied = () =>
    deployRoots.flatMap((deployRoot) =>
      [...deployRoot.files.values()].map(({ key, root, path, original }) => {
        const copy = deployRoot.copyOf(key, original) ?? join(deployRoot.dir, path);
        return { root, path, original: original && fileSource(copy, original.size) };
      }),
    );
  const layout = game.deploy.layout(mods, open, occupied);

  const findings: Finding[] = [];
  const folders = foldersOf(game);
  for (const mod of mods) {
    const folder = sources.inPlace.get(mod.id);
    if (!folder) continue;
    const modsDirs = modsDirsOf(game);
    const [inside, elsewhere]: [Placement[], Placement[]] = [[], []];
    for (const placement of layout.get(mod.id) ?? []) {
      const file = join(dirOf(folders, placement.root), placement.path).toLowerCase();
      const modsDir = modsDirs.find((it) => isInside(it.toLowerCase(), file));
      const depth = modsDir ? relative(modsDir.toLowerCase(), file).split(sep).length - 1 : 0;
      if (depth > 0) inside.push({ ...placement, path: placement.path.split('/').slice(-depth).join('/') });
      else elsewhere.push(placement);
    }
    layout.set(mod.id, elsewhere);
    findings.push(...inPlaceFindings(library, game, mod, folder, inside));
  }

  const winners = new Map<string, Winner>();
  const weakestFirst = game.order.wins === 'first' ? mods.toReversed() : mods;
  for (const mod of weakestFirst.toSorted((a, b) => Number(a.enabled) - Number(b.enabled)))
    for (const placement of layout.get(mod.id) ?? []) winners.set(keyOf(placement), { mod, placement });
  return { winners, findings };
}
