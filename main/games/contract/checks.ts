import type { Card } from '../../../shared/card.ts';
import type { Finding } from '../../../shared/model.ts';
import type { FileTree, Folders } from './files.ts';
import type { NamedMod } from './mod.ts';
import type { Lookup, RecordId } from './records.ts';

export interface CheckedMod<Data = unknown, Facts = unknown> extends NamedMod<Data> {
  facts: Facts;
}

export interface CheckContext<Data = unknown, Facts = unknown> {
  /** The enabled mods, in order. */
  mods: CheckedMod<Data, Facts>[];
  disabled: NamedMod<Data>[];
  lookup: Lookup;
  /** For each pair of enabled mods that overlap: how many things both define, and how many each defines in all. */
  overlaps(): { mods: [string, string]; shared: number; totals: [number, number] }[];
  /** Null when one mod is checked by itself, as nothing is then known of the player's game. */
  folders: Folders | null;
}

export interface CardContext<Data = unknown, Facts = unknown> extends CheckContext<Data, Facts> {
  open(mod: NamedMod<Data>): FileTree;
}

/** Cards are made when someone looks, so they may read the mods. */
export interface CardParts<Data = unknown, Facts = unknown> {
  /** What the cards are called, in the plural: "Menus". */
  label: string;
  ofMod(mod: CheckedMod<Data, Facts>, context: CardContext<Data, Facts>): Card[];
  /** The card for the larger thing that a conflicting record is part of. */
  ofRecord?(id: RecordId, context: CardContext<Data, Facts>): Card | null;
}

/** A rule with two levels takes the second where there is doubt, or where less is at stake. */
export type Level = Finding['severity'] | 'error or warning' | 'warning or note';

/** Every rule that a game can raise, by id. Scripts rely on the ids, so they never change. */
export type Rules = Record<string, readonly [level: Level, title: string]>;
