import { posix } from 'node:path';
import { blameFile, UserError } from '../../../shared/errors.ts';
import { pathKey, safeFileName } from '../../platform/paths.ts';
import type {
  BuildParts,
  ClaimParts,
  DeployParts,
  DiskPath,
  FileTree,
  GameParts,
  ListedMod,
  LocateParts,
  ModInfo,
  OpenMod,
  Order,
  Placement,
  Recipe,
  Settings,
  TreeFile,
} from '../contract/index.ts';
import { fileClaim, fileKind } from './claims.ts';
import { holdsAny } from './locate.ts';
import { checkCodePage } from './manifests.ts';
import {
  allEnabled,
  type Described,
  filesIn,
  type ManifestFile,
  type ModOnDisk,
  modsAmong,
  type Placed,
  stayingIn,
  usualFolders,
} from './mod-folders.ts';
import { stableName } from './names.ts';
import { copyOf, foldersHolding, newInfo, sourceAt } from './recipes.ts';
import { findingsOf } from './rules.ts';
import { type CopyRule, secondCopies } from './second-copies.ts';
import { isBelow } from './tree.ts';

// A game whose mods are folders inside a mods folder. It is described as data, and the parts follow from that.
// A game that has habits of its own replaces the parts that differ, and gets the rest.

/** `folder` is the name that the mod is deployed under, where that is not its id. */
type FolderData = { folder?: string };

/** What a game adds to the usual recipe, which copies every file and takes the mod's name from its manifest. */
export type Description<Data> = Partial<ModInfo<Data> & Omit<Recipe<Data>, 'info'>>;

export interface FolderBuild<Data, Manifest> extends Partial<BuildParts<Data>> {
  describe?(manifest: Manifest, source: FileTree): Description<Data>;
}

export interface FolderDeploy<Data, Manifest> extends Partial<Omit<DeployParts<Data>, 'layout'>> {
  /** The name of each mod's folder, by mod id. */
  folderNames?(mods: ListedMod<Data>[]): Map<string, string>;
  /** Returns the function that places one mod, given its folder's name. */
  place?(mods: ListedMod<Data>[], open: OpenMod<Data>): (mod: ListedMod<Data>, folder: string) => Placed[];
  /** True for a mod in the mods folder. By default that is a folder with a manifest. */
  isMod?(entry: DiskPath): boolean;
  copies?: Omit<CopyRule<Data, ModOnDisk<Manifest>>, 'isCopy'> & {
    /** `folder` is the name of the mod's own folder. */
    isCopy(found: ModOnDisk<Manifest>, mod: ListedMod<Data>, folder: string): boolean;
    /** Where to look, if that is more or less than the mods folder. */
    among?(isOurs: (file: DiskPath) => boolean): ModOnDisk<Manifest>[];
  };
}

export interface FolderGame<Data, Facts, Manifest>
  extends Omit<GameParts<Data, Facts>, 'locate' | 'build' | 'claims' | 'deploy'> {
  /** Tells the user which folder to choose. */
  hint: string;
  /** The game's folder holds one of these. */
  markers?: string[];
  /** For Windows. The first that is there starts the game. */
  programs?: string[];
  steamId?: string;
  /** Below the game's folder, or below its user folder where `locate` gives it one. */
  modsDir: string;
  manifest: ManifestFile<Manifest>;
  locate?: Partial<LocateParts>;
  build?: FolderBuild<Data, Manifest>;
  claims?: ClaimParts<Data, Facts>;
  /** It gets the mods folder. */
  deploy(modsDir: DiskPath, settings: Settings): FolderDeploy<Data, Manifest>;
}

export function folderRecipe<Data, Manifest extends Described>(
  source: FileTree,
  { file, read, absent }: ManifestFile<Manifest>,
  describe?: FolderBuild<Data, Manifest>['describe'],
): Recipe<Data> {
  const path = source.find(file)?.path;
  const manifest = path ? blameFile(path, () => read(source.read(path))) : absent;
  if (!manifest) throw new UserError(`there is no ${file}, which every mod has at its top`);
  const { version = '', author = '', description = '' } = manifest;
  const folder = safeFileName(stableName(source.name));
  const {
    files = source.paths.map(copyOf),
    archives = [],
    warnings = checkCodePage(source, file),
    ...own
  } = describe?.(manifest, source) ?? {};
  const usual = { id: pathKey(folder), name: manifest.name || folder, version, author, description };
  return { info: newInfo({ ...usual, data: { folder } as Data, ...own }), files, archives, warnings };
}

/** Read by people, not by the game. */
export const isPaperwork = (path: string): boolean =>
  /^(read[ _-]?me|licen[cs]e|copying|changelog|credits)([ _.-][^/]*)?\.(txt|md|rtf|pdf|html)$|^(readme|licen[cs]e|copying)$/i.test(
    path,
  );

/** Mods clash where they have the same path, but for the files and folders that every mod has for itself. An empty path is all. */
export function fileClaims<Data, Facts>(wins: Order['wins'], privatePaths: string[]): ClaimParts<Data, Facts> {
  const isPrivate = (path: string): boolean => privatePaths.some((it) => isBelow(it && `${it}/`, `${path}/`));
  const isShared = ({ path }: TreeFile): boolean => !isPrivate(path) && !isPaperwork(path);
  return {
    version: JSON.stringify([1, ...privatePaths]),
    kind: () => (wins === 'none' ? fileKind('unknown', false) : fileKind(wins, true)),
    index: ({ files }) => ({ claims: files.filter(isShared).map(fileClaim), findings: [], facts: {} as Facts }),
  };
}

function deployParts<Data extends FolderData, Manifest>(
  game: FolderGame<Data, never, Manifest>,
  settings: Settings,
): DeployParts<Data> {
  const root = game.locate?.userDir ? 'user' : 'game';
  const modsDir = settings.folders[root].at(game.modsDir);
  const {
    folderNames = usualFolders,
    place = () => (mod, folder) => filesIn(folder, mod.files),
    isMod = (entry) => entry.isFolder() && entry.at(game.manifest.file).exists(),
    copies,
    survey,
    ...own
  } = game.deploy(modsDir, settings);
  return {
    layout(mods, open) {
      const [names, placed] = [folderNames(mods), place(mods, open)];
      const inGame = (file: Placed): Placement => ({ ...file, root, path: posix.join(game.modsDir, file.path) });
      return new Map(mods.map((mod) => [mod.id, placed(mod, names.get(mod.id) as string).map(inGame)]));
    },
    modsDirs: () => [modsDir],
    installed: () => allEnabled(modsDir.list().filter(isMod)),
    stayingIn,
    // The game knows a mod by its folder, so whatever we wrote over in there was another copy of it.
    isCopyOf: () => true,
    survey(mods, isOurs, open) {
      const findings = survey?.(mods, isOurs, open) ?? [];
      if (!copies) return findings;
      const names = folderNames(mods);
      const found = (copies.among?.(isOurs) ?? modsAmong(modsDir.list(), game.manifest)).filter(
        ({ file }) => !isOurs(file),
      );
      const isCopy = (other: ModOnDisk<Manifest>, mod: ListedMod<Data>): boolean =>
        mod.enabled && copies.isCopy(other, mod, names.get(mod.id) as string);
      return [...findings, ...secondCopies(findingsOf(game.rules), found, mods, { ...copies, isCopy })];
    },
    ...own,
  };
}

export function folderGame<Data extends FolderData, Facts, Manifest extends Described>(
  settings: Settings,
  game: FolderGame<Data, Facts, Manifest>,
): GameParts<Data, Facts> {
  const { hint, markers = [], programs, steamId, manifest } = game;
  return {
    launch: programs && { programs: { win32: programs } },
    ...game,
    locate: {
      dirHint: hint,
      recognises: holdsAny(markers),
      storeIds: steamId ? { steam: [steamId] } : undefined,
      identifies: programs && holdsAny(programs),
      ...game.locate,
    },
    build: {
      version: 1,
      find: (download) => foldersHolding(download, [manifest.file]).map(sourceAt),
      recipe: (source) => folderRecipe(source, manifest, game.build?.describe),
      ...game.build,
    },
    claims: game.claims ?? fileClaims(game.order.wins, manifest.file ? [manifest.file] : []),
    deploy: deployParts(game as FolderGame<Data, never, Manifest>, settings),
  };
}
