import type { Output } from '../../shared/api.ts';
import type { Conflict } from '../../shared/model.ts';
import { isUnresolved } from '../state/conflicts.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import type { Close } from '../ui/dialogs.tsx';
import { plural } from '../ui/format.ts';
import { titleOf } from './title.ts';

/** In each section. A large load order has thousands. */
const CONFLICTS_SHOWN = 50;
const LINES_SHOWN = 8;

interface Entry {
  conflict: Conflict;
  lines: string[];
}

function Section({ title, entries }: { title: string; entries: Entry[] }) {
  if (entries.length === 0) return null;
  return (
    <section className="merge-preview" aria-label={title}>
      <h3 className="caption">{title}</h3>
      <ul>
        {entries.slice(0, CONFLICTS_SHOWN).map(({ conflict, lines }) => (
          <li key={conflict.id}>
            <strong>{titleOf(conflict)}</strong> <span className="figure">{conflict.kindLabel}</span>
            {[...new Set(lines)].slice(0, LINES_SHOWN).map((line) => (
              <p key={line} className="soft">
                {line}
              </p>
            ))}
            {lines.length > LINES_SHOWN && <p className="soft">And {lines.length - LINES_SHOWN} more.</p>}
          </li>
        ))}
      </ul>
      {entries.length > CONFLICTS_SHOWN && (
        <p className="soft">And {plural(entries.length - CONFLICTS_SHOWN, 'more conflict')}.</p>
      )}
    </section>
  );
}

export function MergeDialog({ plan, close }: { plan: Output<'conflicts.mergeAll'>; close: Close<true> }) {
  const byId = new Map(plan.conflicts.map((conflict) => [conflict.id, conflict]));
  const merged = new Set(plan.merged);
  const changes = plan.changes.flatMap(({ conflict: id, fields }) => {
    const conflict = byId.get(id);
    return conflict ? { conflict, lines: fields } : [];
  });
  const left = plan.conflicts
    .filter((conflict) => isUnresolved(conflict) && !merged.has(conflict.id))
    .map((conflict) => ({ conflict, lines: conflict.reason ? [conflict.reason] : [] }));
  const unchanged = changes.filter(({ lines }) => lines.length === 0).length;
  const isIdle =
    changes.length === 0 &&
    !plan.conflicts.some(({ stale, unsafe, resolution }) => stale && !unsafe && resolution?.mode === 'merge');
  return (
    <Dialog
      title={isIdle ? 'Nothing can be merged safely' : 'Merge all that is safe'}
      intro={
        isIdle
          ? 'You can still open a conflict, look at its merge and choose it.'
          : 'The game gets these changes with the next deploy. Each can be taken back.'
      }
      size="large"
      close={close}
      actions={
        <>
          <Button autoFocus={isIdle} onPress={() => close()}>
            {isIdle ? 'Close' : 'Cancel'}
          </Button>
          {!isIdle && (
            <Button variant="primary" autoFocus onPress={() => close(true)}>
              Merge
            </Button>
          )}
        </>
      }
    >
      <Section title="What changes" entries={changes.filter(({ lines }) => lines.length > 0)} />
      {unchanged > 0 && (
        <p className="soft">In {plural(unchanged, 'conflict')}, the game already gets all that a merge would give.</p>
      )}
      <Section title="Left for you to decide" entries={left} />
    </Dialog>
  );
}
