import { ArrowDownUp, CircleCheck, SearchX, Wrench } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'react-aria-components';
import type { Finding } from '../../shared/model.ts';
import { isTrouble } from '../deploy/pending.ts';
import { changeFolders } from '../setup/GameFoldersDialog.tsx';
import { changeOptions } from '../setup/GameOptionsDialog.tsx';
import type { AddedGame } from '../state/games.ts';
import { useModNames } from '../state/mods.ts';
import { showTab, useView } from '../state/navigation.ts';
import { useProblems } from '../state/problems.ts';
import { Badge } from '../ui/Badge.tsx';
import { Button } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { SearchField } from '../ui/fields.tsx';
import { FOCUS_HOME, KeepsFocus } from '../ui/KeepsFocus.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { Notice } from '../ui/Notice.tsx';
import { type Outcome, OutcomeBar } from '../ui/OutcomeBar.tsx';
import { FilterSelect } from '../ui/Select.tsx';
import { matching, useFindShortcut } from '../ui/search.ts';
import { TaskButton } from '../ui/TaskButton.tsx';
import { applyRemedy, remedyLabel, sortMods } from './actions.ts';
import { ProblemList } from './ProblemList.tsx';
import { countBySeverity, SEVERITIES } from './severities.ts';

interface Filter {
  search: string;
  severity: string | null;
  mod: string | null;
}

const NO_FILTER: Filter = { search: '', severity: null, mod: null };

export function ProblemsCount({ game }: { game: AddedGame }) {
  const trouble = useProblems(game.id).findings.filter(isTrouble);
  const [worst] = trouble;
  return worst && <Badge tone={SEVERITIES[worst.severity].tone}>{trouble.length.toLocaleString('en')}</Badge>;
}

export function ProblemsTab({ game }: { game: AddedGame }) {
  const { query } = useProblems(game.id);
  const { mod } = useView();
  return (
    <KeepsFocus autoFocus={mod !== null}>
      {/* An Undo belongs to the profile that it was offered in. */}
      <Loaded query={query}>{(list) => <Problems key={game.setup.profile} game={game} {...list} />}</Loaded>
    </KeepsFocus>
  );
}

function Problems({ game, findings, baseData }: { game: AddedGame; findings: Finding[]; baseData: boolean }) {
  const nameOf = useModNames(game.id);
  const [filter, setFilter] = useState<Filter>({ ...NO_FILTER, mod: useView().mod });
  const [outcome, report] = useState<Outcome | null>(null);
  const searchInput = useFindShortcut();
  const shown = filtered(findings, filter, nameOf);

  const linkTo = (mod: string) => (
    <Link className="problem-mod" onPress={() => showTab('mods', mod)}>
      {nameOf(mod)}
    </Link>
  );
  const remedyOf = ({ remedy }: Finding) =>
    remedy && (
      <TaskButton size="small" icon={Wrench} run={() => applyRemedy(game.id, remedy, nameOf, report)}>
        <span className="truncate">{remedyLabel(remedy, nameOf)}</span>
      </TaskButton>
    );

  return (
    <>
      <div className="toolbar">
        <SearchField
          label="Search problems"
          inputRef={searchInput}
          value={filter.search}
          onChange={(search) => setFilter({ ...filter, search })}
        />
        <FilterSelect
          label="Severity"
          any="Every severity"
          ids={Object.keys(SEVERITIES)}
          nameOf={(severity) => `${SEVERITIES[severity as Finding['severity']].name}s`}
          value={filter.severity}
          onChange={(severity) => setFilter({ ...filter, severity })}
        />
        <FilterSelect
          label="Mod"
          any="Every mod"
          ids={[...new Set(findings.flatMap(({ mod }) => mod ?? []))].sort((a, b) =>
            nameOf(a).localeCompare(nameOf(b)),
          )}
          nameOf={nameOf}
          value={filter.mod}
          onChange={(mod) => setFilter({ ...filter, mod })}
        />
        <span className="figure grow truncate" role="status">
          {countBySeverity(shown)}
        </span>
        {game.order.wins !== 'none' && (
          <TaskButton icon={ArrowDownUp} run={() => sortMods(game.id, report)}>
            Sort the mods
          </TaskButton>
        )}
      </div>
      <OutcomeBar outcome={outcome} report={report} />
      <div className="problems" {...FOCUS_HOME}>
        {!baseData && <NoBaseData game={game} />}
        {shown.length > 0 && <ProblemList findings={shown} modOf={linkTo} actionOf={remedyOf} />}
        {findings.length === 0 && (
          <EmptyState
            icon={CircleCheck}
            title="No problems found"
            text="The mods that are on are checked again whenever you install, reorder or save. Deploy when you are ready."
          />
        )}
        {findings.length > 0 && shown.length === 0 && (
          <EmptyState
            icon={SearchX}
            title="No problem matches"
            text="Search looks at messages, mods, files and rule ids."
          >
            <Button onPress={() => setFilter(NO_FILTER)}>Show all problems</Button>
          </EmptyState>
        )}
      </div>
    </>
  );
}

function filtered(findings: Finding[], { search, severity, mod }: Filter, nameOf: (mod: string) => string) {
  const chosen = findings.filter((each) => (!severity || each.severity === severity) && (!mod || each.mod === mod));
  return matching(chosen, search, (each) =>
    [each.message, each.fix, each.mod && nameOf(each.mod), each.file, each.rule].join(' '),
  );
}

function NoBaseData({ game }: { game: AddedGame }) {
  // Some games' data has to be unpacked, and is then named in an option.
  const isOption = game.options.some(({ type }) => type === 'folder' || type === 'file');
  const check = (
    <>
      {isOption && (
        <Button size="small" onPress={() => changeOptions(game)}>
          Options…
        </Button>
      )}
      <Button size="small" onPress={() => changeFolders(game)}>
        Change folders…
      </Button>
    </>
  );
  return (
    <Notice tone="info" actions={check}>
      <p>The game’s own data was not found, so what mods take from it is not checked. Everything else is.</p>
    </Notice>
  );
}
