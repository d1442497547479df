import { posix } from 'node:path';
import { UserError, unlessRefused } from '../../../../shared/errors.ts';
import { archiveReaders } from '../../../formats/readers.ts';
import { hashBytes } from '../../../platform/hash.ts';
import { pathKey, safeFileName } from '../../../platform/paths.ts';
import type { BuildParts, Claim, DiskPath, FileTree, NamedMod, Recipe, Step, TreeFile } from '../../contract/index.ts';
import { fileClaim, lastOfEach } from '../claims.ts';
import {
  type Description,
  type FolderDeploy,
  type FolderGame,
  fileClaims,
  folderRecipe,
  isPaperwork,
} from '../folder-game.ts';
import { allEnabled, type ManifestFile, modsAmong, usualFolders } from '../mod-folders.ts';
import { asciiFileName, isNameless, splitVersion, stableName, withoutCopyNumber } from '../names.ts';
import { foldersHolding, readyAt, sourceAt } from '../recipes.ts';
import { finding } from '../rules.ts';
import { isBelow, treeOf } from '../tree.ts';
import type { GameDefinition } from './definition.ts';
import { folderRoots, groupsOf, overlayRoots } from './find.ts';
import type { Stated } from './manifest.ts';

// The three ways that a user's game keeps its mods: as folders, as single files, or laid over its own files.

export type Data = { folder: string };

type Parts = Pick<FolderGame<Data, object, Stated>, 'build' | 'claims' | 'deploy'>;

/** A game that loads mods by name follows the list when their names start with their places in it. */
const NUMBER = /^\d{4}-(?=.)/;

/** Disabled mods keep their numbers, so that a toggle moves no other mod. */
function numbered({ wins }: GameDefinition, mods: NamedMod[], { id }: NamedMod, name: string): string {
  if (wins === 'none') return name;
  const place = mods.findIndex((mod) => mod.id === id) + 1;
  return `${String(place).padStart(4, '0')}-${name.replace(NUMBER, '')}`;
}

function describe({ id, name, version }: Stated, source: FileTree): Description<Data> {
  const given = splitVersion(source.name.replace(NUMBER, ''));
  const folder = isNameless(given.stem) && name ? asciiFileName(name) : safeFileName(given.stem);
  return { id: id || pathKey(folder), name: name || folder, version: version || given.version, data: { folder } };
}

function firstFileIn(entry: DiskPath): DiskPath {
  const [first] = entry.list();
  return first ? firstFileIn(first) : entry;
}

/** Without a manifest, a copy is known by its name, and is ours if its first file is. */
function copiesIn(entries: () => DiskPath[], manifest: ManifestFile<Stated>): FolderDeploy<Data, Stated>['copies'] {
  const bare = (name: string): string => pathKey(stableName(name.replace(NUMBER, '')));
  return {
    among: () =>
      manifest.file
        ? modsAmong(entries(), manifest).filter((found) => found.manifest)
        : entries().map((path) => ({
            name: path.isFolder() ? path.name : posix.parse(path.name).name,
            path,
            file: firstFileIn(path),
            manifest: null,
          })),
    isCopy: (found, { info }, folder) =>
      (!found.path.isFolder() || pathKey(found.name) !== pathKey(folder)) &&
      (found.manifest?.id ? found.manifest.id === info.id : bare(found.name) === bare(info.data.folder)),
    message: ({ info }) => `This seems to be a second copy of ${info.name}, and the game may load both.`,
    fix: 'Move it out of the mods folder, or disable the mod here.',
  };
}

export function asFolders(game: GameDefinition, modsDir: DiskPath, manifest: ManifestFile<Stated>): Parts {
  const isMod = (entry: DiskPath): boolean =>
    entry.isFolder() && !entry.name.startsWith('.') && entry.at(manifest.file).exists();
  const find: BuildParts<Data>['find'] = (download, isUnpacked) =>
    (manifest.file ? foldersHolding(download, [manifest.file]) : folderRoots(download, isUnpacked, modsDir)).map(
      sourceAt,
    );
  return {
    build: { find, describe },
    claims: fileClaims(game.wins, [...(manifest.file ? [manifest.file] : []), ...game.privatePaths]),
    deploy: () => ({
      folderNames(mods) {
        const names = usualFolders(mods);
        return new Map(mods.map((mod) => [mod.id, numbered(game, mods, mod, names.get(mod.id) as string)]));
      },
      isMod,
      copies: copiesIn(() => modsDir.list().filter(isMod), manifest),
    }),
  };
}

/** What we write over may be the game's own file, which must come back when the mod is off. */
const NOT_FOLDERS = { modsDirs: undefined, stayingIn: undefined, isCopyOf: undefined };

/** A file that we can look into claims what it holds. Any file claims its name. */
function claimsOfFile(file: TreeFile): Claim[] {
  const source = file.open();
  const archive = unlessRefused(() => archiveReaders.find((reader) => reader.recognises(source))?.open(source));
  const entries = archive?.entries.filter(({ path }) => path.includes('/')) ?? [];
  return [
    fileClaim(file),
    ...entries.map(({ path, read }) => ({ kind: 'file', key: path, value: hashBytes(read()), file: path })),
  ];
}

export function asFiles(game: GameDefinition, modsDir: DiskPath, manifest: ManifestFile<Stated>): Parts {
  const { extensions } = game;
  const recipe = (source: FileTree): Recipe<Data> => {
    const files = groupsOf(source.files, extensions)
      .flat()
      .map(({ path }): Step => {
        const { name, ext } = posix.parse(path);
        return { path: withoutCopyNumber(name).replace(NUMBER, '') + ext, inputs: [path] };
      });
    const made = folderRecipe(source, manifest, describe);
    if (files.length > 0) return { ...made, files };
    if (!extensions.includes('zip')) throw new UserError(`there is no .${extensions[0]} file in it`);
    return {
      ...made,
      files: [],
      archives: [{ path: `${made.info.data.folder}.zip`, writer: 'zip', options: {}, entries: made.files }],
    };
  };
  const find = (download: FileTree) =>
    groupsOf(download.files, extensions).map((group) =>
      readyAt(group[0].path, () => recipe(treeOf(posix.parse(group[0].path).name, group))),
    );
  const leaders = () =>
    groupsOf(
      modsDir.list().filter((entry) => entry.stat()),
      extensions,
    ).map(([first]) => first);
  return {
    build: { extensions: ['zip', ...extensions], find, recipe },
    claims: {
      ...fileClaims(game.wins, []),
      index: ({ files }) => ({ claims: lastOfEach(files.flatMap(claimsOfFile)), findings: [], facts: {} }),
    },
    deploy: () => ({
      ...NOT_FOLDERS,
      place: (mods) => (mod) =>
        mod.files.map((content) => ({ path: numbered(game, mods, mod, content.path), content })),
      installed: () => allEnabled(leaders()),
      copies: copiesIn(leaders, manifest),
    }),
  };
}

export function asOverlay(game: GameDefinition, modsDir: DiskPath): Parts {
  const steps = game.modsDir.split('/').filter(Boolean);
  const describeOverlay = (fields: Stated, source: FileTree): Description<Data> => {
    // A mod for `Content/Paks` may bring that path, or `Paks`, or only what goes inside.
    const starts = steps.map((_, at) => `${steps.slice(at).join('/')}/`);
    const start = starts.find((it) => source.paths.some((path) => isBelow(it, path))) ?? '';
    const message = `Mods of this game go into ${game.modsDir}, and this file lies outside it, so it is not deployed.`;
    const fix = 'If the game needs it, copy it there by hand.';
    return {
      ...describe(fields, source),
      files: source.paths.flatMap((path): Step[] =>
        isBelow(start, path) ? [{ path: path.slice(start.length), inputs: [path] }] : [],
      ),
      warnings: source.paths.flatMap((file) =>
        isBelow(start, file) ? [] : finding('file-left-out', message, { file, fix }),
      ),
    };
  };
  return {
    build: {
      find: (download) => overlayRoots(download, [...steps, ...modsDir.list().map(({ name }) => name)]).map(sourceAt),
      // It would be laid over the game's own readme.
      ignores: isPaperwork,
      describe: describeOverlay,
    },
    deploy: () => ({
      ...NOT_FOLDERS,
      place:
        () =>
        ({ files }) =>
          files.map((content) => ({ path: content.path, content })),
      installed: undefined,
    }),
  };
}
