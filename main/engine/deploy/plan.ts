import type { Change, Drift, Finding } from '../../../shared/model.ts';
import type { Overwrites } from '../../games/contract/index.ts';
import { Spelling } from '../../platform/spelling.ts';
import type { AdoptedFile } from '../../store/adopted.ts';
import type { Content } from '../../store/contents.ts';
import type { DeployedFile } from '../../store/deployment.ts';
import type { DeployRoot } from './deploy-root.ts';
import type { LinkedSources } from './linked-sources.ts';
import { observe, sameContent } from './observe.ts';

/** One path going from one content to another. With both known, it can be undone from the journal alone. */
export interface FileStep {
  /** Relative to the root, as it is spelled on disk. */
  path: string;
  from: Content | null;
  to: Content | null;
  /** `link` and `copy` are for a mod's file. `restore` is for anyone else's, which gets no seal. */
  method: 'link' | 'copy' | 'restore';
  /** `from` is set aside first, as the store could not give it back as it was. */
  setsAside: boolean;
  /** The file's size and date when the step was planned. The step is refused if they have changed. */
  seen?: string | null;
}

export const KEPT_REASONS = {
  edited: 'It was changed outside Modwright, and this is the changed version.',
  editedOver:
    'It was changed outside Modwright, and this is the changed version. If that was a game update and no edit of yours, have your store verify the game after a purge.',
  inSource:
    'This was in your folder before a deploy replaced it. Nothing is written there any more, so copy it back if you want it.',
  onlyCopy: "This is a mod's file of which the library has no copy, as when another library deployed it.",
  older: 'This earlier version had been set aside, and a newer file has taken its place.',
  unclear:
    "A game update or an edit replaced the mod's file, and nothing shows which. The new file now counts as the game's, and this is the game's earlier one. If the change was yours, copy this back after a purge.",
  homeless: 'This file had been set aside, and cannot go back to its place.',
};

export interface FileToKeep {
  path: string;
  content: Content;
  why: keyof typeof KEPT_REASONS;
}

/**
 * The parts of a plan that concern the whole game. Planning changes nothing, so a preview is the plan that would run.
 */
export class Plan {
  /**
   * Content to store before the steps run, by hash: new bytes, an edited archive, or the path of a file in the game.
   */
  readonly toStore = new Map<string, Buffer | Overwrites | string>();
  /** Stored files that were changed through their link. */
  readonly corrupted: Content[] = [];
  /** The keys of adopted files that have become part of a linked source. */
  readonly unadopted: string[] = [];
  /** For `adopt`: the keys of files that another library deployed. They stay ours, so a purge takes them out. */
  readonly stayOurs: string[] = [];
  /** For `keep`: the mods that the user has switched off in the game. */
  readonly turnedOff: string[] = [];
  readonly changes: Change[] = [];
  readonly drift: Drift[] = [];
  /** Deployed paths that hold the user's own version of the file. */
  readonly edits: string[] = [];
  readonly findings: Finding[] = [];
}

/** What is to happen in one of the game's folders. */
export class RootPlan {
  readonly plan: Plan;
  readonly deployRoot: DeployRoot;
  readonly sources: LinkedSources;
  readonly adopted: Map<string, AdoptedFile>;
  readonly spelling = new Spelling();
  /** The steps, by the key of their path. */
  readonly steps = new Map<string, FileStep>();
  readonly keep: FileToKeep[] = [];
  /** Our files and folders whose letter case changes, each with its new name. */
  readonly renames = new Map<string, string>();
  /** The entries of the deploy record that change, by key. Null deletes an entry. */
  readonly entries = new Map<string, DeployedFile | null>();
  newFolders: string[] = [];

  constructor(plan: Plan, deployRoot: DeployRoot, sources: LinkedSources, adopted: AdoptedFile[]) {
    this.plan = plan;
    this.deployRoot = deployRoot;
    this.sources = sources;
    this.adopted = new Map(adopted.flatMap((file) => (file.root === deployRoot.root ? [[file.key, file]] : [])));
  }

  locate(path: string): string {
    return this.spelling.resolve(this.deployRoot.dir, path);
  }

  isStored(content: Content): boolean {
    return this.plan.toStore.has(content.hash) || this.deployRoot.library.contents.has(content);
  }

  setEntry(key: string, entry: DeployedFile | null): void {
    const before = this.deployRoot.files.get(key);
    const isSame =
      before && entry
        ? before.path === entry.path &&
          before.mod === entry.mod &&
          before.edit === entry.edit &&
          sameContent(before.content, entry.content) &&
          sameContent(before.original, entry.original) &&
          (before.shared === entry.shared || JSON.stringify(before.shared) === JSON.stringify(entry.shared))
        : !before && !entry;
    if (!isSame) this.entries.set(key, entry);
  }

  /**
   * Plans a copy in the kept folder, of the file that the path's step displaces or of one that was set aside earlier.
   */
  keepVersion(key: string, file: string, content: Content, why: FileToKeep['why']): void {
    const isAtHand = sameContent(this.steps.get(key)?.from, content) || this.deployRoot.copyOf(key, content);
    if (isAtHand) this.keep.push({ path: this.deployRoot.pathOf(file), content, why });
  }

  /** Drops a path from the deploy record and leaves its file alone. A differing original goes to the kept folder. */
  disown(key: string, file: string): void {
    const { original, content } = this.deployRoot.files.get(key) ?? {};
    const found = original && observe(file).content;
    const why = !content ? 'homeless' : sameContent(content, found) ? 'inSource' : 'older';
    if (original && !sameContent(original, found)) this.keepVersion(key, file, original, why);
    if (this.adopted.has(key) && this.sources.sourceContaining(file)) this.plan.unadopted.push(key);
    this.setEntry(key, null);
  }
}
