import type { Change, Drift, Finding } from '../../../shared/model.ts';
import type { Overwrites } from '../../games/contract/deploy.ts';
import { foldersAbove, pathKey } from '../../platform/paths.ts';
import type { Content } from '../../store/contents.ts';
import type { DeployedFile } from '../../store/deployment.ts';
import type { Site } from './site.ts';

/** One path going from one content to another. With both known, it can be undone from the journal alone. */
export interface Step {
  /** Below the site, as it is spelled on disk. */
  path: string;
  from: Content | null;
  to: Content | null;
  /** `link` and `copy` are for a mod's file. `restore` is for anyone else's, which gets no seal. */
  method: 'link' | 'copy' | 'restore';
  /** `from` is set aside first, as the store could not give it back as it was. */
  setsAside: boolean;
  /** How the file looked when it was planned; the step is refused if that has changed. */
  seen?: string | null;
}

export const KEPT_REASONS = {
  edited: 'It was changed outside Modwright, and this is the changed version.',
  onlyCopy: 'It was deployed from another library, and this one has no copy of it.',
  older: 'This earlier version had been set aside, and a newer file has taken its place.',
  unclear:
    "A game update or an edit replaced the mod's file, and nothing shows which. The new file now counts as the game's, and this is the game's earlier one. If the change was yours, copy this back after a purge.",
  homeless: 'This file had been set aside, and cannot go back to its place.',
};

export interface Keep {
  path: string;
  content: Content;
  why: keyof typeof KEPT_REASONS;
}

/** What is to happen in one of the game's folders. */
export class SitePlan {
  readonly site: Site;
  readonly steps: Step[] = [];
  readonly keep: Keep[] = [];
  /** Our files and folders whose letter case changes, each with its new name. */
  readonly renames = new Map<string, string>();
  /** The lines of the record that change, by key. Null forgets a path. */
  readonly entries = new Map<string, DeployedFile | null>();
  newFolders: string[] = [];

  constructor(site: Site) {
    this.site = site;
  }

  remember(key: string, entry: DeployedFile | null): void {
    const before = this.site.files.get(key);
    const facts = (it: DeployedFile): string =>
      `${it.path} ${it.mod} ${it.content?.hash} ${it.original?.hash} ${it.edit} ${JSON.stringify(it.shared)}`;
    if (before && entry ? facts(before) !== facts(entry) : before || entry) this.entries.set(key, entry);
  }

  /** The record once the plan has run. */
  outcome(): { files: DeployedFile[]; folders: string[]; unusedFolders: string[] } {
    const unchanged = [...this.site.files.values()].filter(({ key }) => !this.entries.has(key));
    const files = [...unchanged, ...this.entries.values()].filter((file) => file !== null);
    const above = (some: DeployedFile[]) => foldersAbove(some.map(({ key }) => key.slice(key.indexOf('/') + 1)));
    const [recorded, filled] = [above(files), above(files.filter(({ content }) => content))];
    const made = new Map([...this.site.folders, ...this.newFolders].map((folder) => [pathKey(folder), folder]));
    return {
      files,
      folders: [...made].flatMap(([key, folder]) => (recorded.has(key) ? folder : [])),
      unusedFolders: this.site.folders.filter((folder) => !filled.has(pathKey(folder))),
    };
  }
}

export interface Plan {
  /** What the steps name by content, and must be stored first: new bytes, edited archives, and files in the game. */
  toStore: Map<string, Buffer | Overwrites | string>;
  /** Stored files that were changed through their link. */
  spoiled: Content[];
  /** The keys of adopted files that have become part of a linked source. */
  unadopted: string[];
  /** For `adopt`: the keys of files that another library deployed. They stay ours, so a purge takes them out. */
  stayOurs: string[];
  /** For `keep`: the mods that the user has switched off in the game. */
  turnedOff: string[];
  changes: Change[];
  drift: Drift[];
  /** Deployed files in which the user's own version stands. */
  edits: string[];
  findings: Finding[];
}

export const emptyPlan = (): Plan => ({
  toStore: new Map(),
  spoiled: [],
  unadopted: [],
  stayOurs: [],
  turnedOff: [],
  changes: [],
  drift: [],
  edits: [],
  findings: [],
});
