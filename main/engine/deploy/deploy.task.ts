import { relative } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { DeployResult, Finding } from '../../../shared/model.ts';
import type { DiskPath, ListedMod, Target } from '../../games/contract/index.ts';
import { hashValue } from '../../platform/hash.ts';
import { isInside } from '../../platform/paths.ts';
import { type AdoptedFile, readAdoptedFiles } from '../../store/adopted.ts';
import type { ContentStore } from '../../store/contents.ts';
import { Database, libraryFile } from '../../store/database.ts';
import { readRecordHash, setDeployedAt } from '../../store/deployment.ts';
import { readFolderFlags, saveFolderFlags } from '../../store/games.ts';
import { onDisk } from '../disk.ts';
import { type Game, type GameFolders, type GameRef, gameOf, orderFilesOf } from '../game.ts';
import { finding } from '../rules.ts';
import { execute, recover } from './execute.ts';
import { Gauge } from './gauge.ts';
import { isUnfinished } from './journal.ts';
import { afterLeaving } from './leave.ts';
import { glanceAt, same } from './observe.ts';
import { planOrderFile, renewOriginal, turnedOffIn } from './order-files.ts';
import { Plan, SitePlan } from './plan.ts';
import { findSpares, planEdits, planFiles, planFolders } from './planner.ts';
import { refuseWhileAway, rootsAway } from './presence.ts';
import { foldersOf, keyOf, type Library, ROOTS, Site } from './site.ts';
import { Sources } from './sources.ts';
import { isWanted, layOut, listedMods, type ModToDeploy, opener, type Winner } from './wanted.ts';

export type Goal =
  | { action: 'deploy' | 'dry-run' | 'status'; mods: ModToDeploy[] }
  | { action: 'keep' | 'revert'; paths?: string[]; mods: ModToDeploy[] }
  | { action: 'purge' }
  /** A purge of those folders that are there, before the game moves `to` others or is removed. */
  | { action: 'leave'; to: GameFolders | null }
  | { action: 'recover' }
  /** Takes files that are part of a linked source out of the record. */
  | { action: 'release' }
  | { action: 'adopt'; files: AdoptedFile[] };

export interface DeployRequest {
  game: GameRef;
  home: string;
  goal: Goal;
  scratch: string;
  gauge: SharedArrayBuffer;
  /** How many changes, and how much drift, to name. */
  limit?: number;
}

export type DeployOutcome = Pick<Plan, 'changes' | 'drift' | 'edits' | 'findings' | 'stayOurs' | 'turnedOff'> &
  Pick<DeployResult, 'kept' | 'changeCount'> & {
    driftCount: number;
    deployedFiles: number;
    isUnfinished: boolean;
  };

function survey(game: Game, sitePlans: SitePlan[], mods: ListedMod[], winners: Map<string, Winner>): Finding[] {
  const { site, sources, plan } = sitePlans[0] as SitePlan;
  const isOurs = ({ path: file }: DiskPath): boolean =>
    sources.inPlace.values().some((folder) => isInside(folder, file)) ||
    sitePlans.some(({ site: { root, dir, files }, adopted }) => {
      const key = keyOf({ root, path: relative(dir, file) });
      const winner = winners.get(key);
      return (
        files.has(key) ||
        (winner && isWanted(winner)) ||
        (adopted.has(key) && adopted.get(key)?.seen === glanceAt(file))
      );
    });
  const findings = game.deploy.survey?.(mods, isOurs, opener(site.library, plan)) ?? [];

  const strays = sitePlans.flatMap(({ keep }) => keep).filter(({ why }) => why === 'onlyCopy').length;
  if (strays === 0) return findings;
  const message = `${strays} deployed ${strays === 1 ? 'file is' : 'files are'} not in this library. A deploy moves them to the kept folder.`;
  const fix = 'To go on playing with those mods, install them again, or adopt those that lie in the mods folder.';
  return [finding('deployed-elsewhere', message, { fix }), ...findings];
}

function releaseSources(sitePlan: SitePlan): void {
  for (const { key, path } of new Map<string, Target & { key: string }>([
    ...sitePlan.adopted,
    ...sitePlan.site.files,
  ]).values())
    if (sitePlan.sources.holding(sitePlan.locate(path))) sitePlan.release(key, sitePlan.locate(path));
}

function planFor(goal: Goal, game: Game, plan: Plan, sitePlans: SitePlan[]): void {
  const orderFiles = sitePlans.flatMap((sitePlan) =>
    orderFilesOf(game)
      .filter(({ root }) => root === sitePlan.site.root)
      .map((shared) => ({ sitePlan, shared })),
  );
  const match = (mods: ListedMod[] | null, winners: Map<string, Winner> | null): void => {
    for (const sitePlan of sitePlans) planFiles(sitePlan, game, winners);
    // Last, so that the order never names a file that is not there yet.
    for (const { sitePlan, shared } of orderFiles) planOrderFile(sitePlan, shared, mods);
  };
  if (goal.action !== 'release' && goal.action !== 'adopt') sitePlans.forEach(findSpares);
  if (goal.action === 'purge' || goal.action === 'leave') match(null, null);
  if (goal.action === 'release') for (const sitePlan of sitePlans) releaseSources(sitePlan);
  if (goal.action === 'adopt') {
    for (const { sitePlan, shared } of orderFiles) renewOriginal(sitePlan, shared);
    for (const file of goal.files) {
      const sitePlan = sitePlans.find(({ site }) => site.root === file.root) as SitePlan;
      const { content, original, edit } = sitePlan.site.files.get(file.key) ?? {};
      const isDeployed = content && !sitePlan.adopted.has(file.key) && (same(content, file) || edit === file.hash);
      if (isDeployed && !same(content, original)) plan.stayOurs.push(file.key);
      else sitePlan.release(file.key, sitePlan.locate(file.path));
    }
  }
  if (!('mods' in goal)) return;

  const { site, sources } = sitePlans[0] as SitePlan;
  const mods = listedMods(site.library, game, goal.mods, sources);
  const { winners, findings } = layOut(
    game,
    sitePlans.map((it) => it.site),
    mods,
    sources,
    opener(site.library, plan),
  );
  if (goal.action !== 'keep' && goal.action !== 'revert') {
    match(mods, winners);
    plan.findings.push(...findings, ...survey(game, sitePlans, mods, winners));
    return;
  }
  for (const sitePlan of sitePlans) planEdits(sitePlan, game, goal.action, winners, goal.paths);
  const switched = (goal.action === 'keep' ? orderFiles : [])
    .map(({ sitePlan, shared }) => turnedOffIn(sitePlan, shared, mods))
    .filter(({ file, ids }) => ids.length > 0 && goal.paths?.includes(file) !== false);
  const missed = goal.paths?.find((path) => !plan.edits.includes(path) && !switched.some(({ file }) => file === path));
  if (missed) throw new UserError('this is not a deployed file that was changed', { file: missed });
  plan.turnedOff.push(...switched.flatMap(({ ids }) => ids));
}

/** Every goal but `status` needs the lock. Each looks at the disk afresh. */
export function runDeploy({ goal, limit, home, ...request }: DeployRequest, contents: ContentStore): DeployOutcome {
  const game = gameOf(request.game);
  using db = new Database(libraryFile(home));
  const library: Library = { db, contents, home, game: game.id };
  const { action } = goal;
  if (action !== 'leave' && action !== 'release') refuseWhileAway(db, game);
  const away = rootsAway(db, game);
  const sites = ROOTS.filter((root) => !away.includes(root)).map((root) => new Site(library, game, root));
  const kept = action === 'status' ? [] : recover(library, sites);

  const plan = new Plan();
  const [sources, adopted] = [new Sources(db, game), readAdoptedFiles(db, game.id)];
  const sitePlans = action === 'recover' ? [] : sites.map((site) => new SitePlan(plan, site.load(), sources, adopted));
  if (readRecordHash(db, game.id) !== hashValue(sites.map(({ recordHash }) => recordHash)))
    for (const { site } of sitePlans) site.recallLater();
  planFor(goal, game, plan, sitePlans);
  for (const sitePlan of sitePlans) planFolders(sitePlan);

  const isNeedless =
    action === 'release' && plan.unadopted.length === 0 && sitePlans.every((it) => it.entries.size === 0);
  if (!['status', 'dry-run', 'recover'].includes(action) && !isNeedless)
    kept.push(...execute(library, plan, sitePlans, request.scratch, new Gauge(request.gauge)));
  if (action === 'leave') kept.push(...afterLeaving(library, game, sites, goal.to));
  if (action === 'deploy' || action === 'purge' || (action === 'leave' && away.length === 0)) {
    setDeployedAt(db, game.id, action === 'deploy' ? Date.now() : null);
    const { dir, userDir } = foldersOf(game);
    const { forced, makesUserDir } = readFolderFlags(db, game.id);
    saveFolderFlags(db, game.id, {
      forced: forced && !game.locate.recognises(onDisk(dir)),
      makesUserDir: makesUserDir && glanceAt(userDir ?? dir) === null,
    });
    contents.removeLegacyCopies();
  }

  return {
    changes: plan.changes.slice(0, limit),
    changeCount: plan.changes.length,
    // What can be said of an order file comes first, as it may be all that a short list shows.
    drift: plan.drift.toSorted((a, b) => Number('turnedOff' in b) - Number('turnedOff' in a)).slice(0, limit),
    driftCount: plan.drift.length,
    edits: plan.edits,
    findings: plan.findings,
    kept,
    stayOurs: plan.stayOurs,
    turnedOff: plan.turnedOff,
    deployedFiles: sites.reduce((sum, { files }) => sum + [...files.values()].filter((it) => !it.shared).length, 0),
    isUnfinished: sites.some(isUnfinished),
  };
}
