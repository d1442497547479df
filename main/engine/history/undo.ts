import type { Output } from '../../../shared/api.ts';
import { UserError } from '../../../shared/errors.ts';
import { readEntries, readStateBefore, type StoredEntry } from '../../store/history.ts';
import { linksIn, restoreSnapshot, takeSnapshot } from '../../store/snapshot.ts';
import { buildPackage } from '../build/build-package.ts';
import { linkedMods, outputFolders, saveBuild } from '../build/linked.ts';
import type { Context } from '../context.ts';
import { deployBuilt, disownSourceFiles, purgeWithinJob } from '../deploy/deploy.ts';
import { refuseWhileAway } from '../deploy/presence.ts';
import { exclusively } from '../exclusive.ts';
import { type Game, refOf } from '../game.ts';
import type { Progress } from '../jobs.ts';
import { refuseWhileBisecting } from '../library/mods.ts';
import { registerPackage } from '../library/register.ts';
import { withHistoryEntry } from './entry.ts';

const touchesGame = ({ kind }: StoredEntry): boolean => kind === 'deploy' || kind === 'purge';

/**
 * The entries still in effect, newest first. Undos and what they undid are left out, so a second undo goes further
 * back.
 */
function notUndone(entries: StoredEntry[]): StoredEntry[] {
  let limit = Number.POSITIVE_INFINITY;
  return entries.filter(({ id, undoes }) => {
    if (id >= limit) return false;
    if (undoes !== null) limit = undoes;
    return undoes === null;
  });
}

export function listHistory({ db }: Context, game: Game): Output<'history.list'>['entries'] {
  const entries = readEntries(db, game.id);
  const inEffect = new Set(notUndone(entries));
  return entries.map((entry) => {
    const { undoes, ...shown } = entry;
    return { ...shown, undone: undoes === null && !inEffect.has(entry) };
  });
}

interface UndoTarget {
  state: string;
  label: string;
  undoes: number;
  /** What to do to the game afterwards. */
  game: 'deploy' | 'purge' | null;
}

function justAfter({ db }: Context, game: Game, entries: StoredEntry[], entry: StoredEntry): UndoTarget {
  const next = entries.findLast(({ id }) => id > entry.id);
  return {
    state: next ? readStateBefore(db, next.id) : takeSnapshot(db, game.id),
    label: `Went back to "${entry.label}"`,
    undoes: entry.id + 1,
    game: entry.kind === 'deploy' || entry.kind === 'purge' ? entry.kind : null,
  };
}

function undoTarget(context: Context, game: Game, to: number | undefined): UndoTarget {
  const entries = readEntries(context.db, game.id);
  const chosen = entries.find(({ id }) => id === to);
  if (chosen) return justAfter(context, game, entries, chosen);
  if (to !== undefined) throw new UserError(`There is no history entry ${to}.`);

  const [last, ...earlier] = notUndone(entries);
  if (!last) throw new UserError('There is nothing to undo.');
  const label = `Undid "${last.label}"`;
  // To undo a deploy, go back to the list of the deploy before it, and deploy that.
  const previous = touchesGame(last) ? earlier.find(touchesGame) : undefined;
  if (previous?.kind === 'deploy') return { ...justAfter(context, game, entries, previous), label };
  return {
    state: readStateBefore(context.db, last.id),
    label,
    undoes: last.id,
    game: touchesGame(last) ? 'purge' : null,
  };
}

/** Rebuilds the linked mods that the undo brings back. One whose folder is gone or broken keeps its last package. */
async function buildLinksAgain(context: Context, game: Game, state: string, progress: Progress) {
  const linked = new Map(linkedMods(context, game).map(({ row, source }) => [row, source]));
  const relinked = [];
  for (const { row, source: dir } of linksIn(state).filter(({ row, source }) => linked.get(row) !== source)) {
    const started = { trigger: 'link', startedAt: Date.now() } as const;
    try {
      const input = { game: refOf(game), dir, ours: outputFolders(context, game) };
      const source = await context.pool.run('readSource', input, progress.signal);
      const built = await buildPackage(context, game, source, { progress });
      relinked.push({ row, started, built, package: await registerPackage(context, game, built, { progress }) });
    } catch {
      progress.signal.throwIfAborted();
    }
  }
  return relinked;
}

/** Takes back the last step, or goes back to just after the entry `to`. An undo is itself in the history. */
export function undo(context: Context, game: Game, to?: number): Promise<Output<'history.undo'>> {
  return exclusively(context, game, 'Going back', async (progress) => {
    refuseWhileBisecting(context, game);
    const { state, label, undoes, game: action } = undoTarget(context, game, to);
    if (action) refuseWhileAway(context.db, game);
    const relinked = await buildLinksAgain(context, game, state, progress);
    if (linkedMods(context, game).length > 0) await disownSourceFiles(context, game, progress);
    let lost: string[] = [];
    const restore = (): string => {
      lost = restoreSnapshot(context.db, game.id, state, new Map(relinked.map((it) => [it.row, it.package])));
      for (const { row, started, built } of relinked) saveBuild(context, row, started, built);
      return label;
    };
    withHistoryEntry(context.db, game, 'undo', restore, undoes);
    if (relinked.length > 0) await disownSourceFiles(context, game, progress);
    const deployed = action && (await (action === 'deploy' ? deployBuilt : purgeWithinJob)(context, game, progress));
    return { label, lost, deployed };
  });
}
