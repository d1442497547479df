import { CircleDashed, FilePen } from 'lucide-react';
import type { Status } from '../../shared/model.ts';
import type { AddedGame } from '../state/games.ts';
import { useStatus } from '../state/status.ts';
import { Button } from '../ui/Button.tsx';
import { plural } from '../ui/format.ts';
import { TimeAgo } from '../ui/TimeAgo.tsx';
import { TONE_ICONS } from '../ui/tones.ts';
import { reviewChangedFiles } from './ChangedFilesDialog.tsx';

const STATES = {
  clean: { text: 'The game matches your list', tone: 'success', Icon: TONE_ICONS.success },
  pending: { text: 'Changes are waiting to be deployed', tone: 'info', Icon: CircleDashed },
  drifted: { text: 'The game no longer matches your list', tone: 'warning', Icon: TONE_ICONS.warning },
  interrupted: { text: 'A deploy is unfinished', tone: 'warning', Icon: TONE_ICONS.warning },
  away: { text: 'The game’s folder is not there', tone: 'warning', Icon: TONE_ICONS.warning },
} satisfies Record<Status['state'] | 'away', unknown>;

export function DeployState({ game }: { game: AddedGame }) {
  const { data: status, error } = useStatus(game.id);
  if (!status || error)
    return <span>{error ? 'The state of the game is unknown' : 'Checking the game’s folders…'}</span>;
  const { text, tone, Icon } = STATES[status.away ? 'away' : status.state];
  return (
    <>
      <Icon data-tone={tone} />
      <span className="grow truncate">{text}</span>
      {status.edits.length > 0 && (
        <Button variant="quiet" size="small" icon={FilePen} onPress={() => reviewChangedFiles(game)}>
          Your version of {plural(status.edits.length, 'file')}
        </Button>
      )}
      {status.deployedAt !== null && status.deployedFiles > 0 && (
        <span>
          {plural(status.deployedFiles, 'file')} in the game · deployed <TimeAgo time={status.deployedAt} />
        </span>
      )}
    </>
  );
}
