import { useMutation } from '@tanstack/react-query';
import { FilePlus2 } from 'lucide-react';
import { useState } from 'react';
import { call } from '../host/host.ts';
import { PathField } from '../picker/PathField.tsx';
import { reveal } from '../state/attempt.tsx';
import type { AddedGame } from '../state/games.ts';
import { useMods } from '../state/mods.ts';
import { showMod } from '../state/navigation.ts';
import { refresh, useCall } from '../state/queries.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { ask, type Close } from '../ui/dialogs.tsx';
import { TextField } from '../ui/fields.tsx';
import { cleanPath, plural, splitPath } from '../ui/format.ts';
import { ErrorNotice } from '../ui/Notice.tsx';
import { Select } from '../ui/Select.tsx';
import { toast } from '../ui/Toasts.tsx';

export function NewModButton({ game, variant }: { game: AddedGame; variant: 'primary' | 'quiet' }) {
  // A user's own game has no starters.
  if (game.definedIn) return null;
  const open = () => void ask((close) => <NewModDialog game={game} close={close} />);
  return (
    <Button variant={variant} icon={FilePlus2} onPress={open}>
      New mod
    </Button>
  );
}

/** Without what Windows refuses in a folder's name. */
function folderIn(parent: string, name: string): string {
  const own = name.replace(/[<>:"/\\|?*]/g, '').replace(/^[. ]+|[. ]+$/g, '');
  const separator = /[\\/]$/.test(parent) ? '' : parent.includes('\\') ? '\\' : '/';
  return parent && own && parent + separator + own;
}

function NewModDialog({ game, close }: { game: AddedGame; close: Close }) {
  const starters = useCall('starters.list', { game: game.id }).data?.starters ?? [];
  const neighbour = useMods(game.id).mods.findLast(({ kind }) => kind === 'linked');
  const [name, setName] = useState('');
  const [author, setAuthor] = useState('');
  const [starter, setStarter] = useState<string>();
  const [parent, setParent] = useState(neighbour ? splitPath(neighbour.source).folder : '');
  const folder = folderIn(cleanPath(parent), name);

  const create = useMutation({
    mutationFn: () =>
      call('mods.create', {
        game: game.id,
        name: name.trim(),
        author: author.trim() || undefined,
        starter,
        folder,
        link: true,
      }),
    onSuccess: async ({ mods: [mod], files, notices }) => {
      await refresh(game.id);
      if (mod) showMod(mod.id);
      close();
      toast({
        tone: notices.length > 0 ? 'warning' : 'success',
        title: `Created ${name.trim()}, with ${plural(files.length, 'file')}`,
        body: notices.map((notice) => <p key={notice}>{notice}</p>),
        action: { label: 'Show the folder', run: () => reveal(folder) },
      });
    },
  });
  const actions = (
    <>
      <Button onPress={() => close()}>Cancel</Button>
      <Button variant="primary" type="submit" isDisabled={!folder} isPending={create.isPending}>
        Create
      </Button>
    </>
  );
  return (
    <Dialog
      title={`New mod for ${game.name}`}
      intro="You get a small mod that works. Edit it in any editor: each save is rebuilt and checked."
      actions={actions}
      close={close}
      onSubmit={() => create.mutate()}
    >
      <TextField label="Name" autoFocus value={name} onChange={setName} />
      {starters[0] && (
        <Select
          label="Start from"
          options={starters.map(({ id, label }) => ({ id, name: label }))}
          value={starter ?? starters[0].id}
          onChange={setStarter}
        />
      )}
      <TextField label="Author (optional)" value={author} onChange={setAuthor} />
      <PathField
        kind="folder"
        label="Create in"
        hint={folder ? `The mod’s folder will be ${folder}` : 'The mod gets a folder of its own in there.'}
        value={parent}
        onChange={setParent}
      />
      {create.error && <ErrorNotice error={create.error} />}
    </Dialog>
  );
}
