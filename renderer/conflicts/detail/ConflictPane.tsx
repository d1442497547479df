import './conflict-pane.css';
import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { ConflictDetail } from '../../../shared/conflict-detail.ts';
import type { Conflict } from '../../../shared/model.ts';
import { CardView } from '../../cards/CardView.tsx';
import { useModNames } from '../../state/mods.ts';
import { queryOf } from '../../state/queries.ts';
import { FOCUS_HOME } from '../../ui/KeepsFocus.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { Notice } from '../../ui/Notice.tsx';
import type { Report } from '../../ui/OutcomeBar.tsx';
import { StateBadge } from '../StateBadge.tsx';
import { titleOf } from '../title.ts';
import { Choices, StaleChoice, WhyNotSafe } from './Choices.tsx';
import { FileSizes, Images } from './FileCards.tsx';
import { Places } from './Places.tsx';
import { RecordTable } from './RecordTable.tsx';
import { TextDiffs } from './TextDiffs.tsx';

const PASSING_MS = 60;

export function ConflictPane({ game, conflict, report }: { game: string; conflict: Conflict; report: Report }) {
  // Holding an arrow key passes many conflicts, and the engine need not open each.
  const [hasStayed, setStayed] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setStayed(true), PASSING_MS);
    return () => clearTimeout(timer);
  }, []);
  // Nothing is kept of a closed conflict, whose choices would be out of date when it is opened again.
  const query = useQuery({
    ...queryOf('conflicts.open', { game, conflict: conflict.id }),
    enabled: hasStayed,
    gcTime: 0,
  });
  return (
    <section className="pane" aria-label="Open conflict">
      <div className="pane-head conflict-head">
        <div className="row">
          <h2 className="truncate" title={conflict.label} {...FOCUS_HOME}>
            {titleOf(conflict)}
          </h2>
          <span className="figure">{conflict.kindLabel}</span>
          <StateBadge conflict={conflict} />
        </div>
      </div>
      <Loaded query={query}>{(detail) => <Explanation game={game} detail={detail} report={report} />}</Loaded>
    </section>
  );
}

function Explanation({ game, detail, report }: { game: string; detail: ConflictDetail; report: Report }) {
  const { conflict, summary, notes, about } = detail;
  const nameOf = useModNames(game);
  return (
    <>
      <div className="conflict-verdict">
        <p className="conflict-summary" role="status">
          {summary}
        </p>
        {!conflict.identical && <Choices game={game} detail={detail} report={report} />}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard needs the focus here to scroll */}
      <section className="pane-body" aria-label="Comparison" tabIndex={0}>
        {conflict.stale && <StaleChoice game={game} detail={detail} />}
        {conflict.reason && conflict.resolution?.mode !== 'both' && <WhyNotSafe game={game} detail={detail} />}
        <Comparison game={game} detail={detail} nameOf={nameOf} />
        {notes.length > 0 && (
          <Notice tone="info">
            {notes.map((note) => (
              <p key={note}>{note}</p>
            ))}
          </Notice>
        )}
        {about && (
          <div className="stack">
            <h3 className="caption">What it is part of{conflict.resolution && ', before any patch'}</h3>
            <CardView card={about} />
          </div>
        )}
        <Places conflict={conflict} nameOf={nameOf} />
      </section>
    </>
  );
}

function Comparison({ game, detail, nameOf }: { game: string; detail: ConflictDetail; nameOf(mod: string): string }) {
  const { view, conflict } = detail;
  switch (view.type) {
    case 'record':
      return <RecordTable game={game} detail={detail} record={view} />;
    case 'text':
      return <TextDiffs diffs={view.diffs} nameOf={nameOf} />;
    case 'image':
      return <Images conflict={conflict} images={view.images} nameOf={nameOf} />;
    case 'binary':
      return <FileSizes conflict={conflict} files={view.files} nameOf={nameOf} />;
    case 'places':
      return null;
  }
}
