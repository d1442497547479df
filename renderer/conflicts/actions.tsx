import type { Conflict, Resolution } from '../../shared/model.ts';
import { call } from '../host/host.ts';
import { attempt } from '../state/attempt.tsx';
import { isUnresolved } from '../state/conflicts.ts';
import { editsSaved } from '../state/mods.ts';
import { queryClient, queryOf } from '../state/queries.ts';
import { ask } from '../ui/dialogs.tsx';
import { listOf, plural } from '../ui/format.ts';
import type { Report } from '../ui/OutcomeBar.tsx';
import { MergeDialog } from './MergeDialog.tsx';
import { titleOf } from './title.ts';

let lastChoice: Promise<unknown> = Promise.resolve();

/** One at a time, each made from the one before, so that a quick second pick does not drop the first. */
export function choose(game: string, conflict: string, next: (current: Resolution | null) => Resolution | null) {
  const { queryKey } = queryOf('conflicts.list', { game });
  const saving = lastChoice.then(async () => {
    const known = queryClient.getQueryData<{ conflicts: Conflict[] }>(queryKey);
    const resolution = next(known?.conflicts.find(({ id }) => id === conflict)?.resolution ?? null);
    const list = await call('conflicts.resolve', { game, conflict, resolution });
    await queryClient.cancelQueries({ queryKey });
    queryClient.setQueryData(queryKey, list);
  });
  lastChoice = saving.catch(() => {});
  return attempt('Could not save your choice', () => saving);
}

export function mergeAll(game: string, report: Report): Promise<void> {
  return attempt('Could not merge', async () => {
    await editsSaved();
    const plan = await call('conflicts.mergeAll', { game, dryRun: true });
    if (!(await ask<true>((close) => <MergeDialog plan={plan} close={close} />))) return;
    const { conflicts, merged, partly } = await call('conflicts.mergeAll', { game });
    const titles = new Map(conflicts.map((conflict) => [conflict.id, titleOf(conflict)]));
    const named = (ids: string[]) => listOf(ids.map((id) => `“${titles.get(id)}”`));
    const left = conflicts.filter(isUnresolved).map(({ id }) => id);
    const rest = left.length > 0 ? `Left for you to decide: ${named(left)}.` : 'Nothing is left to decide.';
    if (merged.length + partly.length === 0) return report({ title: 'Nothing new was merged.', text: rest });

    const sentences = [
      merged.length > 0 && `${named(merged)}.`,
      partly.length > 0 && `Only the lists that grow: ${named(partly)}.`,
      rest,
    ];
    report({
      title: merged.length > 0 ? `Merged ${plural(merged.length, 'conflict')}:` : 'Merged what was safe.',
      text: sentences.filter(Boolean).join(' '),
      undo: () => call('conflicts.reset', { game, conflicts: [...merged, ...partly] }),
    });
  });
}

export interface Move {
  mod: string;
  name: string;
  sideEffects: number;
}

export function moveToWin(game: string, conflict: Conflict, move: Move, report: Report): Promise<void> {
  return attempt(`Could not move ${move.name}`, async () => {
    const { mods, before } = await call('conflicts.prefer', { game, conflict: conflict.id, mod: move.mod });
    const [from, to] = [before.indexOf(move.mod) + 1, mods.findIndex(({ id }) => id === move.mod) + 1];
    report({
      title: `Moved ${move.name} from place ${from} to ${to}.`,
      text: `${move.sideEffects > 0 ? plural(move.sideEffects, 'other conflict') : 'No other conflict'} changed winner.`,
      undo: () => call('mods.order', { game, mods: before }),
    });
  });
}
