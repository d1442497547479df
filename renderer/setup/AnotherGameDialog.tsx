import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { fromErrorData, toErrorData, type UserError } from '../../shared/errors.ts';
import { call } from '../host/host.ts';
import { PathField } from '../picker/PathField.tsx';
import { showGame } from '../state/navigation.ts';
import { refresh } from '../state/queries.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Disclosure } from '../ui/Disclosure.tsx';
import { ask, type Close } from '../ui/dialogs.tsx';
import { TextField } from '../ui/fields.tsx';
import { cleanPath } from '../ui/format.ts';
import { ErrorNotice } from '../ui/Notice.tsx';
import { Select } from '../ui/Select.tsx';

const KINDS = [
  { id: 'folders', name: 'A folder of its own, inside the mods folder' },
  { id: 'files', name: 'A single file, such as a .pak' },
  { id: 'overlay', name: "Loose files, laid over the game's own" },
];

const WINNERS = [
  { id: 'none', name: 'I do not know which one wins' },
  { id: 'last', name: 'The one whose name sorts last wins' },
  { id: 'first', name: 'The one whose name sorts first wins' },
];

/** Only mods that have folders of their own can keep their files to themselves. */
const PRIVATE = { id: 'private', name: 'Nothing happens, as each mod uses its own' };

const LABELS: Record<string, string> = {
  modsDir: 'The mods folder',
  extensions: 'File extensions',
  manifest: 'The manifest',
  programs: 'The program',
};

/** The engine names the key of the game's file, which someone who fills in this form has never seen. */
function inFormWords(error: unknown): UserError {
  const data = toErrorData(error);
  const reason = data.reason.replace(/^"(\w+)": it is /, (all, key) => (LABELS[key] ? `${LABELS[key]} must be ` : all));
  // The line is one of a file that the user has not seen.
  return fromErrorData({ ...data, reason, line: undefined });
}

/** Adds a game that is not built in. */
export function describeGame(name: string): void {
  void ask((close) => <AnotherGameDialog name={name} close={close} />);
}

function AnotherGameDialog({ name, close }: { name: string; close: Close }) {
  const [form, setForm] = useState({
    name,
    dir: '',
    mods: 'folders',
    modsDir: '',
    extensions: '',
    wins: 'none',
    manifest: '',
    program: '',
  });
  const { mods } = form;
  const [dir, modsDir, program] = [cleanPath(form.dir), cleanPath(form.modsDir), cleanPath(form.program)];
  const extensions = form.extensions.split(/[\s,;]+/).filter(Boolean);
  const winners = mods === 'folders' ? [...WINNERS, PRIVATE] : WINNERS;
  const wins = winners.some(({ id }) => id === form.wins) ? form.wins : 'none';
  const isComplete =
    form.name.trim() && dir && (modsDir || mods === 'overlay') && (extensions.length > 0 || mods !== 'files');

  const save = useMutation({
    mutationFn: () =>
      call('games.define', {
        name: form.name.trim(),
        modsDir: modsDir || '.',
        mods,
        extensions: mods === 'files' ? extensions : undefined,
        wins: mods === 'overlay' || wins === PRIVATE.id ? undefined : wins,
        privatePaths: wins === PRIVATE.id ? ['.'] : undefined,
        manifest: (mods === 'folders' && form.manifest.trim()) || undefined,
        programs: program ? [program] : undefined,
        dir,
      }),
    onSuccess: async ({ id }) => {
      await refresh(null);
      showGame(id);
      close();
    },
  });
  const field = (key: keyof typeof form) => ({
    value: form[key],
    onChange(value: string) {
      setForm({ ...form, [key]: value });
      save.reset();
    },
  });

  const actions = (
    <>
      <Button onPress={() => close()}>Cancel</Button>
      <Button variant="primary" type="submit" isDisabled={!isComplete} isPending={save.isPending}>
        Add game
      </Button>
    </>
  );
  return (
    <Dialog
      title="Add another game"
      intro="Say where its mods go. Nothing goes into the game until you deploy."
      actions={actions}
      close={close}
      onSubmit={() => isComplete && save.mutate()}
    >
      {save.error && <ErrorNotice error={inFormWords(save.error)} />}
      <TextField label="Name" autoFocus {...field('name')} />
      <PathField kind="folder" label="Game folder" {...field('dir')} />
      <Select label="Each mod is" options={KINDS} {...field('mods')} />
      <PathField
        kind="folder"
        label={mods === 'overlay' ? 'Folder that mods are laid over' : 'Mods folder'}
        hint={
          mods === 'overlay'
            ? 'Such as Data. Leave it empty for the game folder itself.'
            : 'Inside the game folder, such as Mods. It need not exist yet.'
        }
        {...field('modsDir')}
      />
      {mods === 'files' && (
        <TextField
          label="File extensions"
          hint="Such as pak. For a mod of several files with one name: pak, ucas, utoc"
          {...field('extensions')}
        />
      )}
      <Disclosure label="More options">
        {mods !== 'overlay' && (
          <Select label="When two mods have the same file" options={winners} {...field('wins')} value={wins} />
        )}
        {mods === 'folders' && (
          <TextField
            label="Manifest"
            hint="The file that every mod has, such as manifest.json. It shows where a mod starts in a download."
            {...field('manifest')}
          />
        )}
        <PathField
          kind="file"
          label="Program"
          hint="The file that starts the game, for the Play button."
          {...field('program')}
        />
      </Disclosure>
    </Dialog>
  );
}
