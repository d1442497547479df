import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { Game } from '../../games/contract/game.ts';
import { error, warning } from '../../games/contract/mod.ts';
import { fileSource, statIfThere } from '../../platform/files.ts';
import { foldersAbove, pathKey } from '../../platform/paths.ts';
import { Spelling } from '../../platform/spelling.ts';
import type { AdoptedFile } from '../../store/adopted.ts';
import type { Content } from '../../store/contents.ts';
import type { DeployedFile } from '../../store/deployment.ts';
import { RECORD_FOLDER } from '../../store/game-record.ts';
import { isInAnyPackage } from '../../store/packages.ts';
import { type Owner, TABLE, type Wish } from './decide.ts';
import { type Found, observe, same, sizeAndDate } from './observe.ts';
import { ownerOf } from './owner.ts';
import { contentOfPayload } from './payload.ts';
import { isLinkable, isLinkedTo } from './place.ts';
import { type Keep, type Plan, SitePlan, type Step } from './plan.ts';
import { respell } from './respell.ts';
import type { Site } from './site.ts';
import type { Sources } from './sources.ts';
import { isWanted, type Winner } from './wanted.ts';

/** A file that is about to go is read even if its seal is whole, unless that would take long. */
const LARGEST_REREAD = 64 * 1024 * 1024;

const DRIFT: Partial<Record<Owner, string>> = {
  missing: 'It was deleted after it was deployed.',
  original: 'The file that it replaced is back, perhaps after a repair of the game.',
  edited: 'It was changed after it was deployed.',
  updated: 'It was changed after it was adopted.',
  unclear: 'It was replaced after it was deployed, by a game update or by an edit.',
};

/** All that is known about one path. */
interface Case {
  key: string;
  path: string;
  mod: string | null;
  found: Found;
  owner: Owner;
  entry: DeployedFile | undefined;
  /** The mod's file, if one is wanted here. */
  content: Content | null;
  rewritten: boolean;
}

export function inTheWay(file: string): UserError {
  return new UserError('this is in the way of a file that a mod needs; move it elsewhere and deploy again', { file });
}

/** Reads one of the game's folders and decides. It changes nothing, so a preview is the plan that would run. */
export class Planner extends SitePlan {
  readonly plan: Plan;
  readonly spelling = new Spelling();
  readonly adopted: Map<string, AdoptedFile>;
  readonly sources: Sources;
  private readonly game: Game;
  private readonly removed = new Set<string>();

  constructor(plan: Plan, game: Game, site: Site, sources: Sources, adopted: AdoptedFile[]) {
    super(site);
    this.plan = plan;
    this.game = game;
    this.sources = sources;
    this.adopted = new Map(adopted.flatMap((file) => (file.root === site.root ? [[file.key, file]] : [])));
    this.findSpares();
  }

  locate(path: string): string {
    return this.spelling.resolve(this.site.dir, path);
  }

  /** Makes the site's files match `winners`. With null it is a purge, which gives adopted files back too. */
  files(winners: Map<string, Winner> | null, skipped: Set<string>): void {
    const { site } = this;
    const wanted = new Map(
      (winners ?? new Map<string, Winner>())
        .entries()
        .filter(([, it]) => it.placement.root === site.root && isWanted(it)),
    );
    const neededFolders = foldersAbove(wanted.keys());
    const keys = new Set([...wanted.keys(), ...site.files.keys(), ...(winners ? this.adopted.keys() : [])]);
    const [behindFolders, blocked] = [[] as (() => void)[], new Map<string, [Winner, string]>()];
    for (const key of keys.difference(skipped)) {
      const winner = wanted.get(key);
      const it = this.examine(key, winner);
      if (typeof it === 'string') {
        if (winner) blocked.set(winner.mod.id, [winner, it]);
        continue;
      }
      const staysEmpty = () =>
        winners !== null && (neededFolders.has(key) || this.isHandInstalled(it, winners.get(key)));
      const decide = () => this.deploy(it, winner, staysEmpty);
      // Whether a folder makes way depends on what leaves it.
      if (it.found.stats?.isDirectory()) behindFolders.push(decide);
      else decide();
    }
    for (const decide of behindFolders) decide();
    respell(this, wanted);

    for (const [{ mod }, source] of blocked.values()) {
      const message = `Files of ${mod.info.name} belong inside this linked source, which is never written to, so they are left out.`;
      const fix = 'Move the source out of the game, and link it there.';
      if (mod.enabled) this.plan.findings.push(error('source-in-the-way', message, { mod: mod.id, file: source, fix }));
    }
  }

  /** The user's word on changed files, all or those in `paths`. It is about what was deployed, whatever is wanted now. */
  settle(action: 'keep' | 'revert', winners: Map<string, Winner>, paths: string[] | undefined): void {
    for (const key of new Set([...this.site.files.keys(), ...this.adopted.keys()])) {
      const winner = winners.get(key);
      const it = this.examine(key, winner && isWanted(winner) ? winner : undefined);
      if (typeof it === 'string' || !it.entry?.content || it.entry.shared || it.owner === 'ours') continue;
      const { found, entry } = it;
      if (paths?.includes(found.file) === false || (!found.content && (found.stats || action === 'keep'))) continue;
      this.plan.edits.push(found.file);
      const owner = it.owner === 'unclear' || it.owner === 'updated' ? 'edited' : it.owner;
      this.apply({ ...it, ...entry, entry, owner }, action === 'keep' ? 'accept' : 'place');
    }
  }

  /** Takes out of the record whatever has become part of a linked source. */
  releaseSources(): void {
    for (const { key, path } of [...this.site.files.values(), ...this.adopted.values()]) {
      if (!this.entries.has(key) && this.sources.holding(this.locate(path))) this.release(key, this.locate(path));
    }
  }

  /** The file is someone else's from now on. A purge must not put an older original over it. */
  release(key: string, file: string): void {
    const entry = this.site.files.get(key);
    const { original = null, content = null } = entry ?? {};
    if (original && !same(original, observe(file).content))
      this.save(key, file, original, content ? 'older' : 'homeless');
    if (this.adopted.has(key) && this.sources.holding(file)) this.plan.unadopted.push(key);
    this.remember(key, null);
  }

  save(key: string, file: string, content: Content, why: Keep['why']): void {
    const path = this.site.pathOf(file);
    const isOnItsWay = this.steps.at(-1)?.path === path && same(this.steps.at(-1)?.from, content);
    if (isOnItsWay || this.site.copyOf(key, content)) this.keep.push({ path, content, why });
  }

  /** Notes the folders that the steps will make, and refuses a file that stands where one of them is needed. */
  finish(): void {
    const needed = foldersAbove(this.steps.flatMap(({ path, to }) => (to ? path : [])));
    const missing = [...this.spelling.missingFolders].map((folder) => this.site.pathOf(folder));
    this.newFolders = missing.filter((folder) => needed.has(folder));
    const blocker = this.newFolders
      .map((folder) => join(this.site.dir, folder))
      .find((folder) => !this.removed.has(folder) && statIfThere(folder));
    if (blocker) throw inTheWay(blocker);
  }

  /** An edit through a link spoils the stored file, but an equal file elsewhere in the game can make it good. */
  private findSpares(): void {
    const { contents, db } = this.site.library;
    for (const { path, content } of this.site.files.values()) {
      if (!content || !isLinkable(path, content) || this.isStored(content) || !isInAnyPackage(db, content.hash))
        continue;
      const found = observe(this.locate(path), content);
      if (found.stats && same(found.content, content) && !isLinkedTo(found.stats, contents.path(content)))
        this.plan.toStore.set(content.hash, found.file);
    }
  }

  private isStored(content: Content): boolean {
    return this.plan.toStore.has(content.hash) || this.site.library.contents.has(content);
  }

  /** For a path in a linked source, returns that source. */
  private examine(key: string, winner: Winner | undefined): Case | string {
    const { site } = this;
    const [recorded, adopted] = [site.files.get(key), this.adopted.get(key)];
    const { path } = (winner?.placement ?? recorded ?? adopted) as { path: string };
    if (key.startsWith(`${site.root}/${RECORD_FOLDER}/`))
      throw new UserError(`no mod may have files in ${RECORD_FOLDER}`, { file: path });
    const { file, exists } = this.spelling.find(site.dir, path);
    const source = this.sources.holding(file);
    if (source) {
      this.release(key, file);
      return source;
    }

    const content = winner ? contentOfPayload(winner.placement.content, site.library.contents) : null;
    const expected = recorded?.content ?? adopted;
    const isTrusted = same(content, expected) || (expected?.size ?? 0) > LARGEST_REREAD;
    const nothing = { file, content: null, stats: undefined };
    const found = !exists ? nothing : isTrusted ? observe(file, expected, adopted) : observe(file);
    let entry = recorded;
    // An adopted file that no deploy has reached yet is both what we placed and what was there before.
    if (!entry && adopted && found.content && (same(found.content, adopted) || same(content, adopted))) {
      const own = { hash: adopted.hash, size: adopted.size };
      entry = { key, root: site.root, path, mod: adopted.mod, content: own, original: own, shared: null };
    }
    const owner = ownerOf(site, found, entry, adopted);
    const mod = winner?.mod.id ?? entry?.mod ?? null;
    return { key, path, mod, found, owner, entry, content, rewritten: winner?.placement.rewritten === true };
  }

  /** True when what we set aside is the user's own copy of a mod that is now off or removed. */
  private isHandInstalled({ key, entry }: Case, winner: Winner | undefined): boolean {
    if (!entry?.original) return false;
    if (this.adopted.has(key)) return true;
    const copy = winner && this.site.copyOf(key, entry.original);
    return Boolean(copy && this.game.deploy.isCopyOf?.(fileSource(copy), winner.mod));
  }

  /** Picks the table's column for a deploy or a purge, and says what has drifted. */
  private deploy(it: Case, winner: Winner | undefined, staysEmpty: () => boolean): void {
    const { found, entry, content } = it;
    const placed = entry?.content;
    const isUnchanged = content !== null && same(content, placed);
    const isKept = found.content !== null && found.content.hash === entry?.edit;
    const isAccepted = isUnchanged && (isKept || (it.rewritten && found.content !== null));
    const message = placed && !isKept && !isAccepted && DRIFT[it.owner];
    if (message) this.plan.drift.push({ kind: found.content ? 'modified' : 'missing', path: found.file, message });
    if (isAccepted && isKept && !it.rewritten) this.plan.edits.push(found.file);

    const payload = winner?.placement.content;
    const isMade = payload && !('hash' in payload);
    if (content && isMade && !(isUnchanged && it.owner === 'ours')) this.plan.toStore.set(content.hash, payload);
    if (message && isUnchanged && it.owner === 'edited' && !this.isStored(content)) {
      const text =
        "This large file was changed in place, and the library's copy with it, so the changed version stays.";
      const fix = 'Install the mod again to get its own file back, or keep your version.';
      this.plan.findings.push(warning('edited-through-link', text, { mod: it.mod, file: found.file, fix }));
      return;
    }
    const isOnlyCopy =
      it.owner === 'ours' && !isUnchanged && !same(placed, entry?.original) && !this.isStored(placed as Content);
    const wish = content ? (isAccepted ? 'accept' : 'place') : staysEmpty() ? 'empty' : 'leave';
    this.apply(isOnlyCopy ? { ...it, owner: 'onlyCopy' } : it, wish);
  }

  /** Turns a cell of the table into a step, a line of the record and copies to keep. */
  private apply({ key, path, mod, found, owner, entry, content, rewritten }: Case, wish: Wish): void {
    const { site, plan } = this;
    const { contents } = site.library;
    const { file, stats } = found;
    const { put, aside, keep } = TABLE[owner][wish];
    const versions = { mod: content, found: found.content, original: entry?.original ?? null, nothing: null };
    const original = aside && versions[aside];
    let result = versions[put];

    if (stats && !found.content && result && !this.makesWay(found)) {
      if (put === 'mod') throw inTheWay(file);
      this.save(key, file, result, 'homeless');
      result = null;
    } else if (put === 'original' && result && !same(result, found.content) && !site.copyOf(key, result)) {
      const fix = 'Have your store verify the game, or install that file again.';
      plan.findings.push(warning('original-lost', 'The file that a mod replaced here is gone.', { file, fix }));
      result = null;
    }

    const placed = put === 'nothing' ? null : content;
    const edit = put === 'found' ? found.content?.hash : undefined;
    const isRecorded = aside !== null && (placed ?? original) !== null;
    this.remember(
      key,
      isRecorded ? { key, root: site.root, path, mod, content: placed, original, shared: null, edit } : null,
    );

    // An adopted file is the user's own, and stays or comes back as it was.
    const isTheirs = put !== 'mod' || (this.adopted.has(key) && same(content, original));
    const method = isTheirs ? 'restore' : !rewritten && isLinkable(path, content as Content) ? 'link' : 'copy';
    const isForeign = found.content !== null && owner !== 'ours';
    const isChange = !same(found.content, result);
    if (isChange || (!isTheirs && (isForeign || this.sharesEdits(key, found, method)))) {
      const setsAside = found.content !== null && (isForeign || versions.original !== null);
      this.steps.push({
        path: site.pathOf(file),
        from: found.content,
        to: result,
        method,
        setsAside,
        seen: found.content && sizeAndDate(stats),
      });
      if (!result) this.removed.add(file);
      if (isForeign && stats && entry?.content && isLinkedTo(stats, contents.path(entry.content)))
        plan.spoiled.push(entry.content);
    }
    if (isChange) {
      const action = put === 'mod' ? (found.content ? 'replace' : 'add') : result ? 'restore' : 'remove';
      plan.changes.push({ action, path: file, mod, backup: isForeign });
    }
    for (const which of keep) {
      const lost = versions[which];
      const why =
        which === 'found'
          ? owner === 'onlyCopy'
            ? owner
            : 'edited'
          : owner === 'unclear' && entry?.content
            ? owner
            : 'older';
      if (lost && !same(lost, result)) this.save(key, file, lost, why);
    }
  }

  /** True for a file of ours with a name that it should not have, as earlier releases made one file of equal ones. */
  private sharesEdits(key: string, { content, stats }: Found, method: Step['method']): boolean {
    if (!content || !stats || stats.nlink === 1) return false;
    const { site } = this;
    const names = [site.witnessPath(key), ...(method === 'link' ? [site.library.contents.path(content)] : [])];
    return stats.nlink > 1 + names.filter((name) => isLinkedTo(stats, name)).length && this.isStored(content);
  }

  /** True for a folder of ours that this plan leaves empty. */
  private makesWay({ file, stats }: Found): boolean {
    const ours = new Set(this.site.folders.map(pathKey));
    const goes = (path: string, isFolder: boolean): boolean =>
      isFolder
        ? ours.has(pathKey(this.site.pathOf(path))) &&
          readdirSync(path, { withFileTypes: true }).every((it) => goes(join(path, it.name), it.isDirectory()))
        : this.removed.has(path);
    return goes(file, stats?.isDirectory() === true);
  }
}
