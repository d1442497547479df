import type { Resolution } from '../../../shared/model.ts';
import type { Recipe } from './build.ts';
import type { CardContext, CheckContext } from './checks.ts';
import type { Effect, Rival } from './claims.ts';
import type { DiskPath, FileTree } from './files.ts';
import type { ModInfo, NamedMod } from './mod.ts';

export type Value = string | string[];
export type Fields = Record<string, Value>;

export interface RecordId {
  kind: string;
  key: string;
}

/** One definition of a record. Plain JSON. */
export interface Row<Raw = unknown> {
  /** Normalised, so that values with the same meaning have the same text. */
  fields: Fields;
  effect: Effect;
  /** Whatever the game needs to write the record again. */
  raw: Raw;
  /** Set by the engine, on the game's own definition among a patch row's origins. */
  isBase?: boolean;
}

export interface FieldRule {
  label?: string;
  /** What one item of the list is called, if players would name them one by one: "subclass". */
  itemNoun?: string;
  /** A list that mods only ever add to: an item that a mod lacks is one that it did not know of. */
  onlyGrows?: boolean;
  /** A definition without the field means to clear it. Otherwise it is taken to have forgotten it. */
  omissionClears?: boolean;
  /** The value that the game assumes when the field is absent. */
  absent?: string;
  /** What a list item sets. Two different items with one subject contradict each other, so a merge keeps one. */
  subjectOf?(item: string): string;
  /** A mod that drops an item and adds another of its family has replaced it. */
  familyOf?(item: string): string;
}

/** The installed game's own records. Each group of them is read when it is first asked for, then cached. */
export interface Base {
  /** False when the game's records of this kind were not found: absence then proves nothing. */
  knows(kind: string, key?: string): boolean;
  get(id: RecordId): { label: string; row: Row } | null;
  all(kind: string): { key: string; row: Row }[];
}

export interface BaseParts {
  /** The game's data files. The cache lasts until one of them changes. */
  files(): DiskPath[];
  /** Names the group that a record is read and cached with. Null for a kind that is never read from the game. */
  groupOf(kind: string, key?: string): string | null;
  read(files: DiskPath[], group: string): Iterable<RecordId & { label: string; row: Row }>;
}

/** Looks records up across the enabled mods and the game's own data. */
export interface Lookup {
  base: Base;
  /** The label that the last mod to define it gives it, or the game's; null when nothing defines it. Opens no mod. */
  label(id: RecordId): string | null;
  /** The keys of this kind that the enabled mods define. */
  keys(kind: string): string[];
  /** The enabled mods' definitions that reach the game, in list order. Opens no mod. */
  definers(id: RecordId): Rival[];
  /** The record as the game gets it, before any patch. */
  fields(id: RecordId): Fields;
  /** What each enabled mod says of it, weakest first. */
  definitionsOf(id: RecordId): Definition[];
  /** What the user chose for its conflict. */
  choiceFor(id: RecordId): Resolution | null;
}

export interface Definition {
  mod: string;
  row: Row;
}

export interface ModReader {
  /** `entry` is the claim's. Null for a kind without fields. */
  row(id: RecordId, entry: string): Row | null;
  /** For a claim on a whole file. */
  file(entry: string): Buffer;
}

export interface PatchRow extends RecordId {
  fields: Fields;
  effect: Effect;
  /** The definitions that the values come from: the game's, then the mods', weakest first. */
  origins: Row[];
}

export interface PatchRequest<Data = unknown> {
  name: string;
  /** The patch's ids are made from this. It is constant for the player's patch, so that saved games recognise it. */
  seed: string;
  rows: PatchRow[];
  /** Whole files that must beat a claim of `rank`. */
  files: { key: string; bytes: Buffer; rank: number }[];
  sources: NamedMod<Data>[];
}

/** The sources of a mod that wins against all others, and how to build them. */
export interface Patch<Data = unknown> {
  files: Map<string, Buffer>;
  recipe: Recipe<Data>;
}

export type DuplicateChoice = { use: string } | 'both' | null;

/** A duplicate is a new thing of several records that two mods each add under one key. It is one conflict. */
export interface DuplicateParts {
  /** The kind of the thing's main record, its head. A key that the game itself has is never a duplicate. */
  kind: string;
  /** True where the mods' things differ although their head records are equal. */
  differ(rivals: Rival[]): boolean;
  /** True for a record that belongs to the thing that these claims head. */
  isPart(id: RecordId, rivals: Rival[]): boolean;
  /** The rows that the patch needs for a choice, and the text that explains the result. */
  resolve(
    head: RecordId,
    choice: DuplicateChoice,
    context: CardContext,
  ): { rows: PatchRow[]; summary: string; notes: string[]; whyNotBoth: string | null };
}

/** What a game can add to the shared merge, to make it safer or smaller. A game needs none of it. */
export interface MergeHints<Data = unknown> {
  /** Another record that must gain the items of one of this merged record's lists, and why. */
  companion?(id: RecordId): (RecordId & { field: string; reason: string }) | null;
  /** Says whether an enabled mod repairs this clash while the game runs, fully or in part. */
  healing?(kind: string, rivals: Rival[], mods: NamedMod<Data>[]): { fully: boolean; note: string } | null;
  /** The fields that a definition gets from the records that it is based on. */
  inherited?(id: RecordId, fields: Fields, lookup: Lookup): Fields;
  /** True for a mod's definition that the game's own replaces, so that it never counts. */
  isShadowed?(row: Row, base: Row): boolean;
  /** Gives one name to records that depend on each other, such as a class's levels. They merge all or none. */
  thingOf?(id: RecordId, context: CheckContext): string | null;
  /** True for a definition made for an older game. One that lacks some of the game's fields is taken for that anyway. */
  isOutdated?(row: Row, base: Row, mod: string, context: CheckContext): boolean;
  /** The ids of the mods that this one is an add-on to, where those are not its `needs`. */
  parentsOf?(info: ModInfo<Data>): string[];
  /** True for a copy of another mod's file that leaves out rows on purpose. */
  isAddOn?(file: Row, parent: Row, base: Row | null): boolean;
  /** What would be wrong with a merged record and is not wrong with the `current` one, as a sentence. */
  faultIn?(row: PatchRow, current: Fields, context: CheckContext): string | null;
  /** The row as an amendment to the `current` record, where the format has such a thing and it says the same. */
  amendment?(row: PatchRow, current: Fields): PatchRow;
  duplicates?: DuplicateParts;
}

/** For a game that can merge, or make one mod's file win. Without it, files are still compared. */
export interface RecordParts<Data = unknown> extends MergeHints<Data> {
  open(files: FileTree, info: ModInfo<Data>): ModReader;
  rule?(kind: string, field: string): FieldRule;
  /** A value or list item as a player should read it. */
  display?(text: string, lookup: Lookup): string;
  /** A binary file as text that can be compared; null for any other. */
  asText?(bytes: Buffer): string | null;
  /** False where a patch could not win against these claims. */
  canPatch(kind: string, rivals: Rival[]): boolean;
  patch(request: PatchRequest<Data>): Patch<Data>;
  base?: BaseParts;
}
