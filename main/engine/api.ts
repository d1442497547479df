import { join } from 'node:path';
import type { Api, Output } from '../../shared/api.ts';
import { readBuilds } from '../store/builds.ts';
import { readGameIds, setDeployOnSave } from '../store/games.ts';
import { readProfiles } from '../store/profiles.ts';
import { readSeparators } from '../store/separators.ts';
import { pack } from './archives/pack.ts';
import { unpack } from './archives/unpack.ts';
import { answerBisect, describeBisect, startBisect, stopBisect } from './bisect.ts';
import { buildMods } from './build/linked.ts';
import { listConflicts } from './conflicts/list.ts';
import { modSetOf } from './conflicts/mod-set.ts';
import { refreshIndex } from './conflicts/reindex.ts';
import { prefer } from './conflicts/reorder.ts';
import { mergeAll, openConflict, resetChoices, resolve } from './conflicts/resolve.ts';
import type { Context } from './context.ts';
import { createDemo } from './demo.ts';
import { deploy, keepOrRevertEdits, purge } from './deploy/deploy.ts';
import { status } from './deploy/status.ts';
import { exclusively } from './exclusive.ts';
import type { Game } from './game.ts';
import { listHistory, undo } from './history/undo.ts';
import { knownGames } from './known-games.ts';
import { adopt, listUnmanaged } from './library/adopt.ts';
import { pathOfMod } from './library/folder.ts';
import { addGame, probe, removeGame, summarise } from './library/games.ts';
import type { InstallResult } from './library/install.ts';
import { link } from './library/link.ts';
import { listMods } from './library/list.ts';
import { enableMods, findMod, libraryOf, moveToFront, setModNote, sortMods, withFiles } from './library/mods.ts';
import { Installer } from './library/offers.ts';
import { checkOptions, downloadOption, setOptions } from './library/options.ts';
import { defineAndAdd } from './library/own-game.ts';
import { removeMods } from './library/remove.ts';
import { removeSeparator, saveSeparator } from './library/separators.ts';
import { readLog } from './log.ts';
import { describePatch, exportPatch } from './patch/patch.ts';
import { detectGames } from './play/detect.ts';
import { launch } from './play/launch.ts';
import { checkAlone, findProblems } from './problems/problems.ts';
import { compareProfiles } from './profiles/compare.ts';
import { createProfile, removeProfile, switchProfile } from './profiles/profiles.ts';
import { exportProfile, importProfile } from './profiles/share.ts';
import { createMod, linkCreated, listStarters } from './starters/create.ts';
import { repak } from './tools/repak.ts';

import * as wrapper from './tools/wrapper.ts';

/** Each call of the API, routed to the part of the engine that does it. */
export function createApi(context: Context): Api {
  const installer = new Installer(context);
  const added = (id: string): Game => context.added(id).game;

  const withOptions = async (id: string, options: Record<string, string> = {}): Promise<Game> => {
    await checkOptions(context, context.anyGame(id), options);
    return context.anyGame(id, options);
  };

  const listOf = async (id: string): Promise<Output<'mods.list'>> => ({
    ...(await listMods(context, added(id))),
    separators: readSeparators(context.db, added(id).id),
  });
  const modsAfter = async (id: string, change: (game: Game) => unknown): Promise<Output<'mods.list'>> => {
    await refreshIndex(context, added(id));
    await change(added(id));
    return listOf(id);
  };
  const profilesAfter = (id: string, change: (game: Game) => void): Output<'profiles.list'> => {
    change(added(id));
    return { profiles: readProfiles(context.db, added(id).id) };
  };
  const conflictsOf = async (id: string, mods?: string[]) => ({
    conflicts: await listConflicts(context, added(id), mods),
  });
  const justInstalled = async ({ game, ids, notices }: InstallResult): Promise<Output<'mods.link'>> => ({
    mods: (await listMods(context, game)).mods.filter((mod) => ids.includes(mod.id)),
    notices,
  });

  return {
    'games.list': () => {
      const { games, faults } = knownGames(context.home, readGameIds(context.db));
      return { games: games.map((game) => summarise(context, game)), notices: context.notices, faults };
    },
    'games.define': (input) => defineAndAdd(context, input),
    'games.detect': () => detectGames(context),
    'games.launch': ({ game, ...options }) => launch(context, added(game), options),
    'games.probe': ({ game, dir }) => probe(context, context.anyGame(game), dir),
    'games.add': async ({ game, ...folders }) => {
      await addGame(context, context.anyGame(game), folders);
      return summarise(context, { id: game });
    },
    'games.configure': async ({ game, deployOnSave, options = {} }) => {
      await setOptions(context, added(game), options);
      if (deployOnSave !== undefined) setDeployOnSave(context.db, added(game).id, deployOnSave);
      context.changed(added(game));
      return summarise(context, added(game));
    },
    'games.download': async ({ game, option, from }) => {
      await downloadOption(context, added(game), option, from);
      return summarise(context, added(game));
    },
    'games.remove': ({ game }) => removeGame(context, added(game)),
    'demo.create': async ({ dir = join(context.home, 'demo'), merge = false, games: only }) => ({
      dir,
      games: (await createDemo(context, installer, dir, merge, only)).map((game) => summarise(context, game)),
    }),

    'mods.list': ({ game }) => listOf(game),
    'install.open': ({ game, paths, passwords }) => installer.open(added(game), paths, { passwords }),
    'install.finish': async ({ offer, keys, isUpdate }) => {
      const result = await installer.finish(offer, keys, isUpdate);
      return { ...(await justInstalled(result)), failures: result.failures };
    },
    'install.discard': ({ offer }) => installer.discard(offer).then(() => ({})),
    'mods.link': async ({ game, folder }) => justInstalled(await link(context, added(game), folder)),
    'mods.unmanaged': async ({ game }) => ({ found: await listUnmanaged(context, added(game)) }),
    'mods.adopt': async ({ game }) => justInstalled(await adopt(context, added(game))),
    'starters.list': ({ game }) => ({ starters: listStarters(context.anyGame(game)) }),
    'mods.create': async ({ game, link: links, ...mod }) => {
      const target = links ? added(game) : context.anyGame(game);
      const files = await createMod(target, mod);
      return {
        files,
        ...(links ? await justInstalled(await linkCreated(context, target, mod.folder)) : { mods: [], notices: [] }),
      };
    },
    'mods.setEnabled': ({ game, mods, enabled }) => modsAfter(game, (it) => enableMods(context, it, mods, enabled)),
    'mods.order': ({ game, mods, separators }) => modsAfter(game, (it) => moveToFront(context, it, mods, separators)),
    'mods.sort': async ({ game }) => {
      const moved = sortMods(context, added(game));
      return { ...(await listOf(game)), moved };
    },
    'mods.remove': ({ game, mods }) => modsAfter(game, (it) => removeMods(context, it, mods)),
    'mods.files': async ({ game, mod }) => {
      const { files } = withFiles(context, findMod(libraryOf(context, added(game)), mod));
      return { files: await context.pool.run('listPackage', files) };
    },
    'mods.annotate': ({ game, mod, note }) => modsAfter(game, (it) => setModNote(context, it, mod, note)),
    'mods.folder': ({ game, mod }) => ({ path: pathOfMod(context, added(game), mod) }),
    'separators.save': ({ game, ...separator }) => modsAfter(game, (it) => saveSeparator(context, it, separator)),
    'separators.remove': ({ game, id }) => modsAfter(game, (it) => removeSeparator(context, it, id)),
    'mods.cards': async ({ game, mod }) => {
      const library = libraryOf(context, added(game));
      const { id } = findMod(library, mod);
      const modSet = modSetOf(
        context,
        added(game),
        library.filter((it) => it.enabled || it.id === id),
      );
      return { cards: await context.pool.run('cardsOfMod', { modSet, mod: id }) };
    },

    'profiles.list': ({ game }) => ({ profiles: readProfiles(context.db, added(game).id) }),
    'profiles.create': ({ game, name, empty }) => profilesAfter(game, (it) => createProfile(context, it, name, empty)),
    'profiles.use': ({ game, name }) => profilesAfter(game, (it) => switchProfile(context, it, name)),
    'profiles.remove': ({ game, name }) => profilesAfter(game, (it) => removeProfile(context, it, name)),
    'profiles.compare': ({ game, a, b }) => compareProfiles(context, added(game), a, b),
    'profiles.export': ({ game, file, name }) =>
      exportProfile(context, added(game), file, name).then(() => ({ files: [file], warnings: [] })),
    'profiles.import': ({ game, file, name }) => importProfile(context, added(game), file, name),

    'history.list': ({ game }) => ({ entries: listHistory(context, added(game)) }),
    'history.undo': ({ game, to }) => undo(context, added(game), to),

    'bisect.get': ({ game }) => ({ bisect: describeBisect(context, added(game)) }),
    'bisect.start': async ({ game }) => ({ bisect: await startBisect(context, added(game)) }),
    'bisect.answer': async ({ game, stillHappens }) => ({
      bisect: await answerBisect(context, added(game), stillHappens),
    }),
    'bisect.stop': ({ game }) => stopBisect(context, added(game)).then(() => ({ bisect: null })),

    'builds.list': ({ game }) => ({ builds: readBuilds(context.db, added(game).id) }),
    'builds.run': async ({ game, mods }) => ({ builds: await buildMods(context, added(game), mods) }),

    'conflicts.list': ({ game, mods }) => conflictsOf(game, mods),
    'conflicts.open': ({ game, conflict }) => openConflict(context, added(game), conflict),
    'conflicts.resolve': ({ game, conflict, resolution }) =>
      resolve(context, added(game), conflict, resolution).then(() => conflictsOf(game)),
    'conflicts.mergeAll': ({ game, dryRun }) => mergeAll(context, added(game), dryRun),
    'conflicts.reset': ({ game, conflicts }) =>
      resetChoices(context, added(game), conflicts).then(() => conflictsOf(game)),
    'conflicts.prefer': async ({ game, conflict, mod }) => {
      const before = prefer(context, added(game), conflict, mod);
      return { ...(await listOf(game)), before };
    },

    'patch.get': ({ game }) => describePatch(context, added(game)),
    'patch.export': ({ game, path }) => exportPatch(context, added(game), path),

    'problems.list': ({ game }) => refreshIndex(context, added(game)).then(() => findProblems(context, added(game))),
    'problems.check': async ({ game, path, options }) => ({
      findings: await checkAlone(context, await withOptions(game, options), path),
    }),

    'deploy.status': ({ game, limit }) => status(context, added(game), limit),
    'deploy.run': ({ game, ...options }) => deploy(context, added(game), options),
    'deploy.settle': ({ game, action, paths }) => keepOrRevertEdits(context, added(game), action, paths),
    'deploy.purge': ({ game, limit }) => purge(context, added(game), limit),

    'archives.inspect': ({ file }) => context.pool.run('listArchive', file),
    'archives.unpack': async ({ file, dir, game, options, password }) =>
      unpack(context, file, dir, game ? await withOptions(game, options) : undefined, password),
    'archives.pack': async ({ game, folder, file, options }) =>
      pack(context, await withOptions(game, options), folder, file),

    'store.clean': () => exclusively(context, null, 'Cleaning up', () => context.pool.run('cleanHome', context.home)),
    'wrapper.wrap': (input) => wrapper.wrap(context, input),
    'wrapper.update': (input) => wrapper.update(context, input),
    'wrapper.unwrap': (input) => wrapper.unwrap(context, input),
    'wrapper.info': (input) => wrapper.info(context, input),
    'repak.build': (input) => repak(context, input),

    'log.read': () => ({ text: readLog(context.home) }),

    'jobs.list': () => ({ jobs: context.jobs.list() }),
    'jobs.cancel': ({ id }) => {
      context.jobs.cancel(id);
      return {};
    },
  };
}
