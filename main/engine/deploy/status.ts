import { toErrorData } from '../../../shared/errors.ts';
import type { Finding, Status } from '../../../shared/model.ts';
import { PATCH_ID } from '../../../shared/patch.ts';
import { countDeployedFiles, hasJournal } from '../../store/deployment.ts';
import { staleMods } from '../build/linked.ts';
import { refreshIndex } from '../conflicts/reindex.ts';
import type { Context } from '../context.ts';
import { lockHome } from '../exclusive.ts';
import type { Game } from '../game.ts';
import { log } from '../log.ts';
import { isPatchStale } from '../patch/patch.ts';
import { errorsIn, uniqueBySeverity } from '../problems/problems.ts';
import { finding } from '../rules.ts';
import type { DeployOutcome } from './deploy.task.ts';
import { modsToDeploy, runDeployTask } from './deploy.ts';
import { Plan } from './plan.ts';
import { AWAY_FIX, folderAway } from './presence.ts';

function outcomeWithoutPlan(context: Context, game: Game, finding: Finding): DeployOutcome {
  const nothing = { ...new Plan(), changeCount: 0, driftCount: 0, kept: [] };
  return {
    ...nothing,
    deployedFiles: countDeployedFiles(context.db, game.id),
    findings: [finding],
    isUnfinished: false,
  };
}

/** Waits for a deploy that is under way, and finishes or undoes one that died. False if that cannot be done yet. */
async function recoverIfInterrupted(context: Context, game: Game): Promise<boolean> {
  if (!hasJournal(context.db, game.id)) return true;
  await context.jobs
    .run(game.id, 'Checking the last deploy', async (progress) => {
      const unlock = await lockHome(context, progress);
      const { kept } = await runDeployTask(context, game, { action: 'recover' }, progress).finally(unlock);
      for (const { path, keptAt } of kept) log(context.home, `${game.id} A version of ${path} is kept at ${keptAt}`);
    })
    .catch(() => undefined);
  return !hasJournal(context.db, game.id);
}

export async function status(context: Context, game: Game, limit?: number): Promise<Status> {
  await refreshIndex(context, game);
  const isRecovered = await recoverIfInterrupted(context, game);
  const { deployedAt } = context.added(game.id).setup;
  const away = folderAway(context.db, game);
  const blocked = (cause: unknown): DeployOutcome => {
    const { reason, file, line } = toErrorData(cause);
    const obstacle = away
      ? finding('game-missing', `This folder of ${game.name} is not there.`, { file: away, fix: AWAY_FIX })
      : finding('deploy-blocked', `Cannot deploy: ${reason}`, { file, line });
    return outcomeWithoutPlan(context, game, obstacle);
  };
  const [plan, unbuilt, errors] = await Promise.all([
    runDeployTask(context, game, { action: 'status', mods: modsToDeploy(context, game) }, null, limit).catch(blocked),
    staleMods(context, game),
    errorsIn(context, game),
  ]);
  // If a deploy ran meanwhile, its changes would look like drift, so the status is worked out again.
  const overtaken = hasJournal(context.db, game.id) || context.added(game.id).setup.deployedAt !== deployedAt;
  if (isRecovered && overtaken) return status(context, game, limit);

  const stale = [...unbuilt.map((mod) => mod.id), ...(isPatchStale(context, game) ? [PATCH_ID] : [])];
  const isBlocked = away !== null || plan.findings.some(({ rule }) => rule === 'deploy-blocked');
  const pending = plan.changeCount + stale.length > 0 || isBlocked;
  const isWhole = isRecovered && !plan.isUnfinished;
  return {
    state: !isWhole ? 'interrupted' : plan.driftCount > 0 ? 'drifted' : pending ? 'pending' : 'clean',
    changes: plan.changes,
    changeCount: plan.changeCount,
    stale,
    edits: plan.edits,
    drift: isWhole ? plan.drift : [],
    driftCount: isWhole ? plan.driftCount : 0,
    away,
    findings: uniqueBySeverity([...errors, ...plan.findings]),
    deployedFiles: plan.deployedFiles,
    deployedAt,
  };
}
