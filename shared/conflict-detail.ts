import { z } from 'zod';
import { card } from './card.ts';
import { conflict } from './model.ts';

const cell = z.object({
  /** With ids replaced by their names. Null where this side has no such value or item. */
  text: z.string().nullable(),
  /** As written, where that differs from `text`. */
  raw: z.string().optional(),
  /** Against the game's own value or, without one, among the mods. `silent`: this side leaves the field alone. */
  mark: z.enum(['same', 'added', 'removed', 'changed', 'silent']),
});
export type Cell = z.infer<typeof cell>;

const line = z.object({
  base: cell,
  /** One for each of `conflict.mods`. */
  mods: z.array(cell),
  /** What the game gets as things stand, the resolution included. */
  result: cell,
  /** What it would get after a merge. */
  merged: cell,
});
export type Line = z.infer<typeof line>;

const field = z.object({
  name: z.string(),
  label: z.string(),
  isList: z.boolean(),
  differs: z.boolean(),
  /** The mods want different things, and no merge can give both. */
  disagreement: z.boolean(),
  /** One for a single value; one for each item of a list. */
  lines: z.array(line),
});
export type Field = z.infer<typeof field>;

const diffLine = z.object({
  sign: z.enum([' ', '-', '+']),
  text: z.string(),
  from: z.number().nullable(),
  to: z.number().nullable(),
});

const view = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('record'),
    /** `absent`: the game has no such record. `unknown`: its data was not found. */
    base: z.enum(['present', 'absent', 'unknown']),
    fields: z.array(field),
  }),
  z.object({
    type: z.literal('text'),
    /** Each other mod's file against that of the mod in `to`, whose file the game gets. */
    diffs: z.array(
      z.object({ from: z.string(), to: z.string(), hunks: z.array(z.array(diffLine)), truncated: z.boolean() }),
    ),
  }),
  z.object({
    type: z.literal('image'),
    /** `url` is a data URL, or null where the image cannot be decoded. */
    images: z.array(z.object({ mod: z.string(), url: z.string().nullable(), caption: z.string() })),
  }),
  z.object({ type: z.literal('binary'), files: z.array(z.object({ mod: z.string(), size: z.number() })) }),
  /** A clash of names, with no value to compare: `conflict.places` says it all. */
  z.object({ type: z.literal('places') }),
]);
export type View = z.infer<typeof view>;

export const conflictDetail = z.object({
  conflict,
  /** One sentence: what the player loses as things stand. */
  summary: z.string(),
  /** What is less certain, and what a merge does beyond the obvious. */
  notes: z.array(z.string()),
  view,
  /** The thing that the record is part of. */
  about: card.nullable(),
  /** Accepting is always possible. */
  options: z.object({
    merge: z.boolean(),
    both: z.boolean(),
    /** The mods whose version can be made to win. */
    use: z.array(z.string()),
    /** The mods that would win if moved, and how many other conflicts would change their winner. */
    reorder: z.array(z.object({ mod: z.string(), sideEffects: z.number() })),
  }),
});
export type ConflictDetail = z.infer<typeof conflictDetail>;

export const patch = z.object({
  name: z.string(),
  size: z.number(),
  /** The ids of the mods that it is made from. */
  sources: z.array(z.string()),
  /** What it holds, in players' words. */
  records: z.array(z.object({ kindLabel: z.string(), label: z.string() })),
});
export type Patch = z.infer<typeof patch>;
