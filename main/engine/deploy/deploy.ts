import { basename } from 'node:path';
import type { Output } from '../../../shared/api.ts';
import type { DeployResult } from '../../../shared/model.ts';
import { readBisect } from '../../store/games.ts';
import { rebuildStale } from '../build/linked.ts';
import { refreshIndex } from '../conflicts/reindex.ts';
import type { Context } from '../context.ts';
import { exclusively } from '../exclusive.ts';
import { type Game, type GameFolders, refOf } from '../game.ts';
import { withHistoryEntry } from '../history/entry.ts';
import type { Progress } from '../jobs.ts';
import { enableMods, libraryOf } from '../library/mods.ts';
import { patchMod, refreshPatch } from '../patch/patch.ts';
import { errorsIn, uniqueBySeverity } from '../problems/problems.ts';
import { finding } from '../rules.ts';
import type { DeployOutcome, Goal } from './deploy.task.ts';
import { folderAway, refuseWhileAway } from './presence.ts';
import { SharedProgress } from './shared-progress.ts';
import type { ModToDeploy } from './wanted.ts';

const REPORT_EVERY_MS = 80;

interface Options {
  dryRun?: boolean;
  /** The most changes to list in the result. */
  limit?: number;
}

/** All listed mods, and the patch at the end of the list that wins. */
export function modsToDeploy(context: Context, game: Game): ModToDeploy[] {
  const mods = libraryOf(context, game).map(({ id, enabled, info, package: stored }) => ({
    id,
    enabled,
    info,
    package: stored,
  }));
  const patch = patchMod(context, game);
  return !patch ? mods : game.order.wins === 'first' ? [patch, ...mods] : [...mods, patch];
}

/** Runs `runDeploy` on the deploy thread, and passes progress and cancellation between it and the job. */
export async function runDeployTask(
  context: Context,
  game: Game,
  goal: Goal,
  progress: Progress | null,
  limit?: number,
): Promise<DeployOutcome> {
  const sharedProgress = new SharedProgress();
  const timer = progress && setInterval(() => progress.report(...sharedProgress.read()), REPORT_EVERY_MS);
  progress?.signal.throwIfAborted();
  progress?.signal.addEventListener('abort', () => sharedProgress.cancel());
  const run = (scratch: string) =>
    context.deployThread.run('runDeploy', {
      game: refOf(game),
      home: context.home,
      goal,
      scratch,
      sharedProgress: sharedProgress.memory,
      limit,
    });
  return (progress ? context.scratch.within(run) : run('')).finally(() => clearInterval(timer ?? undefined));
}

function resultOf({ changes, changeCount, findings, kept }: DeployOutcome, dryRun = false): DeployResult {
  return { dryRun, changes, changeCount, builds: [], findings, kept };
}

/** Deploys the packages as they were last built. The caller holds the lock. */
export async function deployBuilt(
  context: Context,
  game: Game,
  progress: Progress,
  { dryRun, limit }: Options = {},
): Promise<DeployResult> {
  refuseWhileAway(context.db, game);
  await refreshPatch(context, game, progress);
  const goal = { action: dryRun ? 'dry-run' : 'deploy', mods: modsToDeploy(context, game) } as const;
  return resultOf(await runDeployTask(context, game, goal, progress, limit), dryRun);
}

/** Removes all that we deployed and puts the originals back. The caller holds the lock. */
export async function purgeWithinJob(
  context: Context,
  game: Game,
  progress: Progress,
  limit?: number,
): Promise<DeployResult> {
  return resultOf(await runDeployTask(context, game, { action: 'purge' }, progress, limit));
}

/** Purges those of the game's folders that are there, before it moves `to` others or is removed. */
export async function purgeBeforeLeaving(
  context: Context,
  game: Game,
  to: GameFolders | null,
  progress: Progress,
): Promise<DeployResult> {
  const file = context.added(game.id).setup.deployedAt && folderAway(context.db, game);
  const result = resultOf(await runDeployTask(context, game, { action: 'leave', to }, progress));
  const message = 'This folder is not there, so its mods were not taken out.';
  const fix = 'If it comes back, add the game again and purge.';
  return {
    ...result,
    findings: [...result.findings, ...(file ? [finding('game-missing', message, { file, fix, milder: true })] : [])],
  };
}

export const keptNotice = ({ path, keptAt }: DeployResult['kept'][number]): string =>
  `The earlier ${basename(path)} is kept at ${keptAt}`;

/** Drops files in linked sources from the deploy record, so that no purge deletes them. Call it when links change. */
export async function disownSourceFiles(
  context: Context,
  game: Game,
  progress: Progress,
): Promise<DeployResult['kept']> {
  return (await runDeployTask(context, game, { action: 'disown' }, progress)).kept;
}

/** Deploys on save and bisect trials get no entry, as they would crowd out what the user did. */
function noteInHistory({ db }: Context, game: Game, kind: 'deploy' | 'purge', { changeCount }: DeployResult): void {
  if (changeCount === 0 || readBisect(db, game.id)) return;
  const label = kind === 'purge' ? 'Purged' : `Deployed ${changeCount} ${changeCount === 1 ? 'change' : 'changes'}`;
  withHistoryEntry(db, game, kind, () => label);
}

/** A dry run also rebuilds linked mods, as the plan depends on their output. It writes only to the store. */
export async function deploy(context: Context, game: Game, options: Options = {}): Promise<DeployResult> {
  await refreshIndex(context, game);
  return exclusively(context, game, options.dryRun ? 'Planning' : 'Deploying', async (progress) => {
    const builds = await rebuildStale(context, game, 'deploy', progress);
    // The checks run beside the deploy, and their failure must not end the job while it is still writing.
    const errors = errorsIn(context, game).catch(() => []);
    const result = await deployBuilt(context, game, progress, options);
    if (!options.dryRun) noteInHistory(context, game, 'deploy', result);
    return { ...result, builds, findings: uniqueBySeverity([...(await errors), ...result.findings]) };
  });
}

export function purge(context: Context, game: Game, limit?: number): Promise<DeployResult> {
  return exclusively(context, game, 'Purging', async (progress) => {
    const result = await purgeWithinJob(context, game, progress, limit);
    noteInHistory(context, game, 'purge', result);
    return result;
  });
}

/** Keeps or reverts what someone did to deployed files, all of them or these, and deploys nothing else. */
export function keepOrRevertEdits(
  context: Context,
  game: Game,
  action: 'keep' | 'revert',
  paths?: string[],
): Promise<Output<'deploy.settle'>> {
  const label = action === 'keep' ? 'Keeping changes' : 'Reverting changes';
  return exclusively(context, game, label, async (progress) => {
    const outcome = await runDeployTask(context, game, { action, paths, mods: modsToDeploy(context, game) }, progress);
    const disabled = libraryOf(context, game)
      .filter(({ id, info }) => outcome.turnedOff.includes(id) && !game.protects?.(info))
      .map(({ id }) => id);
    if (disabled.length > 0) enableMods(context, game, disabled, false);
    return { ...resultOf(outcome), disabled };
  });
}
