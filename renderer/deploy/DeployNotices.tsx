import { call } from '../host/host.ts';
import { changeFolders } from '../setup/GameFoldersDialog.tsx';
import { attempt } from '../state/attempt.tsx';
import type { AddedGame } from '../state/games.ts';
import { useModNames } from '../state/mods.ts';
import { useStatus } from '../state/status.ts';
import { Button } from '../ui/Button.tsx';
import { Place } from '../ui/ErrorDetail.tsx';
import { listOf, plural, splitPath } from '../ui/format.ts';
import { ErrorNotice, Notice } from '../ui/Notice.tsx';
import { deploy } from './actions.tsx';
import { changedFiles, reviewChangedFiles } from './ChangedFilesDialog.tsx';

export function DeployNotices({ game }: { game: AddedGame }) {
  const { data: status, error, refetch } = useStatus(game.id);
  const nameOf = useModNames(game.id);
  const action = (label: string, run: () => void) => (
    <Button size="small" onPress={run}>
      {label}
    </Button>
  );

  if (error) {
    const actions = (
      <>
        {action('Change folders…', () => changeFolders(game))}
        {action('Try again', refetch)}
      </>
    );
    return <ErrorNotice title="Could not check the game’s folders" error={error} actions={actions} />;
  }
  if (status?.away) {
    const actions = (
      <>
        {action('Change folders…', () => changeFolders(game))}
        {action('Look again', refetch)}
      </>
    );
    return (
      <Notice tone="warning" role="status" title={`${game.name} is not where it was`} actions={actions}>
        <p>
          Connect its drive, or say where it has moved to. Until then nothing is deployed, and nothing is forgotten.
        </p>
        <Place file={status.away} />
      </Notice>
    );
  }
  if (status?.state === 'interrupted') {
    return (
      <Notice
        tone="warning"
        role="status"
        title="The last deploy stopped part-way"
        actions={action('Finish deploying', () => deploy(game))}
      >
        <p>Nothing is lost, but the game may have only some of your mods until you finish it.</p>
      </Notice>
    );
  }

  const [first, ...more] = status?.drift ?? [];
  if (!first || !status) return null;
  if (first.turnedOff) {
    const { path, turnedOff } = first;
    const them = turnedOff.length === 1 ? 'it' : 'them';
    const keepOff = () =>
      attempt('Could not keep your choice', async () => {
        await call('deploy.settle', { game: game.id, action: 'keep', paths: [path] });
      });
    const actions = (
      <>
        {action(`Keep ${them} off`, keepOff)}
        {action('Deploy again', () => deploy(game))}
      </>
    );
    return (
      <Notice tone="warning" role="status" title="The game’s files changed since your last deploy" actions={actions}>
        <p title={path}>
          {splitPath(path).name}: {listOf(turnedOff.map(nameOf))} {turnedOff.length === 1 ? 'was' : 'were'} turned off
          there. A deploy turns {them} on again.
        </p>
      </Notice>
    );
  }
  const actions = (
    <>
      {changedFiles([first, ...more]).length > 0
        ? action('Keep or revert…', () => reviewChangedFiles(game))
        : action('Review', () => deploy(game, { preview: true }))}
      {action('Deploy again', () => deploy(game))}
    </>
  );
  return (
    <Notice tone="warning" role="status" title="The game’s files changed since your last deploy" actions={actions}>
      <p title={first.path}>
        {splitPath(first.path).name}: {first.message}
        {status.driftCount > 1 && ` And ${plural(status.driftCount - 1, 'more file')}.`}
      </p>
    </Notice>
  );
}
