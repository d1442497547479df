import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { make7zFiles, makeZip } from '../support/archives.ts';
import { modSource } from '../support/bg3.ts';
import { writeFiles } from '../support/folders.ts';
import { expect, pakOf, test } from './support/app.ts';

const uuid = '6f0c5a52-1d0b-4c55-9d0e-2b6f4f1a7c01';

test.beforeEach(({ game: _added }) => {});

test('the picker installs a file and a folder', async ({ app }) => {
  await app.pick(app.button('Install mods'), app.download('Alpha.pak', pakOf('Alpha')));
  await expect(app.names).toHaveText(['Alpha']);
  await app.pick(app.button('Install a folder'), writeFiles(join(app.root, 'Beta'), modSource({ name: 'Beta' })));
  await expect(app.names).toHaveText(['Alpha', 'Beta']);
  await expect(app.details.getByRole('heading', { name: 'Beta' })).toBeVisible();
  await expect(app.details).toContainText('meta.lsx');
});

test('a drop installs files and whole folders, and leaves no copy behind', async ({ app }) => {
  // More than a browser gives in one reading of a folder.
  const notes = Array.from({ length: 120 }, (_, index) => [`Public/Beta/Notes/#${index} é&.txt`, `note ${index}`]);
  const folder = writeFiles(join(app.root, 'Beta'), modSource({ name: 'Beta', files: Object.fromEntries(notes) }));
  await app.drop(app.download('Alpha 100%.zip', makeZip({ 'deep/down/Alpha.pak': pakOf('Alpha') })), folder);

  await expect(app.names).toHaveText(['Alpha', 'Beta']);
  await expect(app.details).toContainText('Alpha 100%.zip');
  const { files } = await app.call('mods.files', { game: 'bg3', mod: 'Beta' });
  expect(files.map(({ path }) => path)).toEqual(expect.arrayContaining(notes.map(([path]) => path)));
  await expect.poll(() => readdirSync(app.temp).filter((name) => name.startsWith('modwright-drop'))).toEqual([]);
});

test('a download with several mods and variants asks which', async ({ app }) => {
  const bundle = app.download(
    'Bundle.zip',
    makeZip({
      'Double/Carry.pak': pakOf('Carry', { uuid, files: { 'Public/Carry/double.txt': '2' } }),
      'Triple/Carry.pak': pakOf('Carry', { uuid, files: { 'Public/Carry/triple.txt': '3' } }),
      'Extras/Hats.pak': pakOf('Hats'),
    }),
  );
  const chooser = app.page.getByRole('dialog', { name: 'Choose what to install' });
  await app.drop(bundle);
  await chooser.getByRole('button', { name: 'Cancel' }).click();
  await expect(chooser).toBeHidden();
  expect(await app.savedOrder()).toEqual([]);

  await app.drop(bundle);
  await chooser.getByRole('radio', { name: /Triple/ }).check();
  await chooser.getByRole('checkbox', { name: /Hats/ }).uncheck();
  await app.button('Install 1 mod').click();
  await expect(app.names).toHaveText(['Carry']);
  await expect(app.details).toContainText('triple.txt');
});

test('installing a mod again updates it where it stands', async ({ app }) => {
  await app.seed(['Alpha', { uuid }], 'Beta');
  await app.toggle('Alpha').click();
  await app.drop(app.download('Alpha 2.pak', pakOf('Alpha', { uuid, files: { 'Public/Alpha/new.txt': 'new' } })));
  await expect(app.messages).toContainText('Updated Alpha');
  await expect(app.details).toContainText('new.txt');
  await expect(app.names).toHaveText(['Alpha', 'Beta']);
  await expect(app.toggle('Alpha')).not.toBeChecked();
});

test('a truncated download is refused by name', async ({ app }) => {
  await app.drop(app.download('Cut short.pak', pakOf('Alpha').subarray(0, 60)));
  await expect(app.messages.getByRole('alert')).toContainText('Cut short.pak');
  expect(await app.savedOrder()).toEqual([]);
});

test('a mod’s text is shown as text', async ({ app }) => {
  await app.seed(['Plain', { name: '<img src=x><b>Bold', folder: 'Plain' }]);
  await expect(app.names).toHaveText(['<img src=x><b>Bold']);
  await expect(app.details.getByRole('heading', { name: '<img src=x><b>Bold' })).toBeVisible();
});

test('a bad download is named, and the others are installed', async ({ app }) => {
  await app.drop(app.download('Half.pak', 'half a download'), app.download('Alpha.pak', pakOf('Alpha')));
  await expect(app.names).toHaveText(['Alpha']);
  await expect(app.messages.getByRole('alert')).toContainText('Half.pak');
});

test('the dropped parts of an archive with a password are installed once it is right', async ({ app }) => {
  const parts = await make7zFiles('Alpha.7z', { 'Alpha.pak': pakOf('Alpha') }, ['-v300b', '-psecret']);
  await app.drop(...Object.entries(parts).map(([name, bytes]) => app.download(name, bytes)));
  const dialog = app.page.getByRole('dialog', { name: 'Password for Alpha.7z.001' });
  await dialog.getByLabel('Password').fill('wrong');
  await app.page.keyboard.press('Enter');
  await expect(dialog).toContainText('does not open it');
  await dialog.getByLabel('Password').fill('secret');
  await app.page.keyboard.press('Enter');
  await expect(app.names).toHaveText(['Alpha']);
});

test('a download that may be an update is asked about', async ({ app }) => {
  const hats = (name) => app.download(`${name}.zip`, makeZip({ [`Data/Generated/Public/${name}.dds`]: name }));
  const dialog = app.page.getByRole('dialog', { name: 'Is this an update?' });
  await app.drop(hats('Hats v2'));
  await expect(app.names).toHaveText(['Hats v2']);

  await app.drop(hats('Hats v3'));
  await dialog.getByRole('radio', { name: /It is an update/ }).check();
  await dialog.getByRole('button', { name: 'Install' }).click();
  await expect(app.names).toHaveText(['Hats v3']);

  await app.drop(hats('Hats v4'));
  await dialog.getByRole('button', { name: 'Install' }).click();
  await expect(app.names).toHaveText(['Hats v3', 'Hats v4']);
});
