import { lstatSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { FoundInGame, Target } from '../../games/contract/index.ts';
import { hashValue } from '../../platform/hash.ts';
import { hashFile } from '../../platform/hash-file.ts';
import { folderOf, isInside } from '../../platform/paths.ts';
import { type AdoptedFile, readAdoptedFiles } from '../../store/adopted.ts';
import type { ContentStore } from '../../store/contents.ts';
import { Database, libraryFile } from '../../store/database.ts';
import { readMods } from '../../store/mods.ts';
import { DeployRoot, keyOf, ROOTS } from '../deploy/deploy-root.ts';
import { LinkedSources } from '../deploy/linked-sources.ts';
import { observe, sizeAndDateOf } from '../deploy/observe.ts';
import { type GameFolders, type GameRef, gameOf } from '../game.ts';

/** A mod found in the game's folders. `mod` is the id of the listed mod that it belongs to, if any. */
export type ModInGame = FoundInGame & { isOurs: boolean; mod: string | null };

/** Null for a file outside the game's folders. */
function targetOf({ dir, userDir }: GameFolders, file: string): Target | null {
  const [root, base] = userDir && isInside(userDir, file) ? (['user', userDir] as const) : (['game', dir] as const);
  return isInside(base, file) ? { root, path: relative(base, file).replaceAll('\\', '/') } : null;
}

/** The mods in the game's folders, in the game's order. */
export function listModsInGame(
  { game: ref, home }: { game: GameRef; home: string },
  contents: ContentStore,
): ModInGame[] {
  const game = gameOf(ref);
  const folders = game.folders as GameFolders;
  const installed = game.deploy.installed?.() ?? [];
  if (installed.length === 0) return [];

  using db = new Database(libraryFile(home));
  const pathOf = ({ root, path }: Target): string => join((root === 'user' && folders.userDir) || folders.dir, path);
  const library = { db, contents, home, game: game.id };
  const deployed = new Map(ROOTS.flatMap((root) => [...new DeployRoot(library, game, root).load().files]));
  const listed = new Set(readMods(db, game.id).map(({ id }) => id));
  const sources = new LinkedSources(db, game);
  const adopted = new Map(readAdoptedFiles(db, game.id).map((file) => [file.key, file]));
  const isStillThere = (file: AdoptedFile): boolean =>
    sizeAndDateOf(pathOf(file))?.startsWith(`${file.size}:`) === true;
  // A one-file mod that has been replaced, as by an update from the game's own manager, can be adopted again.
  const isReplaced = (key: string): boolean => {
    const [file, placed] = [adopted.get(key), deployed.get(key)?.content ?? null];
    const seen = file && sizeAndDateOf(pathOf(file));
    if (!seen || seen === file.seen) return false;
    const hashNow = (): string => observe(pathOf(file), placed).content?.hash ?? file.hash;
    return ![file.hash, placed?.hash].includes(contents.cached(hashValue([pathOf(file), seen, file.hash]), hashNow));
  };
  const owners = new Map<string, string | null>();
  const own = ({ key, mod }: { key: string; mod: string | null }): void => {
    for (let at = key; at !== '' && !owners.has(at); at = folderOf(at)) owners.set(at, mod);
  };
  // Files that another library deployed do not count as ours. This one has no copy of them, so they can be adopted.
  for (const file of deployed.values())
    if (file.content && !file.shared && (listed.has(file.mod ?? '') || contents.has(file.content))) own(file);
  for (const file of adopted.values()) if (!owners.has(file.key) && isStillThere(file)) own(file);
  return installed.map((found) => {
    const linked = [...sources.inPlace].find(([, folder]) => isInside(found.path, folder))?.[0];
    if (linked || sources.sourceContaining(found.path)) return { ...found, isOurs: true, mod: linked ?? null };
    const target = targetOf(folders, found.path);
    const mod = target && !isReplaced(keyOf(target)) ? owners.get(keyOf(target)) : undefined;
    return { ...found, isOurs: mod !== undefined, mod: mod ?? null };
  });
}

/** `hash` is null for a file that the build will copy, as the copy is hashed anyway. */
export type SeenFile = Omit<AdoptedFile, 'hash'> & { file: string; hash: string | null };

/** The files of the mod at `path`. One that lies behind a link is refused: a deploy would reach through it. */
export function describeAdopted(input: {
  game: GameRef;
  path: string;
  mod: string;
  files: string[];
  copied: string[];
}): SeenFile[] {
  const folders = input.game.folders as GameFolders;
  const parent = dirname(input.path);
  const realParent = realpathSync.native(parent);
  const copied = new Set(input.copied);
  return input.files.flatMap((file) => {
    const [seen, target] = [sizeAndDateOf(file), targetOf(folders, file)];
    if (!seen) return [];
    const stats = lstatSync(file);
    if (!stats.isFile() || relative(join(realParent, relative(parent, file)), realpathSync.native(file)) !== '')
      throw new UserError('it is a link to another place; install or link what it points to', { file: input.path });
    if (!target) return [];
    const hash = copied.has(file) ? null : hashFile(file);
    return { ...target, key: keyOf(target), mod: input.mod, size: stats.size, seen, file, hash };
  });
}
