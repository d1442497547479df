import type { Finding, GameSummary } from '../../../shared/model.ts';
import type { Machine } from '../../platform/machine.ts';
import type { Catalogue } from '../../platform/stores/install.ts';
import type { UserFolders } from '../../platform/user-folders.ts';
import type { BuildParts } from './build.ts';
import type { CardParts } from './cards.ts';
import type { CheckContext } from './checks.ts';
import type { ClaimParts } from './claims.ts';
import type { DeployParts } from './deploy.ts';
import type { LaunchParts } from './launch.ts';
import type { ModInfo, NamedMod } from './mod.ts';
import type { RecordParts } from './records.ts';
import type { GameOption, GameSettings } from './settings.ts';

export interface LocateParts {
  dirHint: string;
  recognises(dir: string): boolean;
  /** Its ids in the stores where they are known, the usual edition first. No other product there is taken for it. */
  storeIds?: Partial<Record<Catalogue, string[]>>;
  /** Where `recognises` would accept another game's folder too: the proof that detection needs, lacking an id. */
  identifies?(dir: string): boolean;
  /** Where it may be although no store lists it. `store` is what put it there. */
  usualPlaces?(machine: Machine): { store: string; dir: string }[];
  /** For games that keep mods or their order outside the game's folder. */
  userDir?: {
    hint: string;
    /** Where it would be for a game installed in `dir`, likeliest first, as `users` are: prefixes, then the system. */
    candidates(dir: string, users: UserFolders[]): string[];
  };
}

export interface OrderingParts<Data> {
  /** For games whose mods state their own place: a new one goes there rather than last. */
  compare?(a: ModInfo<Data>, b: ModInfo<Data>): number;
  /** The order that mods have until the player sets another. A new mod takes its place in it, and sorting restores it. */
  usual?(a: ModInfo<Data>, b: ModInfo<Data>): number;
  /** For an order that the game works out and we cannot set: the mods in that order. */
  derive?<Mod extends NamedMod<Data> & { enabled: boolean }>(mods: Mod[]): Mod[];
}

/** A game is a list of parts. They read and return data; the engine does all the writing. */
export interface Game<Data = unknown, Facts = unknown> {
  id: string;
  name: string;
  order: GameSummary['order'];
  ordering?: OrderingParts<Data>;
  options?: GameOption[];
  /** The parts that depend on the user's folders and options. It is called often, so it reads nothing large. */
  configure?(settings: GameSettings): Partial<Game<Data, Facts>>;
  /** Set by the engine. */
  settings?: GameSettings;
  /** What the user must always know, such as that mods have to be ticked in the game, or that a schema is missing. */
  notice?: string;
  /** The option that would mend what `notice` says. */
  noticeOption?: string;
  /** Why a mod must be neither disabled nor removed. */
  protects?(info: ModInfo<Data>): string | null;
  locate: LocateParts;
  launch?: LaunchParts;
  build: BuildParts<Data>;
  claims: ClaimParts<Data, Facts>;
  records?: RecordParts<Data>;
  cards?: CardParts<Data, Facts>;
  /** What is wrong with the enabled mods together. What cannot be known is a note, never an error. */
  check(context: CheckContext<Data, Facts>): Finding[];
  deploy: DeployParts<Data>;
}
