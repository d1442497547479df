import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { makeGame } from '../support/bg3.ts';
import { makeTempDir, removeDir } from '../support/folders.ts';

const checkout = resolve(import.meta.dirname, '../..');
const COPIED = ['bin', 'main', 'preload', 'renderer', 'resources', 'scripts', 'shared', 'tsconfig.json'];

/** `npm run dev -- --web` in a copy of the checkout, which the test may edit. */
const test = base.extend({
  dev: async ({ playwright: _unused }, use) => {
    const dir = makeTempDir();
    for (const name of [...COPIED, 'package.json', 'package-lock.json']) {
      cpSync(join(checkout, name), join(dir, name), { recursive: true });
    }
    symlinkSync(join(checkout, 'node_modules'), join(dir, 'node_modules'), 'junction');
    // Past scripts/dev.js: on Windows, ending that would leave the rest running.
    const child = spawn(process.execPath, [join(dir, 'scripts/dev/main.js'), '--web', '--no-open'], {
      env: { ...process.env, MODWRIGHT_HOME: join(dir, 'real library') },
    });
    const closed = once(child, 'close');
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));

    function edit(path, from, to) {
      const source = readFileSync(join(dir, path), 'utf8');
      expect(source).toContain(from);
      writeFileSync(join(dir, path), source.replace(from, to));
    }
    try {
      await expect.poll(() => output).toContain('#token=');
      await use({ dir, edit, url: new URL(/http:\S+#token=\S+/.exec(output)[0]), output: () => output });
    } finally {
      child.kill();
      await closed;
      removeDir(dir);
    }
  },
});

test('an open page follows edits to the window and to the engine, without loading anew', async ({ dev, page }) => {
  const authorization = `Bearer ${dev.url.hash.split('=')[1]}`;
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
  await page.goto(dev.url.href);
  await expect(page.getByRole('button', { name: 'Try the demo' })).toBeVisible({ timeout: 90_000 });
  await page.evaluate(() => Object.assign(window, { neverReloaded: true }));

  await test.step('it has a library of its own, and answers only its own page', async () => {
    expect(existsSync(join(dev.dir, '.dev/home/modwright.db'))).toBe(true);
    expect(existsSync(join(dev.dir, 'real library'))).toBe(false);
    const status = async (headers) =>
      (await page.request.post(`${dev.url.origin}/api/call?name=games.list`, { headers, data: {} })).status();
    expect(await status({ authorization })).toBe(200);
    expect(await status({})).toBe(401);
    expect(await status({ authorization, origin: 'http://other.invalid' })).toBe(403);
    expect(await status({ authorization, host: 'other.invalid' })).toBe(403);
  });

  await test.step("the engine's news reaches the page", async () => {
    const data = { game: 'bg3', ...makeGame(join(dev.dir, 'game')) };
    await page.request.post(`${dev.url.origin}/api/call?name=games.add`, { headers: { authorization }, data });
    await expect(page.getByText('No mods yet')).toBeVisible();
  });

  await test.step('a component', async () => {
    dev.edit('renderer/app/App.tsx', '<Toasts />', '<Toasts /><p>Edited window</p>');
    await expect(page.getByText('Edited window')).toBeVisible();
    expect(dev.output()).not.toContain('Restarting');
  });

  await test.step('the engine, broken and then mended', async () => {
    const lost = page.getByText('Modwright is not answering').first();
    dev.edit('main/games/bg3/index.ts', `name: "Baldur's Gate 3"`, 'name: not valid');
    await expect.poll(dev.output).toContain('The engine has stopped');
    await expect(lost).toBeVisible();

    dev.edit('main/games/bg3/index.ts', 'name: not valid', "name: 'Edited engine'");
    await expect(page.getByText('Edited engine').first()).toBeVisible();
    await expect(lost).toBeHidden();
  });

  expect(await page.evaluate(() => 'neverReloaded' in window)).toBe(true);
  expect(faults).toEqual([]);
});
