import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeGame } from '../support/bg3.ts';
import { writeFiles } from '../support/folders.ts';
import { expect, test } from './support/app.ts';

test('a first run adds a game by browsing for its folder', async ({ app }) => {
  const { dir, userDir } = makeGame(join(app.root, 'game'));
  await app.page.getByRole('main').getByRole('button', { name: 'Add a game' }).click();
  await app.page.getByRole('searchbox', { name: 'Search games' }).fill('baldurs');
  await app.page.keyboard.press('Enter');
  await app.pick(app.button('Browse for game folder'), dir);
  await expect(app.page.getByText(/Gate 3 is here/)).toBeVisible();
  // As Explorer's "Copy as path" gives it.
  await app.page.getByRole('textbox', { name: 'User folder' }).fill(`"${userDir}"`);
  await app.button('Add game').click();

  await expect(app.page.getByText('No mods yet')).toBeVisible();
  const { games } = await app.call('games.list');
  expect(games.find(({ id }) => id === 'bg3').setup).toMatchObject({ dir, userDir, demo: false });
});

test('a folder that is not the game is questioned, and can be used anyway', async ({ app }) => {
  const dir = writeFiles(join(app.root, 'holiday photos'), {});
  await app.page.getByRole('main').getByRole('button', { name: 'Add a game' }).click();
  await app.button("Baldur's Gate 3").click();
  await app.page.getByRole('textbox', { name: 'Game folder' }).fill(dir);
  await app.page.getByRole('textbox', { name: 'User folder' }).fill(dir);
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByRole('alert')).toContainText(dir);
  await app.button('Use it anyway').click();
  await expect(app.page.getByText('No mods yet')).toBeVisible();
});

test('the demo is deployed, shows conflicts, and gives way to a real game', async ({ app }) => {
  await app.button('Try the demo').click();
  await expect(app.messages).toContainText('The demo is ready', { timeout: 120_000 });
  await expect(app.page.getByText('This is a demo.')).toBeVisible();
  await expect(app.statusBar).toContainText(/files in the game/);
  await expect(app.deployButton).toHaveText(/up to date/);
  await app.list.getByText(/loses/).first().click();
  await expect(app.details.getByRole('heading', { name: 'Conflicts' })).toBeVisible();

  const { dir, userDir } = makeGame(join(app.root, 'game'));
  await app.button('Use my own game…').click();
  await app.page.getByRole('textbox', { name: 'Game folder' }).fill(dir);
  await app.page.getByRole('textbox', { name: 'User folder' }).fill(userDir);
  await app.button('Replace the demo').click();
  await expect(app.page.getByText('No mods yet')).toBeVisible();
  await expect(app.page.getByText('This is a demo.')).toBeHidden();

  const sidebar = app.page.getByRole('navigation');
  await sidebar.getByRole('button', { name: 'Minty' }).click();
  await app.button('Remove the demo…').click();
  await app.button('Remove the demo').click();
  await expect(app.messages).toContainText('Removed the demo');
  await expect(sidebar.locator('.sidebar-name')).toHaveText(["Baldur's Gate 3"]);
});

test('the theme follows the system until one is chosen, and is remembered', async ({ app }) => {
  const body = app.page.locator('body');
  await app.page.emulateMedia({ colorScheme: 'dark' });
  await expect(body).toHaveCSS('background-color', 'rgb(23, 24, 28)');
  await app.page.getByRole('radio', { name: 'Light' }).click();
  await expect.poll(async () => (await app.call('preferences.get')).theme).toBe('light');
  await app.page.reload();
  await expect(body).toHaveCSS('background-color', 'rgb(255, 255, 255)');
});

test('a game that is not built in is described, added and modded', async ({ app }) => {
  const dir = writeFiles(join(app.root, 'Farm'), { 'Farm.exe': '' });
  await app.page.getByRole('main').getByRole('button', { name: 'Add a game' }).click();
  await app.page.getByRole('searchbox', { name: 'Search games' }).fill('Turnip Farm');
  await app.button('Another game…').click();
  await expect(app.page.getByRole('textbox', { name: 'Name' })).toHaveValue('Turnip Farm');
  await app.page.getByRole('textbox', { name: 'Game folder' }).fill(dir);
  const modsDir = app.page.getByRole('textbox', { name: 'Mods folder' });
  await modsDir.fill(join(app.root, 'elsewhere'));
  await app.button('Add game').click();
  await expect(app.page.getByRole('alert')).toContainText('The mods folder must be a folder inside the game');
  await modsDir.fill(join(dir, 'Content', 'Mods'));
  await app.button('Add game').click();
  await expect(app.page.getByText('No mods yet')).toBeVisible();

  const folder = writeFiles(join(app.root, 'Big Turnips'), { 'turnip.txt': 'big' });
  await app.call('mods.link', { game: 'turnip-farm', folder });
  await app.deploy();
  expect(readFileSync(join(dir, 'Content/Mods/Big Turnips/turnip.txt'), 'utf8')).toBe('big');
});
