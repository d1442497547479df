// A deploy makes the game's folders match the mod list. This file runs one, in a worker.
//
// - A game has two roots, its own folder and the user folder. Each carries a deploy record of what we placed at each
//   path, and of the original that was there before (deploy-root.ts).
// - Planning changes nothing. For each path, owner.ts says whose file is there now, planner.ts says what the list
//   wants, and the table in decide.ts says what to do.
// - execute.ts writes a journal of the steps, sets other people's files aside, changes the files and commits. A journal
//   that is found later is finished or rolled back (journal.ts).
// - A file that would otherwise be lost goes to the kept folder in the home.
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
import { DeployRoot, foldersOf, keyOf, type LibraryHandle, ROOTS } from './deploy-root.ts';
import { execute, recover } from './execute.ts';
import { isUnfinished } from './journal.ts';
import { afterLeaving } from './leave.ts';
import { LinkedSources } from './linked-sources.ts';
import { sameContent, sizeAndDateOf } from './observe.ts';
import { planNewOriginal, planOrderFile, turnedOffIn } from './order-files.ts';
import { Plan, RootPlan } from './plan.ts';
import { findIntactCopies, planEdits, planFiles, planFolders } from './planner.ts';
import { refuseWhileAway, rootsAway } from './presence.ts';
import { SharedProgress } from './shared-progress.ts';
import { chooseWinners, isWanted, listedMods, type ModToDeploy, modOpener, type Winner } from './wanted.ts';

export type Goal =
  | { action: 'deploy' | 'dry-run' | 'status'; mods: ModToDeploy[] }
  | { action: 'keep' | 'revert'; paths?: string[]; mods: ModToDeploy[] }
  | { action: 'purge' }
  /** Purges the roots that are present, before the game is moved `to` other folders or, with null, removed. */
  | { action: 'leave'; to: GameFolders | null }
  | { action: 'recover' }
  /** Takes files that are part of a linked source out of the record. */
  | { action: 'disown' }
  | { action: 'adopt'; files: AdoptedFile[] };

export interface DeployRequest {
  game: GameRef;
  home: string;
  goal: Goal;
  scratch: string;
  sharedProgress: SharedArrayBuffer;
  /** The most changes, and the most drifted files, to list in the outcome. */
  limit?: number;
}

export type DeployOutcome = Pick<Plan, 'changes' | 'drift' | 'edits' | 'findings' | 'stayOurs' | 'turnedOff'> &
  Pick<DeployResult, 'kept' | 'changeCount'> & {
    driftCount: number;
    deployedFiles: number;
    isUnfinished: boolean;
  };

function folderFindings(game: Game, rootPlans: RootPlan[], mods: ListedMod[], winners: Map<string, Winner>): Finding[] {
  const { deployRoot, sources, plan } = rootPlans[0] as RootPlan;
  const isOurs = ({ path: file }: DiskPath): boolean =>
    sources.inPlace.values().some((folder) => isInside(folder, file)) ||
    rootPlans.some(({ deployRoot: { root, dir, files }, adopted }) => {
      const key = keyOf({ root, path: relative(dir, file) });
      const winner = winners.get(key);
      return (
        files.has(key) ||
        (winner && isWanted(winner)) ||
        (adopted.has(key) && adopted.get(key)?.seen === sizeAndDateOf(file))
      );
    });
  const findings = game.deploy.survey?.(mods, isOurs, modOpener(deployRoot.library, plan)) ?? [];

  const notInLibrary = rootPlans.flatMap(({ keep }) => keep).filter(({ why }) => why === 'onlyCopy').length;
  if (notInLibrary === 0) return findings;
  const message = `${notInLibrary} deployed ${notInLibrary === 1 ? 'file is' : 'files are'} not in this library. A deploy moves them to the kept folder.`;
  const fix = 'To go on playing with those mods, install them again, or adopt those that lie in the mods folder.';
  return [finding('deployed-elsewhere', message, { fix }), ...findings];
}

function planDisowning(rootPlan: RootPlan): void {
  for (const { key, path } of new Map<string, Target & { key: string }>([
    ...rootPlan.adopted,
    ...rootPlan.deployRoot.files,
  ]).values())
    if (rootPlan.sources.sourceContaining(rootPlan.locate(path))) rootPlan.disown(key, rootPlan.locate(path));
}

function planFor(goal: Goal, game: Game, plan: Plan, rootPlans: RootPlan[]): void {
  const orderFiles = rootPlans.flatMap((rootPlan) =>
    orderFilesOf(game)
      .filter(({ root }) => root === rootPlan.deployRoot.root)
      .map((orderFile) => ({ rootPlan, orderFile })),
  );
  const match = (mods: ListedMod[] | null, winners: Map<string, Winner> | null): void => {
    for (const rootPlan of rootPlans) planFiles(rootPlan, game, winners);
    // Order files come last, so that they never name a file that is not there yet.
    for (const { rootPlan, orderFile } of orderFiles) planOrderFile(rootPlan, orderFile, mods);
  };
  if (goal.action !== 'disown' && goal.action !== 'adopt') rootPlans.forEach(findIntactCopies);
  if (goal.action === 'purge' || goal.action === 'leave') match(null, null);
  if (goal.action === 'disown') for (const rootPlan of rootPlans) planDisowning(rootPlan);
  if (goal.action === 'adopt') {
    for (const { rootPlan, orderFile } of orderFiles) planNewOriginal(rootPlan, orderFile);
    for (const file of goal.files) {
      const rootPlan = rootPlans.find(({ deployRoot }) => deployRoot.root === file.root) as RootPlan;
      const { content, original, edit } = rootPlan.deployRoot.files.get(file.key) ?? {};
      const isDeployed =
        content && !rootPlan.adopted.has(file.key) && (sameContent(content, file) || edit === file.hash);
      if (isDeployed && !sameContent(content, original)) plan.stayOurs.push(file.key);
      else rootPlan.disown(file.key, rootPlan.locate(file.path));
    }
  }
  if (!('mods' in goal)) return;

  const { deployRoot, sources } = rootPlans[0] as RootPlan;
  const mods = listedMods(deployRoot.library, game, goal.mods, sources);
  const { winners, findings } = chooseWinners(
    game,
    rootPlans.map((it) => it.deployRoot),
    mods,
    sources,
    modOpener(deployRoot.library, plan),
  );
  if (goal.action !== 'keep' && goal.action !== 'revert') {
    match(mods, winners);
    plan.findings.push(...findings, ...folderFindings(game, rootPlans, mods, winners));
    return;
  }
  for (const rootPlan of rootPlans) planEdits(rootPlan, game, goal.action, winners, goal.paths);
  const switched = (goal.action === 'keep' ? orderFiles : [])
    .map(({ rootPlan, orderFile }) => turnedOffIn(rootPlan, orderFile, mods))
    .filter(({ file, ids }) => ids.length > 0 && goal.paths?.includes(file) !== false);
  const missed = goal.paths?.find((path) => !plan.edits.includes(path) && !switched.some(({ file }) => file === path));
  if (missed) throw new UserError('this is not a deployed file that was changed', { file: missed });
  plan.turnedOff.push(...switched.flatMap(({ ids }) => ids));
}

/** Every goal but `status` needs the lock. Each looks at the disk afresh. */
export function runDeploy({ goal, limit, home, ...request }: DeployRequest, contents: ContentStore): DeployOutcome {
  const game = gameOf(request.game);
  using db = new Database(libraryFile(home));
  const library: LibraryHandle = { db, contents, home, game: game.id };
  const { action } = goal;
  if (action !== 'leave' && action !== 'disown') refuseWhileAway(db, game);
  const away = rootsAway(db, game);
  const deployRoots = ROOTS.filter((root) => !away.includes(root)).map((root) => new DeployRoot(library, game, root));
  const kept = action === 'status' ? [] : recover(library, deployRoots);

  const plan = new Plan();
  const [sources, adopted] = [new LinkedSources(db, game), readAdoptedFiles(db, game.id)];
  const rootPlans =
    action === 'recover'
      ? []
      : deployRoots.map((deployRoot) => new RootPlan(plan, deployRoot.load(), sources, adopted));
  if (readRecordHash(db, game.id) !== hashValue(deployRoots.map(({ recordHash }) => recordHash)))
    for (const { deployRoot } of rootPlans) deployRoot.addFilesDeployedSince();
  planFor(goal, game, plan, rootPlans);
  for (const rootPlan of rootPlans) planFolders(rootPlan);

  const isNeedless =
    action === 'disown' && plan.unadopted.length === 0 && rootPlans.every((it) => it.entries.size === 0);
  if (!['status', 'dry-run', 'recover'].includes(action) && !isNeedless)
    kept.push(...execute(library, plan, rootPlans, request.scratch, new SharedProgress(request.sharedProgress)));
  if (action === 'leave') kept.push(...afterLeaving(library, game, deployRoots, goal.to));
  if (action === 'deploy' || action === 'purge' || (action === 'leave' && away.length === 0)) {
    setDeployedAt(db, game.id, action === 'deploy' ? Date.now() : null);
    const { dir, userDir } = foldersOf(game);
    const { forced, makesUserDir } = readFolderFlags(db, game.id);
    saveFolderFlags(db, game.id, {
      forced: forced && !game.locate.recognises(onDisk(dir)),
      makesUserDir: makesUserDir && sizeAndDateOf(userDir ?? dir) === null,
    });
    contents.removeLegacyCopies();
  }

  return {
    changes: plan.changes.slice(0, limit),
    changeCount: plan.changes.length,
    // Order files with mods turned off come first, so that `limit` does not cut them off.
    drift: plan.drift.toSorted((a, b) => Number('turnedOff' in b) - Number('turnedOff' in a)).slice(0, limit),
    driftCount: plan.drift.length,
    edits: plan.edits,
    findings: plan.findings,
    kept,
    stayOurs: plan.stayOurs,
    turnedOff: plan.turnedOff,
    deployedFiles: deployRoots.reduce(
      (sum, { files }) => sum + [...files.values()].filter((it) => !it.shared).length,
      0,
    ),
    isUnfinished: deployRoots.some(isUnfinished),
  };
}
