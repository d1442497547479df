import { z } from 'zod';

export const errorData = z.object({
  code: z.enum(['failed', 'usage', 'cancelled', 'unrecognised']),
  reason: z.string(),
  file: z.string().optional(),
  line: z.number().optional(),
  stack: z.string().optional(),
  needsPassword: z.boolean().optional(),
  alsoLocked: z.array(z.string()).optional(),
});

export const gameSummary = z.object({
  id: z.string(),
  name: z.string(),
  /** Which end of the list wins; with `none` the game has no order that we can set. */
  order: z.object({ wins: z.enum(['last', 'first', 'none']), note: z.string() }),
  /** File extensions, without the dot, that `install` takes. */
  accepts: z.array(z.string()),
  /** How to tell the game's folder. */
  dirHint: z.string(),
  /** How to tell its user folder; null for a game that has no use for one. */
  userDirHint: z.string().nullable(),
  /** What the user must always know about this game as it is set up. */
  notice: z.string().nullable(),
  /** The option that would mend what `notice` says. */
  noticeOption: z.string().nullable(),
  options: z.array(
    z.object({
      id: z.string(),
      label: z.string(),
      hint: z.string(),
      type: z.enum(['file', 'folder', 'text', 'choice']),
      choices: z.array(z.object({ value: z.string(), label: z.string() })),
      /** Where `games.download` would fetch it from. */
      downloadUrl: z.string().nullable(),
      value: z.string().nullable(),
    }),
  ),
  /** False for a game that we cannot start, such as one on a console. */
  launches: z.boolean(),
  /** Whether `archives.unpack` can turn its binaries into sources. */
  unpacksSources: z.boolean(),
  /** What `mods.cards` shows for this game, in the plural; null if nothing. */
  cardsLabel: z.string().nullable(),
  /** The file that describes a user's own game; null for one that is built in. */
  definedIn: z.string().nullable(),
  /** Null until the game is added. */
  setup: z
    .object({
      dir: z.string(),
      userDir: z.string().nullable(),
      demo: z.boolean(),
      deployOnSave: z.boolean(),
      profile: z.string(),
    })
    .nullable(),
});
export type GameSummary = z.infer<typeof gameSummary>;

export const finding = z.object({
  rule: z.string(),
  severity: z.enum(['error', 'warning', 'note']),
  message: z.string(),
  fix: z.string().nullable(),
  mod: z.string().nullable(),
  file: z.string().nullable(),
  line: z.number().nullable(),
  /** A fix that one click can make: `mods.sort`, or `mods.setEnabled` on this mod. */
  remedy: z
    .union([
      z.object({ action: z.literal('sort') }),
      z.object({ action: z.enum(['enable', 'disable']), mod: z.string() }),
    ])
    .optional(),
});
export type Finding = z.infer<typeof finding>;

export const build = z.object({
  id: z.number(),
  mod: z.string(),
  modName: z.string(),
  trigger: z.enum(['link', 'save', 'deploy', 'manual']),
  status: z.enum(['ok', 'failed', 'cancelled']),
  /** Milliseconds since 1970. */
  startedAt: z.number(),
  durationMs: z.number(),
  /** Entries in the output, and how many of them were compressed anew. */
  files: z.number(),
  recompressed: z.number(),
  outputs: z.array(z.object({ path: z.string(), size: z.number() })),
  error: errorData.nullable(),
  warnings: z.array(finding),
});
export type Build = z.infer<typeof build>;

export const mod = z.object({
  id: z.string(),
  name: z.string(),
  version: z.string(),
  author: z.string(),
  description: z.string(),
  enabled: z.boolean(),
  /** `external`: a store such as the Workshop keeps it, so it cannot be removed here. */
  kind: z.enum(['installed', 'linked', 'external']),
  /** The download it came from, the linked folder, or where an external mod lies. */
  source: z.string(),
  note: z.string(),
  size: z.number(),
  needs: z.array(z.object({ id: z.string(), name: z.string(), version: z.string().optional() })),
  /** The latest build of a linked mod. When it failed, the output of the last good one still serves. */
  build: build.nullable(),
  /** Unresolved conflicts in which the mods disagree. */
  conflicts: z.object({ total: z.number(), won: z.number(), lost: z.number() }),
});
export type Mod = z.infer<typeof mod>;

/** What the user chose for a conflict. */
export const resolution = z.discriminatedUnion('mode', [
  z.object({
    mode: z.literal('merge'),
    /** Settles single fields: a mod's id, or null for the game's own value. */
    picks: z.record(z.string(), z.string().nullable()),
    /** Only lists that only grow are united. The other fields stay the winner's. */
    listsOnly: z.boolean().optional(),
    /** Set by the engine on a merge that was not safe when the user chose it. */
    anyway: z.boolean().optional(),
  }),
  z.object({ mode: z.literal('use'), mod: z.string() }),
  z.object({ mode: z.literal('accept') }),
  /** For a duplicate: all but one of the mods' things get a new key. */
  z.object({ mode: z.literal('both') }),
]);
export type Resolution = z.infer<typeof resolution>;

export const conflict = z.object({
  id: z.string(),
  kind: z.string(),
  /** The kind in players' words: "Class progression". */
  kindLabel: z.string(),
  key: z.string(),
  /** The thing in players' words: "Sorcerer, level 1". */
  label: z.string(),
  /** In list order. */
  mods: z.array(z.string()),
  /** By the game's own rule, before any patch. */
  winner: z.string().nullable(),
  /** False where the game's rule for the winner is unverified. */
  certain: z.boolean(),
  identical: z.boolean(),
  resolved: z.boolean(),
  /**
   * `partly`: merged, but for some fields. `healed`: another mod mends it as the game runs.
   * `meant`: an add-on overrides its parent.
   */
  state: z.enum(['open', 'partly', 'resolved', 'healed', 'meant', 'identical']),
  /** The mods each made up a thing under this key. The conflicts of its other records are then part of this one. */
  duplicate: z.boolean(),
  /** Why merging it is not safe, in one sentence. A list has it for merges; a merge's result and a detail, for any. */
  reason: z.string().nullable(),
  /** Its stored merge fails a rule, and is still in force. Choosing it again confirms it. */
  unsafe: z.boolean(),
  resolution: resolution.nullable(),
  /** The mods involved have changed since the resolution was chosen. Choosing again confirms it. */
  stale: z.boolean(),
  /** What another enabled mod mends of it, as a sentence. */
  healing: z.string().nullable(),
  /** Whether its kind has fields that can be merged, as a whole file has not. */
  mergeable: z.boolean(),
  places: z.array(z.object({ mod: z.string(), file: z.string(), line: z.number().nullable() })),
});
export type Conflict = z.infer<typeof conflict>;

/** One mod found in a download. */
export const choice = z.object({
  key: z.string(),
  /** The download, and the place inside it. */
  source: z.string(),
  where: z.string(),
  name: z.string(),
  version: z.string(),
  /** Choices of one group are variants of one mod: at most one can be installed. */
  group: z.string(),
  /** The version of the installed mod that this would update. */
  updates: z.string().nullable(),
  /** An installed mod that this may or may not be a version of. `updates` says which is assumed if nobody answers. */
  unsure: z.object({ name: z.string(), version: z.string(), source: z.string() }).nullable(),
});
export type Choice = z.infer<typeof choice>;

export const offer = z.object({
  id: z.string(),
  choices: z.array(choice),
  /** False when every download holds one mod, so there is nothing to ask. */
  needsChoice: z.boolean(),
  /** Downloads, or parts of them, that cannot be installed. */
  failures: z.array(errorData),
});
export type Offer = z.infer<typeof offer>;

export const change = z.object({
  action: z.enum(['add', 'replace', 'remove', 'restore', 'edit']),
  /** Absolute. */
  path: z.string(),
  mod: z.string().nullable(),
  /** Someone else's file is there, and is backed up first. */
  backup: z.boolean(),
});
export type Change = z.infer<typeof change>;

export const drift = z.object({
  kind: z.enum(['missing', 'modified', 'order']),
  path: z.string(),
  message: z.string(),
  /** For `order`: the mods that were switched off there, which `deploy.settle` can keep off. */
  turnedOff: z.array(z.string()).optional(),
});
export type Drift = z.infer<typeof drift>;

export const status = z.object({
  /** `clean`: the game has exactly what the list says. `interrupted`: a deploy stopped mid-way. */
  state: z.enum(['clean', 'pending', 'drifted', 'interrupted']),
  changes: z.array(change),
  /** More than `changes` holds when a `limit` cut it short. */
  changeCount: z.number(),
  /** Enabled linked mods whose sources differ from their last good build, and `PATCH_ID` if the patch is out of date. */
  stale: z.array(z.string()),
  /** What changed in the game's folders behind our back. */
  drift: z.array(drift),
  /** More than `drift` holds when a `limit` cut it short. */
  driftCount: z.number(),
  /** A folder of the game that is not there. Until it is back, nothing is deployed or purged. */
  away: z.string().nullable(),
  /** Deployed files in which the user chose to keep their own version. It stays until the mod's file changes. */
  edits: z.array(z.string()),
  /** Trouble in the game's folders, failing builds and the mods' errors. They never block a deploy: the window asks first. */
  findings: z.array(finding),
  deployedFiles: z.number(),
  deployedAt: z.number().nullable(),
});
export type Status = z.infer<typeof status>;

export const deployResult = z.object({
  dryRun: z.boolean(),
  changes: z.array(change),
  changeCount: z.number(),
  builds: z.array(build),
  findings: z.array(finding),
  /** Versions of files that would otherwise have been lost. `reason` says why, in sentences. */
  kept: z.array(z.object({ path: z.string(), keptAt: z.string(), reason: z.string() })),
});
export type DeployResult = z.infer<typeof deployResult>;

export const job = z.object({
  id: z.number(),
  game: z.string().nullable(),
  label: z.string(),
  state: z.enum(['waiting', 'running']),
  /** What it is doing now, and for which mod. */
  step: z.string(),
  mod: z.string().nullable(),
  /** 0 to 1, or null when the amount of work is unknown. */
  progress: z.number().nullable(),
});
export type Job = z.infer<typeof job>;

export const profile = z.object({ name: z.string(), active: z.boolean(), enabledMods: z.number() });
export type Profile = z.infer<typeof profile>;

/** A heading in the list. `index` is how many mods stand above it. */
export const separator = z.object({ id: z.number(), name: z.string(), index: z.number(), collapsed: z.boolean() });
export type Separator = z.infer<typeof separator>;

export const historyEntry = z.object({
  id: z.number(),
  at: z.number(),
  kind: z.enum(['install', 'remove', 'toggle', 'order', 'choice', 'profile', 'deploy', 'purge', 'undo']),
  label: z.string(),
  /** An undo went back past it. */
  undone: z.boolean(),
});
export type HistoryEntry = z.infer<typeof historyEntry>;

/** The search for a broken mod. While it is on, the list shows the trial and cannot be edited. */
export const bisect = z.object({
  step: z.number(),
  /** At most this many after the present one. */
  stepsLeft: z.number(),
  /** The mods that may still be the cause, and those deployed for this step. */
  suspects: z.array(z.string()),
  on: z.array(z.string()),
  /** Only the last answer's reply is done. With no culprit, the fault shows without any mod. */
  done: z.boolean(),
  culprit: z.string().nullable(),
});
export type Bisect = z.infer<typeof bisect>;

export const listing = z.object({
  format: z.string(),
  details: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
  entries: z.array(z.looseObject({ path: z.string(), size: z.number() })),
});
export type Listing = z.infer<typeof listing>;
