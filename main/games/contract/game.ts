import type { Finding, GameSummary } from '../../../shared/model.ts';
import type { Machine } from '../../platform/machine.ts';
import type { Catalogue } from '../../platform/stores/install.ts';
import type { UserFolders } from '../../platform/user-folders.ts';
import type { BuildParts } from './build.ts';
import type { CardParts, CheckContext, Rules } from './checks.ts';
import type { ClaimParts } from './claims.ts';
import type { DeployParts } from './deploy.ts';
import type { DiskPath, Folders } from './files.ts';
import type { ModInfo, NamedMod } from './mod.ts';
import type { RecordParts } from './records.ts';

/** Something beyond its folders that the user can tell us about a game: a schema file, a profile's name. */
export interface GameOption {
  id: string;
  label: string;
  hint: string;
  type: 'file' | 'folder' | 'text' | 'choice';
  choices?: { value: string; label: string }[];
  /** For a file that can be fetched, when the user asks for that. */
  download?: { url: string; fileName: string };
  /** Throws for a value that would not do. It runs in a worker, and may read the file. */
  validate?(value: string, disk: Settings['disk']): void;
}

/** All that a game is told of the user's machine. */
export interface Settings {
  /** Until the user adds the game, these are empty stand-ins. */
  folders: Folders;
  /** The values of the options that the user has set, by id. */
  options: Record<string, string>;
  /** Opens an absolute path outside the game, such as an option's value. */
  disk(path: string): DiskPath;
  /** The text that `make` gives, which the engine keeps on disk under `name` until `stamp` changes. */
  cached(name: string, stamp: string, make: () => string): string;
}

export interface LocateParts {
  /** Tells the user which folder to choose. */
  dirHint: string;
  recognises(folder: DiskPath): boolean;
  /** Its ids in the stores, the preferred edition first. No other product of such a store is taken for it. */
  storeIds?: Partial<Record<Catalogue, string[]>>;
  /** A stricter test than `recognises`, for a folder from a store in which the game's id is not known. */
  identifies?(folder: DiskPath): boolean;
  /** Folders to try although no store lists them. `store` names the program that would have put the game there. */
  usualPlaces?(machine: Machine): { store: string; dir: string }[];
  /** For games that keep mods or their order outside the game's folder. */
  userDir?: {
    hint: string;
    /** Where it may be, likeliest first. `users` holds the folders of each Wine prefix, then the system's own. */
    candidates(folder: DiskPath, users: UserFolders[]): string[];
  };
}

export interface LaunchParts {
  /** Paths in the game's folder, by system; the first that exists runs. Other systems fall back on Wine. */
  programs: { win32: string[] } & Partial<Record<NodeJS.Platform, string[]>>;
  /** The program runs in its own folder, with these. An argument with a space must hold the quotes that it needs. */
  args?: string[];
  /** In place of `args`, when a store starts the game. */
  storeArgs?: string[];
  /** Set where the store would start something else. The program must then exist, and Windows runs it directly. */
  direct?: boolean;
}

export type Order<Data = unknown> = GameSummary['order'] & {
  /** For games whose mods state their own place: a new one goes there rather than last. */
  compare?(a: ModInfo<Data>, b: ModInfo<Data>): number;
  /** The order that mods have until the player sets another. A new mod takes its place in it, and sorting restores it. */
  usual?(a: ModInfo<Data>, b: ModInfo<Data>): number;
  /** For an order that the game works out and we cannot set: the mods in that order. */
  derive?<Mod extends NamedMod<Data> & { enabled: boolean }>(mods: Mod[]): Mod[];
};

/**
 * A game is a function from its settings to these parts. The parts read and return data; the engine does all the
 * writing. The function is called often, so it reads nothing large.
 */
export interface GameParts<Data = unknown, Facts = unknown> {
  name: string;
  order: Order<Data>;
  options?: GameOption[];
  /** What the user must always know, such as that mods have to be ticked in the game, or that a schema is missing. */
  notice?: string;
  /** The option that would mend what `notice` says. */
  noticeOption?: string;
  /** The reason why this mod must be neither disabled nor removed; null for an ordinary mod. */
  protects?(info: ModInfo<Data>): string | null;
  locate: LocateParts;
  launch?: LaunchParts;
  build: BuildParts<Data>;
  claims: ClaimParts<Data, Facts>;
  records?: RecordParts<Data>;
  cards?: CardParts<Data, Facts>;
  rules: Rules;
  /** What is wrong with the enabled mods together. What cannot be known is a note, never an error. */
  check?(context: CheckContext<Data, Facts>): Finding[];
  deploy: DeployParts<Data>;
}
