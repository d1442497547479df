import { CircleCheck, SearchX, X } from 'lucide-react';
import type { Conflict } from '../../../shared/model.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { EmptyState } from '../../ui/EmptyState.tsx';
import { listOf } from '../../ui/format.ts';
import { type ChangeFilter, type Filter, isNarrowed, STATES, UNNARROWED } from '../filter.ts';

interface Props {
  filter: Filter;
  change: ChangeFilter;
}

const FOLDED = {
  unresolved: 'unresolved',
  stale: 'to look at again',
  resolved: 'resolved',
  meant: 'meant by add-ons',
  identical: 'identical',
};

export function PairChip({ filter: { pair }, change, nameOf }: Props & { nameOf(mod: string): string }) {
  if (!pair) return null;
  return (
    <div className="row conflict-pair">
      <span className="grow">Only those with both {listOf(pair.map(nameOf))}</span>
      <IconButton label="Show every pair" icon={X} size="small" onPress={() => change({ pair: null })} />
    </div>
  );
}

/** What the state filter hides, each a click away. */
export function FoldedAway({ unlisted, change }: { unlisted: Conflict[]; change: ChangeFilter }) {
  return (
    <div className="conflicts-folded">
      {(Object.keys(FOLDED) as (keyof typeof FOLDED)[]).map((state) => {
        const { length } = unlisted.filter(STATES[state].holds);
        return (
          length > 0 && (
            <Button key={state} variant="quiet" size="small" onPress={() => change({ state })}>
              Show {length.toLocaleString('en')} {FOLDED[state]}
            </Button>
          )
        );
      })}
    </div>
  );
}

export function NothingListed({ filter, change }: Props) {
  if (filter.state === 'unresolved' && !isNarrowed(filter)) {
    return <EmptyState icon={CircleCheck} title="Nothing to decide" text="Deploy, and the game has your choices." />;
  }
  return (
    <EmptyState icon={SearchX} title="No conflict matches" text="Search looks at names, ids, mods and files.">
      <Button onPress={() => change({ ...UNNARROWED, state: 'unresolved' })}>Clear the filters</Button>
    </EmptyState>
  );
}
