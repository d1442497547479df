import type { Output } from '../../shared/api.ts';
import { type ErrorData, errorText } from '../../shared/errors.ts';
import type { Choice, Offer } from '../../shared/model.ts';
import { openWithPasswords } from '../../shared/passwords.ts';
import { reportBuild } from '../builds/actions.tsx';
import { call, host } from '../host/host.ts';
import { pick } from '../picker/pick.tsx';
import { attempt } from '../state/attempt.tsx';
import type { AddedGame } from '../state/games.ts';
import { trackTransfer } from '../state/jobs.ts';
import { showMod } from '../state/navigation.ts';
import { ask } from '../ui/dialogs.tsx';
import { ErrorDetail } from '../ui/ErrorDetail.tsx';
import { plural } from '../ui/format.ts';
import { askPassword } from '../ui/password.ts';
import { toast } from '../ui/Toasts.tsx';
import { ChooserDialog } from './ChooserDialog.tsx';
import { type Answers, UpdateDialog } from './UpdateDialog.tsx';

const FAILED = 'Could not install';

export function installPicked(game: AddedGame, kind: 'files' | 'folder'): Promise<void> {
  return attempt(FAILED, async () => {
    const paths = await pick(
      kind === 'files'
        ? { kind, title: 'Install mods', extensions: [...game.accepts, '001'] }
        : { kind, title: 'Install from a folder' },
    );
    await install(game, paths);
  });
}

export function installDropped(game: AddedGame, data: DataTransfer): Promise<void> {
  return attempt(FAILED, async () => {
    const { paths, failures, release } = await trackTransfer('Receiving files', (transfer) =>
      host.receiveDrop(data, transfer),
    );
    reportFailures(failures ?? []);
    await install(game, paths).finally(release);
  });
}

export function linkFolder(game: AddedGame): Promise<void> {
  return attempt('Could not link the folder', async () => {
    const [folder] = await pick({ kind: 'folder', title: 'Link a source folder' });
    if (!folder) return;
    const result = await call('mods.link', { game: game.id, folder });
    announce('Linked', result);
    for (const { build } of result.mods) if (build?.status === 'failed') reportBuild(game.id, build);
  });
}

async function install(game: AddedGame, paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  const discard = (offer: string) => call('install.discard', { offer });
  const offer = await openWithPasswords(
    (passwords) => call('install.open', { game: game.id, paths, passwords }),
    discard,
    askPassword,
  );
  const chosen = await choose(offer);
  const isUpdate = chosen && (await askAboutUpdates(chosen));
  if (!chosen || !isUpdate) return void (await discard(offer.id));
  const result = await call('install.finish', { offer: offer.id, keys: chosen.map(({ key }) => key), isUpdate });
  const onlyUpdates = chosen.every(({ key, updates }) => isUpdate[key] ?? updates !== null);
  // The notices start with the failures, which get a message of their own.
  announce(onlyUpdates ? 'Updated' : 'Installed', { ...result, notices: result.notices.slice(result.failures.length) });
  reportFailures(result.failures);
}

async function choose({ needsChoice, choices }: Offer): Promise<Choice[] | undefined> {
  if (!needsChoice) return choices;
  const keys = await ask<string[]>((close) => <ChooserDialog choices={choices} close={close} />);
  return keys && choices.filter(({ key }) => keys.includes(key));
}

async function askAboutUpdates(chosen: Choice[]): Promise<Answers | undefined> {
  const choices = chosen.filter(({ unsure }) => unsure);
  return choices.length === 0 ? {} : ask<Answers>((close) => <UpdateDialog choices={choices} close={close} />);
}

function reportFailures(failures: ErrorData[]): void {
  if (failures.length === 0) return;
  toast({
    tone: 'error',
    title: `${FAILED} everything`,
    body: failures.map((error) => <ErrorDetail key={errorText(error)} error={error} />),
  });
}

/** At once: were it to wait for the screens to catch up, it would take the selection from what the user did next. */
function announce(verb: string, { mods, notices }: Output<'mods.link'>): void {
  const [first] = mods;
  if (first) showMod(first.id);
  toast({
    tone: notices.length > 0 ? 'warning' : 'success',
    title: `${verb} ${first && mods.length === 1 ? first.name : plural(mods.length, 'mod')}`,
    body: [...new Set(notices)].map((notice) => <p key={notice}>{notice}</p>),
  });
}
