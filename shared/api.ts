import { z } from 'zod';
import { card } from './card.ts';
import * as detail from './conflict-detail.ts';
import type { ErrorData } from './errors.ts';
import * as model from './model.ts';

const text = z.string().min(1);
const none = z.object({});
const game = z.object({ game: text });
/** Each is an id or an unambiguous name. */
const gameMods = game.extend({ mods: z.array(text).min(1) });
/** The game's options by id. An empty value clears one. */
const options = z.record(z.string(), z.string()).optional();
/** `limit` is how many changes to name: there may be a hundred thousand. */
const gameLimit = game.extend({ limit: z.number().int().nonnegative().optional() });
/** `unresolved` counts the conflicts that still need a look. */
const modList = z.object({ mods: z.array(model.mod), separators: z.array(model.separator), unresolved: z.int() });
const bisecting = z.object({ bisect: model.bisect.nullable() });
const named = z.object({ id: z.string(), name: z.string(), version: z.string() });
const installed = z.object({ mods: z.array(model.mod), notices: z.array(z.string()) });
const gameList = z.object({ games: z.array(model.gameSummary) });
const buildList = z.object({ builds: z.array(model.build) });
const profileList = z.object({ profiles: z.array(model.profile) });
const conflictList = z.object({ conflicts: z.array(model.conflict) });
/** A conflict's id, or enough of its start to tell it. */
const gameConflict = game.extend({ conflict: text });
const problems = z.object({ findings: z.array(model.finding) });
const written = z.object({ files: z.array(z.string()), warnings: z.array(model.finding) });
const wrapHeader = z.object({
  name: z.string(),
  base: z.string(),
  version: z.uint32(),
  type: z.enum(['file', 'update']),
});
const wrapEngine = z.enum(['current', 'old']);
/** Without `file`, the wrap is `<folder>.wrap`, beside the folder. `level` is zlib's, and 6 unless given. */
const wrapping = z.object({
  folder: text,
  file: text.optional(),
  level: z.int().min(0).max(9).optional(),
  engine: wrapEngine.optional(),
});
const paths = z.array(z.string());

const call = <I extends z.ZodType, O extends z.ZodType>(input: I, output: O) => ({ input, output });

/** Everything a host can ask of the engine. Paths are absolute. */
export const calls = {
  /** `notices` tell of what happened at start-up, such as the library being restored. */
  /** `faults` names each file of a user's own game that is missing or cannot be read. */
  'games.list': call(none, gameList.extend({ notices: z.array(z.string()), faults: z.array(z.string()) })),
  /** Writes the file that describes a user's own game. With `dir` it also adds the game, and paths in it may be absolute. */
  'games.define': call(
    z.object({
      name: z.string(),
      modsDir: z.string(),
      mods: z.string().optional(),
      extensions: z.array(z.string()).optional(),
      wins: z.string().optional(),
      manifest: z.string().optional(),
      programs: z.array(z.string()).optional(),
      privatePaths: z.array(z.string()).optional(),
      dir: text.optional(),
    }),
    z.object({ id: z.string(), file: z.string() }),
  ),
  /** The supported games that the stores on this computer have installed. `userDir` is our guess, if it exists. */
  'games.detect': call(
    none,
    z.object({ found: z.array(z.object({ game: text, store: text, dir: text, userDir: text.nullable() })) }),
  ),
  /** Deploys what is pending, then starts the game. `command` is for people to read. A dry run does neither. */
  'games.launch': call(
    gameLimit.extend({ dryRun: z.boolean().optional() }),
    z.object({ command: z.string(), deployed: model.deployResult }),
  ),
  /** Looks at a folder without adding it; `userDir` is our guess, if it exists. */
  'games.probe': call(game.extend({ dir: text }), z.object({ recognised: z.boolean(), userDir: text.nullable() })),
  /** Fails with the code `unrecognised` for a folder that `force` would accept. */
  'games.add': call(
    game.extend({ dir: text, userDir: text.optional(), force: z.boolean().optional(), options }),
    model.gameSummary,
  ),
  'games.configure': call(game.extend({ deployOnSave: z.boolean().optional(), options }), model.gameSummary),
  /** Fetches an option's file, from its usual address or `from`, and sets the option to it. */
  'games.download': call(
    game.extend({ option: text, from: z.url({ protocol: /^https?$/ }).optional() }),
    model.gameSummary,
  ),
  /** Purges, then forgets the game and its mods. */
  'games.remove': call(game, model.deployResult),
  /** Adds sandbox games, all or these, with our own mods, then builds and deploys them. Without `merge`, that is left to try. */
  'demo.create': call(
    z.object({ dir: text.optional(), merge: z.boolean().optional(), games: z.array(text).min(1).optional() }),
    gameList.extend({ dir: z.string() }),
  ),

  'mods.list': call(game, modList),
  /**
   * Unpacks downloads and lists their mods. Follow with `install.finish` or `install.discard`. It fails only if there is
   * no mod at all. Each of the `passwords` is tried on each archive that needs one.
   */
  'install.open': call(game.extend({ paths: z.array(text).min(1), passwords: z.array(text).optional() }), model.offer),
  /**
   * It fails only if nothing can be installed. `isUpdate` answers, by key, for the choices that are `unsure`.
   * The notices begin with one for each failure.
   */
  'install.finish': call(
    z.object({ offer: text, keys: z.array(text).min(1), isUpdate: z.record(z.string(), z.boolean()).optional() }),
    installed.extend({ failures: z.array(model.errorData) }),
  ),
  'install.discard': call(z.object({ offer: text }), none),
  'mods.link': call(game.extend({ folder: text }), installed),
  /** Mods that lie in the game's folders and are not in the list. `path` is absolute. */
  'mods.unmanaged': call(game, z.object({ found: z.array(z.object({ path: z.string(), enabled: z.boolean() })) })),
  /** Takes them into the list, with their order and state. Nothing in the game's folders changes. */
  'mods.adopt': call(game, installed),
  /** What `mods.create` can start from. The first is the default. The game need not be added. */
  'starters.list': call(game, z.object({ starters: z.array(z.object({ id: text, label: text })) })),
  /** Writes a small working source into a new or empty folder. With `link`, the game must be added; `mods` has it. */
  'mods.create': call(
    game.extend({
      name: text,
      folder: text,
      starter: text.optional(),
      author: z.string().optional(),
      link: z.boolean().optional(),
    }),
    installed.extend({ files: paths }),
  ),
  'mods.setEnabled': call(gameMods.extend({ enabled: z.boolean() }), modList),
  /** Moves these to the front, in this order. Pass every mod to set the whole order. Separators not named keep their index. */
  'mods.order': call(
    gameMods.extend({ separators: z.array(model.separator.pick({ id: true, index: true })).optional() }),
    modList,
  ),
  /** Puts needed mods before those that need them, moving as few as it can. */
  'mods.sort': call(game, modList.extend({ moved: z.array(z.string()) })),
  'mods.remove': call(gameMods, modList),
  /** A mod's files, with those inside its archives. */
  'mods.files': call(
    game.extend({ mod: text }),
    z.object({ files: z.array(z.object({ path: z.string(), size: z.number(), archive: z.string().nullable() })) }),
  ),
  'mods.annotate': call(game.extend({ mod: text, note: z.string() }), modList),
  /** A linked mod's source, or where another lies in the game. Fails for one that is in neither. */
  'mods.folder': call(game.extend({ mod: text }), z.object({ path: z.string() })),
  /** Adds one when there is no `id`. */
  'separators.save': call(
    game.extend({ ...model.separator.partial().shape, index: z.number().int().nonnegative().optional() }),
    modList,
  ),
  'separators.remove': call(game.extend({ id: z.number() }), modList),
  'mods.cards': call(game.extend({ mod: text }), z.object({ cards: z.array(card) })),

  'profiles.list': call(game, profileList),
  /** A copy of the active profile or, with `empty`, one with every mod off. */
  'profiles.create': call(game.extend({ name: text, empty: z.boolean().optional() }), profileList),
  'profiles.use': call(game.extend({ name: text }), profileList),
  'profiles.remove': call(game.extend({ name: text }), profileList),
  /** Of enabled mods, by id. `moved` is the fewest that would make the orders agree; `choices` are conflicts' ids. */
  'profiles.compare': call(
    game.extend({ a: text, b: text }),
    z.object({
      onlyInA: z.array(z.string()),
      onlyInB: z.array(z.string()),
      moved: z.array(z.string()),
      choices: z.array(z.string()),
    }),
  ),
  /** The active one unless named, as one small JSON file. */
  'profiles.export': call(game.extend({ file: text, name: text.optional() }), written),
  /** Adds it and switches to it. `different` are the mods of which another version or build is installed. */
  'profiles.import': call(
    game.extend({ file: text, name: text.optional() }),
    z.object({ name: z.string(), missing: z.array(named), different: z.array(named.extend({ have: z.string() })) }),
  ),

  /** Newest first. */
  'history.list': call(game, z.object({ entries: z.array(model.historyEntry) })),
  /** The last step, or back to just after the entry `to`. Going back to a deploy deploys. `lost` names the downloads of mods that cannot come back. */
  'history.undo': call(
    game.extend({ to: z.number().optional() }),
    z.object({ label: z.string(), lost: z.array(z.string()), deployed: model.deployResult.nullable() }),
  ),

  'bisect.get': call(game, bisecting),
  /** Each of these three deploys: the first half, the next one, and the profile again. */
  'bisect.start': call(game, bisecting),
  'bisect.answer': call(game.extend({ stillHappens: z.boolean() }), bisecting),
  'bisect.stop': call(game, bisecting),

  /** Newest first. */
  'builds.list': call(game, buildList),
  /** Builds the named linked mods, or all of them. A failed build is a result, not an error. */
  'builds.run': call(game.extend({ mods: z.array(text).optional() }), buildList),

  /** With `mods`, only those that involve one of these ids: the whole list can run to megabytes. */
  'conflicts.list': call(game.extend({ mods: z.array(text).optional() }), conflictList),
  'conflicts.open': call(gameConflict, detail.conflictDetail),
  /** Null takes the choice back. The patch is rebuilt before this returns. */
  'conflicts.resolve': call(gameConflict.extend({ resolution: model.resolution.nullable() }), conflictList),
  /**
   * Merges all that is safe, or with `dryRun` only says what that would do. `merged` and `partly` are the ids of the
   * conflicts that get a resolution by it, and `changes` has a line for each field that the game then gets differently.
   */
  'conflicts.mergeAll': call(
    game.extend({ dryRun: z.boolean().optional() }),
    conflictList.extend({
      merged: z.array(z.string()),
      partly: z.array(z.string()),
      changes: z.array(z.object({ conflict: z.string(), fields: z.array(z.string()) })),
    }),
  ),
  /** Takes back the choices for these conflicts, or for all. */
  'conflicts.reset': call(game.extend({ conflicts: z.array(text).optional() }), conflictList),
  /** Moves a mod just far enough to win. `before` is the order to give `mods.order` to take it back. */
  'conflicts.prefer': call(gameConflict.extend({ mod: text }), modList.extend({ before: z.array(z.string()) })),

  /** Null when nothing needs a patch. `stale`: the next deploy rebuilds it. */
  'patch.get': call(game, z.object({ patch: detail.patch.nullable(), stale: z.boolean() })),
  /** Writes the patch as a mod of its own into a folder, or to a file of the game's type. */
  'patch.export': call(game.extend({ path: text }), written),

  /** Worst first. `baseData` is false when the game's own data was not found, so that less could be checked. */
  'problems.list': call(game, problems.extend({ baseData: z.boolean() })),
  /** One mod's folder or file by itself. The game need not be added. */
  'problems.check': call(game.extend({ path: text, options }), problems),

  'deploy.status': call(gameLimit, model.status),
  /** Rebuilds what is stale, then deploys. A mod whose build fails goes out as it last built. */
  'deploy.run': call(gameLimit.extend({ dryRun: z.boolean().optional() }), model.deployResult),
  /**
   * For changed deployed files, all or these: keep the user's version in the game, or put the mod's back.
   * Keeping an order file disables the mods that were switched off in it; `disabled` has their ids.
   */
  'deploy.settle': call(
    game.extend({ action: z.enum(['keep', 'revert']), paths: z.array(text).optional() }),
    model.deployResult.extend({ disabled: z.array(z.string()) }),
  ),
  'deploy.purge': call(gameLimit, model.deployResult),

  'archives.inspect': call(z.object({ file: text }), model.listing),
  /** With `game`, its binary tables and texts come out as the sources that build them. */
  'archives.unpack': call(
    z.object({ password: text.optional(), file: text, dir: text, game: text.optional(), options }),
    written,
  ),
  /** By the file's name: the game's archive, one file that the mod builds, or a zip of a mod that is a folder. */
  'archives.pack': call(game.extend({ folder: text, file: text, options }), written),

  /** Deletes stored files that nothing uses, the caches, and the old versions that undo could bring back. Kept files stay. */
  'store.clean': call(none, z.object({ files: z.number(), bytes: z.number() })),
  /** Minty's Wrapper, with its defaults: the folder's name, no base path, version 0, the type `file`. */
  'wrapper.wrap': call(wrapping.extend(wrapHeader.partial().shape), written.extend({ entries: z.number() })),
  /** `files` is empty when nothing changed. `reused` counts the entries that were copied from the earlier wrap. */
  'wrapper.update': call(
    wrapping,
    written.extend({ version: z.number(), added: paths, updated: paths, removed: paths, reused: z.number() }),
  ),
  /** Without `dir`, into a folder of the wrap's name beside it. Only `overwrite` replaces files with other content. */
  'wrapper.unwrap': call(
    z.object({ file: text, dir: text.optional(), overwrite: z.boolean().optional() }),
    written.extend({ dir: z.string() }),
  ),
  /** With `path`, that one entry. `engine` is a guess from how the entries are stored. */
  'wrapper.info': call(
    z.object({ file: text, path: text.optional() }),
    wrapHeader.extend({
      engine: wrapEngine,
      entries: z.array(
        z.object({
          slot: z.number(),
          path: z.string(),
          level: z.number(),
          size: z.number(),
          storedSize: z.number(),
          reservedSize: z.number(),
          offset: z.number(),
        }),
      ),
      warnings: z.array(model.finding),
    }),
  ),
  /** RePak. An old map with no `outputDir` writes to `build` in `workingDir`, which is the map's folder unless given. */
  'repak.build': call(
    z.object({ map: text, workingDir: text.optional() }),
    written.extend({ assets: z.array(z.object({ type: z.string(), guid: z.string(), path: z.string() })) }),
  ),

  /** What was done and what failed lately, to copy into a bug report. */
  'log.read': call(none, z.object({ text: z.string() })),

  'jobs.list': call(none, z.object({ jobs: z.array(model.job) })),
  /** The call that started the job fails with the code `cancelled`. */
  'jobs.cancel': call(z.object({ id: z.number() }), none),
};

export type CallName = keyof typeof calls;
export type Input<N extends CallName> = z.infer<(typeof calls)[N]['input']>;
export type Output<N extends CallName> = z.infer<(typeof calls)[N]['output']>;
export type Api = { [N in CallName]: (input: Input<N>) => Output<N> | Promise<Output<N>> };

export const event = z.discriminatedUnion('type', [
  /** Something about this game changed, here or in another process; null for any game. */
  z.object({ type: z.literal('changed'), game: z.string().nullable() }),
  z.object({ type: z.literal('jobs'), jobs: z.array(model.job) }),
  /** The outcomes of a save, for which no call is waiting. */
  z.object({ type: z.literal('built'), game: z.string(), build: model.build }),
  z.object({ type: z.literal('deployed'), game: z.string(), result: model.deployResult }),
  z.object({ type: z.literal('failed'), game: z.string(), error: model.errorData }),
]);
export type EngineEvent = z.infer<typeof event>;

export type Reply<T> = { ok: true; value: T } | { ok: false; error: ErrorData };
