import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeZip } from '../support/archives.ts';
import { modSettings } from '../support/bg3.ts';
import { snapshot } from '../support/folders.ts';
import * as ror from '../support/games/ror.ts';
import { expect, pakOf, test } from './support/app.ts';

const comeBackToWindow = (app) => app.page.evaluate(() => window.dispatchEvent(new Event('focus')));

test('the preview lists the plan and changes nothing', async ({ app, game }) => {
  await app.seed('Alpha');
  const before = snapshot(game.userDir);
  await app.button('Preview').click();
  const changes = app.page.getByRole('list', { name: 'Changes' }).getByRole('listitem');
  await expect(changes).toHaveText([/Add.*Alpha\.pak/, /modsettings\.lsx/]);
  expect(snapshot(game.userDir)).toEqual(before);
  await app.page.getByRole('dialog').getByRole('button', { name: 'Rebuild & deploy' }).click();
  await expect(app.deployButton).toHaveText(/up to date/);
  expect(game.paks()).toEqual(['Alpha.pak']);
});

test('an order that the game has reset shows as drift, and one click mends it', async ({ app, game }) => {
  await app.seed('Alpha');
  await app.deploy();
  writeFileSync(game.orderFile, modSettings());
  await comeBackToWindow(app);

  const drift = app.page.getByRole('status').filter({ hasText: 'changed since your last deploy' });
  await expect(drift).toContainText('modsettings.lsx');
  await drift.getByRole('button', { name: 'Deploy again' }).click();
  await expect(app.deployButton).toHaveText(/up to date/);
  await expect(drift).toBeHidden();
  expect(game.order()).toContain('Alpha');
});

test('a deployed file that someone replaced is kept, and the window says where', async ({ app, game }) => {
  await app.seed('Alpha');
  await app.deploy();
  const theirs = pakOf('Alpha', { files: { 'Public/Alpha/by hand.txt': 'mine' } });
  rmSync(join(game.modsDir, 'Alpha.pak'));
  writeFileSync(join(game.modsDir, 'Alpha.pak'), theirs);
  await comeBackToWindow(app);
  await app.button('Deploy again').click();

  const kept = app.page.getByRole('dialog', { name: 'Kept a copy of 1 file' });
  expect(readFileSync(await kept.locator('.path-text').last().getAttribute('title'))).toEqual(theirs);
});

test('a changed file can be kept through a deploy, and reverted later', async ({ app, game }) => {
  await app.seed('Alpha');
  await app.deploy();
  const file = join(game.modsDir, 'Alpha.pak');
  const [ours, theirs] = [readFileSync(file), pakOf('Alpha', { files: { 'Public/Alpha/by hand.txt': 'mine' } })];
  rmSync(file);
  writeFileSync(file, theirs);
  await comeBackToWindow(app);
  await app.button('Keep or revert…').click();
  await app.button('Keep Alpha.pak').click();
  await expect(app.page.getByRole('list', { name: 'Changed files' })).toContainText('Your version');
  await app.button('Done').click();
  await app.deployButton.click();
  await expect(app.messages).toContainText('Nothing to deploy');
  expect(readFileSync(file)).toEqual(theirs);

  await app.button('Your version of 1 file').click();
  await app.button('Revert Alpha.pak').click();
  await expect(app.messages).toContainText('Kept a copy of 1 file');
  expect(readFileSync(file)).toEqual(ours);
});

test('a long plan is counted whole and listed in part', async ({ app }) => {
  await app.addGame('ror', ror);
  const notes = Object.fromEntries(Array.from({ length: 600 }, (_, at) => [`Notes/${at}.txt`, '']));
  await app.drop(app.download('Big.zip', makeZip({ ...ror.source('Big'), ...notes })));
  await expect(app.deployButton).toHaveText(/602 changes/);
  await app.button('Preview').click();
  await expect(app.page.getByRole('dialog')).toContainText('the first 500 of 602 changes');
  await app.page
    .getByRole('dialog')
    .getByRole('button', { name: /deploy/i })
    .click();
  await expect(app.messages).toContainText('Deployed 602 changes');
});

test('cleaning up frees what a removed mod took', async ({ app, game: _added }) => {
  await app.seed('Alpha');
  await app.call('mods.remove', { game: 'bg3', mods: ['Alpha'] });
  await app.button('Clean up…').click();
  await app.button('Clean up').click();
  await expect(app.messages).toContainText(/Freed \d/);
  expect(await app.call('store.clean')).toEqual({ files: 0, bytes: 0 });
});

test('removing a game purges it and returns to the first run', async ({ app, game }) => {
  const before = snapshot(game.userDir);
  await app.seed('Alpha');
  await app.deploy();
  await app.chooseFromMenu('Game options', 'Remove game…');
  await app.button('Remove game').click();
  await expect(app.button('Try the demo')).toBeVisible();
  await expect(app.messages).toContainText('Removed');
  expect(snapshot(game.userDir)).toEqual(before);
});

test('a mod that was turned off in the game can be kept off', async ({ app, game }) => {
  await app.seed('Alpha', 'Beta');
  await app.deploy();
  writeFileSync(game.orderFile, modSettings({ name: 'Alpha' }));
  await comeBackToWindow(app);
  await expect(app.page.getByText('Beta was turned off there')).toBeVisible();
  await app.button('Keep it off').click();
  await expect(app.toggle('Beta')).not.toBeChecked();
  await app.deploy();
  expect([game.paks(), game.order()]).toEqual([['Alpha.pak'], ['GustavX', 'Alpha']]);
});

test('a game that was moved is not deployed to until the window is told where it is', async ({ app, game }) => {
  await app.seed('Alpha');
  await app.deploy();
  renameSync(game.dir, `${game.dir} moved`);
  await comeBackToWindow(app);
  await expect(app.page.getByText('is not where it was')).toBeVisible();
  await expect(app.button('Rebuild & deploy')).toBeDisabled();

  await app.button('Change folders…').click();
  await app.page.getByRole('textbox', { name: 'Game folder' }).fill(`${game.dir} moved`);
  await app.button('Save folders').click();
  await expect(app.deployButton).toHaveText(/up to date/);
  expect([existsSync(game.dir), game.paks()]).toEqual([false, ['Alpha.pak']]);
});
