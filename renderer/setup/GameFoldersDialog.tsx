import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { toErrorData } from '../../shared/errors.ts';
import type { GameSummary } from '../../shared/model.ts';
import { call } from '../host/host.ts';
import { PathField } from '../picker/PathField.tsx';
import { isOwn } from '../state/games.ts';
import { showGame } from '../state/navigation.ts';
import { queryOf, refresh } from '../state/queries.ts';
import { Badge } from '../ui/Badge.tsx';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Disclosure } from '../ui/Disclosure.tsx';
import { ask, type Close } from '../ui/dialogs.tsx';
import { ErrorDetail } from '../ui/ErrorDetail.tsx';
import { cleanPath } from '../ui/format.ts';
import { ErrorNotice, Notice } from '../ui/Notice.tsx';
import { PathText } from '../ui/PathText.tsx';
import { TONE_ICONS } from '../ui/tones.ts';
import { cleaned, OptionFields, type Typed } from './OptionFields.tsx';

/** Folders to begin with, and why they would not do as they are. */
interface Suggestion {
  dir: string;
  userDir: string | null;
  error?: unknown;
}

/** Also adds a game, and replaces a demo. */
export function changeFolders(game: GameSummary, suggestion?: Suggestion): void {
  const start = suggestion ?? (game.setup?.demo ? null : game.setup);
  void ask((close) => <GameFoldersDialog game={game} start={start} close={close} />);
}

function GameFoldersDialog({ game, start, close }: { game: GameSummary; start: Suggestion | null; close: Close }) {
  const [typedDir, setTypedDir] = useState(start?.dir ?? '');
  const [typedUserDir, setTypedUserDir] = useState(start?.userDir ?? null);
  const [typedOptions, setTypedOptions] = useState<Typed>({});
  const dir = cleanPath(typedDir);
  const probe = useQuery({ ...queryOf('games.probe', { game: game.id, dir }), enabled: dir !== '', gcTime: 0 }).data;
  const userDir = typedUserDir ?? probe?.userDir ?? '';

  const save = useMutation({
    mutationFn: (force: boolean) =>
      call('games.add', {
        game: game.id,
        dir,
        userDir: cleanPath(userDir) || undefined,
        force,
        options: cleaned(typedOptions),
      }),
    onSuccess: async () => {
      await refresh(null);
      showGame(game.id);
      close();
    },
  });
  const failure = save.isIdle && dir === start?.dir ? start.error : save.error;
  const error = failure ? toErrorData(failure) : null;

  const actions = (
    <>
      <Button onPress={() => close()}>Cancel</Button>
      <Button variant="primary" type="submit" isDisabled={!dir} isPending={save.isPending}>
        {game.setup ? (game.setup.demo ? 'Replace the demo' : 'Save folders') : 'Add game'}
      </Button>
    </>
  );
  const recognised = (
    <Badge tone="success" icon={TONE_ICONS.success}>
      {game.name} is here
    </Badge>
  );

  return (
    <Dialog
      title={isOwn(game) ? `Folders of ${game.name}` : `Add ${game.name}`}
      intro={
        isOwn(game)
          ? 'A game that was moved keeps its mods. Old folders that are still there are purged.'
          : 'Nothing goes into these folders until you deploy.'
      }
      actions={actions}
      close={close}
      onSubmit={() => save.mutate(false)}
    >
      <PathField
        kind="folder"
        label="Game folder"
        autoFocus
        hint={probe?.recognised ? recognised : game.dirHint}
        value={typedDir}
        onChange={(value) => {
          setTypedDir(value);
          save.reset();
        }}
      />
      {game.userDirHint !== null && (
        <PathField
          kind="folder"
          label="User folder"
          hint={game.userDirHint}
          value={userDir}
          onChange={setTypedUserDir}
        />
      )}
      {!isOwn(game) && game.options.length > 0 && (
        <Disclosure label="More options" isOpen={game.options.some(({ downloadUrl }) => downloadUrl)}>
          <OptionFields
            // Those of a demo go with it.
            options={game.options.map((option) => ({ ...option, value: null }))}
            typed={typedOptions}
            onChange={setTypedOptions}
            footer={({ downloadUrl }) =>
              downloadUrl && <p className="figure">You can also download it once the game is added.</p>
            }
          />
        </Disclosure>
      )}
      {game.definedIn && (
        <p className="figure">
          Where its mods go is set in <PathText path={game.definedIn} />
        </p>
      )}
      {game.setup?.demo && (
        <Notice tone="info">
          Your game replaces the demo and starts with an empty list. Mods you added to the demo go too.
        </Notice>
      )}
      {error?.code === 'unrecognised' ? (
        <Notice tone="warning" role="alert" actions={<Button onPress={() => save.mutate(true)}>Use it anyway</Button>}>
          <ErrorDetail error={error} />
        </Notice>
      ) : (
        error && <ErrorNotice error={failure} />
      )}
    </Dialog>
  );
}
