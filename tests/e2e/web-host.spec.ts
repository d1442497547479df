import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { libraryFile } from '../../main/store/database.ts';
import { makeGame } from '../support/bg3.ts';
import { makeTempDir, removeDir, writeFiles } from '../support/folders.ts';
import { expect, pakOf, test } from './support/app.ts';
import { openDemoConflicts } from './support/clashes.ts';
import { startUi } from './support/hosts.ts';

test('the picker walks folders, hides other files and takes several mods', async ({ app, game: _added }) => {
  writeFiles(join(app.root, 'stash', 'new'), {
    'Alpha.pak': pakOf('Alpha'),
    'Beta.pak': pakOf('Beta'),
    'Gamma.pak': pakOf('Gamma'),
    'notes.txt': '',
  });
  await app.button('Install mods').click();
  const path = app.page.getByRole('textbox', { name: 'Path' });
  await path.fill(join(app.root, 'nowhere'));
  await path.press('Enter');
  await expect(app.page.getByRole('alert')).toContainText('nowhere');
  await path.fill(join(app.root, 'stash'));
  await path.press('Enter');
  await app.page.getByRole('option', { name: 'new', exact: true }).dblclick();
  await expect(app.page.getByRole('option')).toHaveText(['Alpha.pak', 'Beta.pak', 'Gamma.pak']);
  await app.page.getByRole('option', { name: 'Alpha.pak' }).click();
  await app.page.getByRole('option', { name: 'Gamma.pak' }).click({ modifiers: ['Shift'] });
  await app.button('Choose').click();
  await expect(app.names).toHaveText(['Alpha', 'Beta', 'Gamma']);
});

test('a toggle shows before the engine answers, and goes back if the call fails', async ({ app, game: _added }) => {
  await app.seed('Alpha');
  const held = Promise.withResolvers();
  await app.page.route(/mods\.setEnabled/, held.resolve);
  await app.toggle('Alpha').click();
  await expect(app.toggle('Alpha')).not.toBeChecked();
  await (await held.promise).abort();
  await expect(app.toggle('Alpha')).toBeChecked();
  await expect(app.messages.getByRole('alert')).toContainText('Could not turn the mod off');
});

test('news that would remove a pressed row waits, so that the click is not lost', async ({ app }) => {
  const { page } = app;
  await openDemoConflicts(app);
  const [asked, pressed] = [Promise.withResolvers(), Promise.withResolvers()];
  await page.route(/conflicts\.list/, async (route) => {
    asked.resolve(route.request());
    await pressed.promise;
    await route.continue();
  });
  await app.call('conflicts.mergeAll', { game: 'bg3' });
  const request = await asked.promise;
  await app.conflict('Sorcerer cantrips').hover();
  await page.mouse.down();
  pressed.resolve();
  await (await request.response()).finished();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 100))));
  await page.mouse.up();
  await expect(app.conflicts).toHaveCount(2);
  await expect(app.openConflict.getByRole('heading', { name: 'Sorcerer cantrips' })).toBeVisible();
});

test('news from just before a press moves the row, and the click still opens it', async ({ app }) => {
  const { page } = app;
  await openDemoConflicts(app);
  await app.button('Merge all that is safe').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  // Only the merge is answered, since any other news would have React draw the outcome early.
  const [merge, released] = [Promise.withResolvers(), Promise.withResolvers()];
  await page.route(/api\/call/, async (route) => {
    if (route.request().url().endsWith('conflicts.mergeAll')) return merge.resolve(route);
    await released.promise;
    await route.continue();
  });
  await page.getByRole('dialog').getByRole('button', { name: 'Merge', exact: true }).click();
  const route = await merge.promise;
  const response = await route.fetch();
  await app.conflict('Stats entry').hover({ position: { x: 40, y: 10 } });

  // React draws in a later task, which it posts to itself. On a busy machine a press gets in before that task.
  const drawing = await page.evaluateHandle(() => {
    const { promise, resolve } = Promise.withResolvers();
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message) {
      MessagePort.prototype.postMessage = postMessage;
      window.addEventListener('pointerdown', () => postMessage.call(this, message), { capture: true, once: true });
      resolve();
    };
    return { isDue: promise };
  });
  await route.fulfill({ response });
  await drawing.evaluate(({ isDue }) => isDue);
  await page.mouse.down();
  await expect(app.lastAction).toContainText('Merged');
  await page.mouse.up();
  released.resolve();
  await expect(app.openConflict.getByRole('heading', { name: 'Projectile_FireBolt' })).toBeVisible();
});

test('a button that moves under a press is clicked, and one that the pointer leaves is not', async ({ app }) => {
  const { page } = app;
  await openDemoConflicts(app);
  await app.button('Merge all that is safe').hover();
  await page.mouse.down();
  await page.setViewportSize({ width: 1600, height: 800 });
  await page.mouse.up();
  await page.getByRole('dialog').getByRole('button', { name: 'Merge', exact: true }).click();
  await expect(app.lastAction).toContainText('Merged');

  await app.button('Close this message').hover();
  await page.mouse.down();
  await app.conflict('Stats entry').hover();
  await page.mouse.up();
  await app.button('Undo').click();
  await expect(app.conflicts).toHaveCount(4);
});

test('the page reconnects, and catches up on what it missed', async ({ app, game: _added }) => {
  await app.seed('Alpha');
  await app.page.route(/api\/events/, (route) => route.abort());
  await app.page.reload();
  await expect(app.page.getByRole('alert')).toContainText('not answering');
  await expect(app.toggle('Alpha')).toBeChecked();
  await app.call('mods.setEnabled', { game: 'bg3', mods: ['Alpha'], enabled: false });
  await app.page.unrouteAll();
  await expect(app.toggle('Alpha')).not.toBeChecked();
  await expect(app.page.getByRole('alert')).toBeHidden();
});

test('a change that overtakes the first load is not missed', async ({ app }) => {
  const early = Promise.withResolvers();
  const hold = async (route) => early.resolve({ route, response: await route.fetch() });
  await expect(app.button('Try the demo')).toBeVisible();
  await app.page.route(/games\.list/, hold, { times: 1 });
  await app.page.reload();
  const { route, response } = await early.promise;
  await app.call('games.add', { game: 'bg3', ...makeGame(join(app.root, 'game')) });
  await app.page.evaluate(() => window.dispatchEvent(new Event('focus')));
  await route.fulfill({ response });
  await expect(app.page.getByText('No mods yet')).toBeVisible();
});

test('a page with the wrong token says what to open', async ({ app }) => {
  await expect(app.button('Try the demo')).toBeVisible();
  expect(app.page.url()).not.toContain('token');
  await app.page.goto(`${new URL(app.url).origin}/#token=stale`);
  await expect(app.page.getByText('This page needs the full address')).toBeVisible();
});

test('a library that was restored as the app started is told of', async ({ app, game: _added }) => {
  test.skip(process.platform === 'win32', 'A signal there ends the host before it has made its backup.');
  await app.close();
  truncateSync(libraryFile(app.home));
  const ui = await startUi({ home: app.home, flags: ['--web'] });
  try {
    await app.page.goto(ui.url);
    await expect(app.page.getByRole('alert')).toContainText('restored from its backup');
    await app.button('Close this message').click();
    await expect(app.page.getByRole('alert')).toBeHidden();
  } finally {
    await ui.stop('SIGTERM');
  }
});

test('where Electron cannot start, the app says why, opens in the browser and closes cleanly', async ({ page }) => {
  test.skip(process.platform !== 'linux', 'Only on Linux can the display be taken away.');
  const home = makeTempDir();
  const ui = await startUi({ home, flags: [], env: { DISPLAY: '', WAYLAND_DISPLAY: '' } });
  try {
    await page.goto(ui.url);
    await expect(page.getByRole('button', { name: 'Try the demo' })).toBeVisible();
    expect(await ui.stop('SIGINT')).toEqual({ code: 0, stderr: expect.stringContaining('there is no display') });
  } finally {
    await ui.stop('SIGKILL');
    removeDir(home);
  }
});
