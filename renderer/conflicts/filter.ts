import { useDeferredValue, useMemo, useState } from 'react';
import type { Conflict } from '../../shared/model.ts';
import { isUnresolved } from '../state/conflicts.ts';
import { matching } from '../ui/search.ts';

export const STATES = {
  unresolved: { name: 'Unresolved', holds: isUnresolved },
  resolved: { name: 'Resolved', holds: ({ resolved, state }: Conflict) => resolved && state !== 'meant' },
  meant: { name: 'Meant by add-ons', holds: ({ state }: Conflict) => state === 'meant' },
  stale: { name: 'To look at again', holds: ({ stale, unsafe }: Conflict) => stale || unsafe },
  differing: { name: 'All that differ', holds: ({ identical }: Conflict) => !identical },
  identical: { name: 'Identical', holds: ({ identical }: Conflict) => identical },
};

export interface Filter {
  search: string;
  state: keyof typeof STATES;
  kind: string | null;
  mod: string | null;
  pair: [string, string] | null;
}

export type ChangeFilter = (change: Partial<Filter>) => void;

export const UNNARROWED = { search: '', kind: null, mod: null, pair: null } satisfies Partial<Filter>;

export const isNarrowed = ({ search, kind, mod, pair }: Filter) => Boolean(search || kind || mod || pair);

export function useFilter(conflicts: Conflict[], nameOf: (mod: string) => string, firstMod: string | null) {
  const [filter, setFilter] = useState<Filter>({ ...UNNARROWED, state: 'unresolved', mod: firstMod });
  const change: ChangeFilter = (changed) => setFilter((current) => ({ ...current, ...changed }));
  const { state, kind, mod, pair } = filter;
  // Typing stays quick however long the list is.
  const search = useDeferredValue(filter.search);

  const inAnyState = useMemo(() => {
    const chosen = conflicts.filter((each) => (!kind || each.kind === kind) && (!mod || each.mods.includes(mod)));
    return matching(chosen, search, ({ label, kindLabel, key, places }) =>
      [label, kindLabel, key, ...places.flatMap((place) => [nameOf(place.mod), place.file])].join(' '),
    );
  }, [conflicts, kind, mod, search, nameOf]);
  // The overview goes on showing the pairs that were not chosen.
  const charted = useMemo(() => inAnyState.filter(STATES[state].holds), [inAnyState, state]);
  const [listed, unlisted] = useMemo(() => {
    const ofPair = inAnyState.filter(({ mods }) => !pair || pair.every((id) => mods.includes(id)));
    const { holds } = STATES[state];
    return [ofPair.filter(holds), ofPair.filter((conflict) => !holds(conflict))];
  }, [inAnyState, state, pair]);

  return { filter, change, charted, listed, unlisted };
}
