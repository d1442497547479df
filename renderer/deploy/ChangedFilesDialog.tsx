import type { Drift } from '../../shared/model.ts';
import { shorten } from '../game/shorten.ts';
import { call } from '../host/host.ts';
import { attempt } from '../state/attempt.tsx';
import type { AddedGame } from '../state/games.ts';
import { useStatus } from '../state/status.ts';
import { Badge } from '../ui/Badge.tsx';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { ask, type Close } from '../ui/dialogs.tsx';
import { splitPath } from '../ui/format.ts';
import { PathRows } from '../ui/PathRows.tsx';
import { TaskButton } from '../ui/TaskButton.tsx';
import { reportKept } from './reports.tsx';

const STATES = {
  modified: { label: 'Changed', tone: 'warning' },
  missing: { label: 'Deleted', tone: 'warning' },
  kept: { label: 'Your version', tone: 'success' },
} as const;

/** A load order is not among them: a deploy edits that, and keeps what is not ours. */
export const changedFiles = (drift: Drift[]) =>
  drift.flatMap(({ kind, path }) => (kind === 'order' ? [] : { file: path, state: kind }));

export function reviewChangedFiles(game: AddedGame): void {
  void ask((close) => <ChangedFilesDialog game={game} close={close} />);
}

function ChangedFilesDialog({ game, close }: { game: AddedGame; close: Close }) {
  const { drift = [], edits = [] } = useStatus(game.id).data ?? {};
  const changed = changedFiles(drift);
  const modified = changed.filter(({ state }) => state === 'modified');
  const rows = [...changed, ...edits.map((file) => ({ file, state: 'kept' as const }))]
    .map((row) => ({ ...row, path: shorten(row.file, game) }))
    .sort((a, b) => a.path.localeCompare(b.path));

  const keepOrRevert = (action: 'keep' | 'revert', files: { file: string }[]) => () =>
    attempt(`Could not ${action} the changes`, async () =>
      reportKept(await call('deploy.settle', { game: game.id, action, paths: files.map(({ file }) => file) })),
    );
  const actions = (
    <>
      {modified.length > 1 && (
        <TaskButton run={keepOrRevert('keep', modified)}>Keep the {modified.length} changed</TaskButton>
      )}
      {changed.length > 1 && (
        <TaskButton run={keepOrRevert('revert', changed)}>Revert the {changed.length} undecided</TaskButton>
      )}
      <span className="grow" />
      <Button variant="primary" autoFocus onPress={() => close()}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog
      size="large"
      title="Files changed outside Modwright"
      intro="A version that you keep stays in the game until the mod’s own file changes. Reverting puts the mod’s file back, and saves a copy of yours first."
      actions={actions}
      close={close}
    >
      {rows.length === 0 ? (
        <p role="status">Every deployed file is as its mod has it.</p>
      ) : (
        <PathRows label="Changed files" items={rows}>
          {(row) => {
            const { name } = splitPath(row.file);
            return (
              <>
                <Badge tone={STATES[row.state].tone}>{STATES[row.state].label}</Badge>
                {row.state === 'modified' && (
                  <TaskButton size="small" aria-label={`Keep ${name}`} run={keepOrRevert('keep', [row])}>
                    Keep
                  </TaskButton>
                )}
                <TaskButton size="small" aria-label={`Revert ${name}`} run={keepOrRevert('revert', [row])}>
                  Revert
                </TaskButton>
              </>
            );
          }}
        </PathRows>
      )}
    </Dialog>
  );
}
