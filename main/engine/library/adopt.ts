import { basename, dirname, join } from 'node:path';
import type { Output } from '../../../shared/api.ts';
import { type ErrorData, errorText, fromErrorData, toErrorData } from '../../../shared/errors.ts';
import type { ModInfo } from '../../games/contract/index.ts';
import { folderOf, isInside } from '../../platform/paths.ts';
import { type AdoptedFile, addAdoptedFiles, readAdoptedMods, saveAdoptedMods } from '../../store/adopted.ts';
import { readMadeFolders, saveMadeFolders } from '../../store/deployment.ts';
import { saveOrder, setEnabled } from '../../store/mods.ts';
import { buildPackage } from '../build/build-package.ts';
import { inputsOf } from '../build/cache.ts';
import { refreshIndex } from '../conflicts/reindex.ts';
import type { Context } from '../context.ts';
import { keptNotice, runDeployTask } from '../deploy/deploy.ts';
import { exclusively } from '../exclusive.ts';
import { type Game, refOf } from '../game.ts';
import { namesOf, withHistoryEntry } from '../history/entry.ts';
import type { Progress } from '../jobs.ts';
import type { ModInGame, SeenFile } from './adopt.task.ts';
import { openDownload } from './downloads.ts';
import type { InstallResult } from './install.ts';
import { libraryOf, refuseWhileBisecting } from './mods.ts';
import { addOrUpdateMod, earlierVersion, registerPackage } from './register.ts';

interface StoredMod {
  found: ModInGame;
  info: ModInfo;
  package: number;
  files: AdoptedFile[];
  folders: string[];
}

/** An external mod is already in the list. Adopting it only enables it if the game has it on, and happens once. */
async function modsInGame(context: Context, game: Game): Promise<ModInGame[]> {
  const installed = await context.pool.run('listModsInGame', { game: refOf(game), home: context.home });
  const external = new Map(libraryOf(context, game).flatMap((it) => (it.kind === 'external' ? [[it.source, it]] : [])));
  const adopted = new Set(readAdoptedMods(context.db, game.id));
  return installed.map((found) => {
    const mod = external.get(found.path);
    return mod ? { ...found, mod: mod.id, isOurs: adopted.has(mod.id) || mod.enabled || !found.enabled } : found;
  });
}

export async function listUnmanaged(context: Context, game: Game): Promise<Output<'mods.unmanaged'>['found']> {
  await refreshIndex(context, game);
  return (await modsInGame(context, game)).flatMap(({ path, enabled, isOurs }) => (isOurs ? [] : { path, enabled }));
}

/** The folders of the mod at `path`, below their root. */
function foldersOf(path: string, files: SeenFile[]): string[] {
  const folders = new Set<string>();
  for (const it of files)
    for (
      let [at, below] = [dirname(it.file), folderOf(it.path)];
      isInside(path, at);
      [at, below] = [dirname(at), folderOf(below)]
    )
      folders.add(below);
  return [...folders];
}

function storeFoundMod(context: Context, game: Game, found: ModInGame, progress: Progress): Promise<StoredMod[]> {
  return context.scratch.within(async (scratch) => {
    const { path, switches = [] } = found;
    const { candidates, failures } = await openDownload(context, game, path, scratch, progress, { isWorkedIn: true });
    if (failures[0]) throw fromErrorData(failures[0]);
    const stored: StoredMod[] = [];
    for (const { source } of candidates) {
      const { files: steps, info } = source.recipe;
      // What the build leaves out, such as settings that the mod has saved, stays where it is.
      const inputs = inputsOf(source.recipe);
      const used = isInside(scratch, source.dir) ? [path] : [...new Set(inputs)].map((it) => join(source.dir, it));
      const plain = steps.filter(({ compiler, assembler }) => !compiler && !assembler);
      const copies = new Map(plain.map((step) => [join(source.dir, step.inputs[0]), step.path]));
      const input = {
        game: refOf(game),
        path,
        mod: info.id,
        files: [...used, ...switches],
        copied: [...copies.keys()],
      };
      const seen = await context.pool.run('describeAdopted', input, progress.signal);
      const made = await buildPackage(context, game, source, { progress });
      const hashes = new Map(made.files.map((it) => [it.path, it.hash]));
      const files = seen.map(({ file, ...it }) => ({
        ...it,
        hash: it.hash ?? (hashes.get(copies.get(file) ?? '') as string),
      }));
      const built = { ...made, info: game.deploy.stayingIn?.(made.info, basename(path)) ?? made.info };
      const id = await registerPackage(context, game, built, { progress });
      stored.push({ found, info: built.info, package: id, files, folders: foldersOf(path, seen) });
    }
    return stored;
  });
}

/** Reorders only the adopted mods, among their own places. Null if that does not give the game's order, `sequence`. */
function exchanged(list: string[], sequence: string[], adopted: Set<string>): string[] | null {
  const waiting = sequence.filter((id) => adopted.has(id));
  const order = list.map((id) => (adopted.has(id) ? (waiting.shift() as string) : id));
  const inGame = new Set(sequence);
  return order.filter((id) => inGame.has(id)).every((id, index) => id === sequence[index]) ? order : null;
}

/** Each new mod goes after the one that it follows in the game. The others keep their order. */
function interleaved(list: string[], sequence: string[], adopted: Set<string>): string[] {
  const order = list.filter((id) => !adopted.has(id));
  let place = Math.max(order.indexOf(sequence.find((id) => !adopted.has(id)) ?? ''), 0);
  for (const id of sequence) {
    if (adopted.has(id)) order.splice(place++, 0, id);
    else place = order.indexOf(id) + 1;
  }
  return order;
}

function applyGameOrder(context: Context, game: Game, inGame: string[], adopted: Set<string>): void {
  if (game.order.wins === 'none' || game.order.compare) return;
  const library = libraryOf(context, game);
  const rows = new Map(library.map(({ id, row }) => [id, row]));
  const list = [...rows.keys()];
  const sequence = [...new Set(inGame)].filter((id) => rows.has(id));
  const placed = adopted.intersection(new Set(sequence));
  const order = (game.order.usual && exchanged(list, sequence, placed)) ?? interleaved(list, sequence, placed);
  saveOrder(
    context.db,
    game.id,
    order.map((id) => rows.get(id) as number),
  );
}

function addToList(
  context: Context,
  game: Game,
  installed: ModInGame[],
  stored: StoredMod[],
): Omit<InstallResult, 'failures'> {
  const { db } = context;
  const notices: string[] = [];
  const ids = new Map<ModInGame, string[]>();
  const isOn = ({ found, info }: StoredMod): boolean => found.enabled && !found.off?.includes(info.id);
  withHistoryEntry(db, game, 'install', () => {
    const library = libraryOf(context, game);
    const declared = new Set(library.map(({ info }) => info.id));
    // Of two copies of a mod, the one that the game loads is taken.
    for (const mod of stored.toSorted((a, b) => Number(isOn(b)) - Number(isOn(a)))) {
      const { found, info } = mod;
      addAdoptedFiles(db, game.id, mod.files);
      const root = mod.files[0]?.root;
      if (root) saveMadeFolders(db, game.id, root, [...readMadeFolders(db, game.id, root), ...mod.folders]);
      const isKnown = declared.has(info.id);
      const existing = isKnown ? earlierVersion(game, libraryOf(context, game), info) : undefined;
      declared.add(info.id);
      // A listed mod from the same path was updated by hand, and is replaced below. One from elsewhere stays.
      if (existing && existing.source !== found.path) {
        notices.push(
          `${info.name} is in the list already. A deploy sets ${found.path} aside, and a purge puts it back.`,
        );
        continue;
      }
      const { row, id } = addOrUpdateMod(
        db,
        game,
        { kind: 'installed', source: found.path, package: mod.package, info },
        existing,
      );
      setEnabled(db, game.id, row, isOn(mod));
      ids.set(found, [...(ids.get(found) ?? []), id]);
    }
    for (const found of installed.filter(({ isOurs }) => !isOurs)) {
      const external = library.find(({ id }) => id === found.mod);
      if (!external) continue;
      setEnabled(db, game.id, external.row, true);
      saveAdoptedMods(db, game.id, [...readAdoptedMods(db, game.id), external.id]);
      ids.set(found, [external.id]);
    }
    const adopted = new Set([...ids.values()].flat());
    // A mod that the game does not load has no place in its order, and keeps its usual one.
    const ordered = game.order.usual ? installed.filter(({ enabled }) => enabled) : installed;
    applyGameOrder(
      context,
      game,
      ordered.flatMap((found) => ids.get(found) ?? found.mod ?? []),
      adopted,
    );
    return `Adopted ${namesOf(libraryOf(context, game).filter(({ id }) => adopted.has(id))) || 'second copies'}`;
  });
  return { game, ids: [...ids.values()].flat(), notices };
}

/**
 * Adds the mods that are in the game's folders to the list, and changes none of their files. Unreadable ones are
 * skipped.
 */
export async function adopt(context: Context, game: Game): Promise<InstallResult> {
  await refreshIndex(context, game);
  return exclusively(context, game, 'Adopting mods', async (progress) => {
    refuseWhileBisecting(context, game);
    await runDeployTask(context, game, { action: 'recover' }, progress);
    const installed = await modsInGame(context, game);
    const stored: StoredMod[] = [];
    const failures: ErrorData[] = [];
    const waiting = installed.filter(({ isOurs, mod }) => !isOurs && !mod);
    for (const [done, found] of waiting.entries()) {
      const report = (step: string): void => progress.report(step, done / waiting.length);
      try {
        stored.push(...(await storeFoundMod(context, game, found, { ...progress, report })));
      } catch (error) {
        progress.signal.throwIfAborted();
        failures.push({ ...toErrorData(error), file: found.path, line: undefined });
      }
    }
    const { kept, stayOurs } = await runDeployTask(
      context,
      game,
      { action: 'adopt', files: stored.flatMap((it) => it.files) },
      progress,
    );
    const ours = new Set(stayOurs);
    for (const mod of stored) mod.files = mod.files.filter(({ key }) => !ours.has(key));
    const { notices, ids } = addToList(context, game, installed, stored);
    notices.unshift(...failures.map((it) => `Left as it is: ${errorText(it)}`));
    notices.push(...kept.map(keptNotice));
    return { game, ids, failures, notices };
  });
}
