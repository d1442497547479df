import './conflicts.css';
import { GitMerge, Grid3x3, Handshake } from 'lucide-react';
import { useRef, useState } from 'react';
import type { Conflict } from '../../shared/model.ts';
import { PATCH_ID } from '../../shared/patch.ts';
import { PatchLink } from '../patch/PatchLink.tsx';
import { PatchPane } from '../patch/PatchPane.tsx';
import { useConflicts } from '../state/conflicts.ts';
import type { AddedGame } from '../state/games.ts';
import { useModNames, useMods } from '../state/mods.ts';
import { showTab, useView } from '../state/navigation.ts';
import { Badge } from '../ui/Badge.tsx';
import { Button } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { SearchField } from '../ui/fields.tsx';
import { KeepsFocus } from '../ui/KeepsFocus.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { type Outcome, OutcomeBar } from '../ui/OutcomeBar.tsx';
import { useFindShortcut } from '../ui/search.ts';
import { TaskButton } from '../ui/TaskButton.tsx';
import { mergeAll } from './actions.tsx';
import { ConflictPane } from './detail/ConflictPane.tsx';
import { FilterSelects } from './FilterSelects.tsx';
import { useFilter } from './filter.ts';
import { ConflictList } from './list/ConflictList.tsx';
import { FoldedAway, NothingListed, PairChip } from './list/ListNotes.tsx';
import { Overview } from './overview/Overview.tsx';
import { SideLink } from './SideLink.tsx';

export function ConflictsCount({ game }: { game: AddedGame }) {
  const { unresolved } = useMods(game.id);
  return unresolved > 0 && <Badge tone="warning">{unresolved.toLocaleString('en')}</Badge>;
}

export function ConflictsTab({ game }: { game: AddedGame }) {
  const { query } = useConflicts(game.id);
  const { opened } = useView();
  const none = (
    <EmptyState
      icon={Handshake}
      title="No conflicts"
      text="No two of the mods that are on change the same thing. Install or turn on more, and any clash shows up here."
    >
      <Button onPress={() => showTab('mods')}>Go to Mods</Button>
    </EmptyState>
  );
  return (
    <KeepsFocus autoFocus={opened !== null && query.data !== undefined}>
      <Loaded query={query}>
        {({ conflicts }) =>
          // An Undo belongs to the profile that it was offered in.
          conflicts.length > 0 ? <Conflicts key={game.setup.profile} game={game} conflicts={conflicts} /> : none
        }
      </Loaded>
    </KeepsFocus>
  );
}

function Conflicts({ game, conflicts }: { game: AddedGame; conflicts: Conflict[] }) {
  const view = useView();
  const nameOf = useModNames(game.id);
  const { filter, change, charted, listed, unlisted } = useFilter(conflicts, nameOf, view.mod);
  const [openId, open] = useState(view.opened);
  const [outcome, report] = useState<Outcome | null>(null);
  const searchInput = useFindShortcut();
  const list = useRef<HTMLDivElement>(null);
  // It stays open once resolved, even if the list then drops it, to show what the choice did.
  const opened = conflicts.find(({ id }) => id === openId);
  const isPatchOpen = openId === PATCH_ID;
  const isOverviewOpen = !opened && !isPatchOpen;

  return (
    <>
      <div className="toolbar">
        <SearchField
          label="Search conflicts"
          inputRef={searchInput}
          value={filter.search}
          onChange={(search) => change({ search })}
          onKeyDown={(event) => (event.key === 'ArrowDown' ? list.current?.focus() : event.continuePropagation())}
        />
        <FilterSelects conflicts={conflicts} filter={filter} change={change} nameOf={nameOf} />
        <span className="grow" />
        <TaskButton icon={GitMerge} run={() => mergeAll(game.id, report)}>
          Merge all that is safe
        </TaskButton>
      </div>
      <OutcomeBar outcome={outcome} report={report} />
      <div className="conflicts">
        <div className="conflicts-side">
          <SideLink icon={Grid3x3} isCurrent={isOverviewOpen} onPress={() => open(null)}>
            <strong className="grow">Overview</strong>
            <span className="figure">{listed.length.toLocaleString('en')} listed</span>
          </SideLink>
          <PairChip filter={filter} change={change} nameOf={nameOf} />
          {listed.length > 0 ? (
            <ConflictList conflicts={listed} openId={openId} open={open} nameOf={nameOf} listRef={list} />
          ) : (
            <NothingListed filter={filter} change={change} />
          )}
          <FoldedAway unlisted={unlisted} change={change} />
          <PatchLink game={game.id} isCurrent={isPatchOpen} onPress={() => open(PATCH_ID)} />
        </div>
        {opened && <ConflictPane key={opened.id} game={game.id} conflict={opened} report={report} />}
        {isPatchOpen && <PatchPane game={game} />}
        {isOverviewOpen && <Overview game={game} conflicts={charted} filter={filter} change={change} />}
      </div>
    </>
  );
}
