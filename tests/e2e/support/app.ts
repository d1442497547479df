import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { makePak, readPak } from '../../support/archives.ts';
import { loadOrder, makeGame, modSource, settingsFile } from '../../support/bg3.ts';
import { makeTempDir, removeDir, writeFiles } from '../../support/folders.ts';
import { electronRuntime, launchElectron, launchWeb } from './hosts.ts';

export { expect };

export const pakOf = (name, details = {}) => makePak(modSource({ name, ...details }));

/** A user who has no store, game or RPFM but those that a test puts in `user`, and whose programs are in `bin`. */
function userIn(root) {
  const user = writeFiles(join(root, 'user'), {});
  return {
    HOME: user,
    XDG_CONFIG_HOME: join(user, '.config'),
    XDG_DATA_HOME: join(user, '.local/share'),
    APPDATA: join(user, 'AppData/Roaming'),
    PATH: join(root, 'bin') + delimiter + process.env.PATH,
  };
}

/** The window on either host, in a new home. An error or a policy violation in the page fails the test. */
export const test = base.extend({
  // Automatic, so that it skips before a browser is started.
  launch: [
    async ({ playwright: _unused }, use, { project }) => {
      test.skip(project.name === 'electron' && !electronRuntime, 'Electron’s runtime or a display is missing.');
      await use(project.name === 'electron' ? launchElectron : launchWeb);
    },
    { auto: true },
  ],

  app: async ({ launch, page }, use) => {
    const root = makeTempDir();
    const [home, temp] = [join(root, 'home'), join(root, 'temp')];
    mkdirSync(temp);
    const host = await launch({ home, temp, page, env: userIn(root) });
    const faults = [];
    host.page.on('pageerror', (error) => faults.push(error.message));
    host.page.on('console', (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
    try {
      await host.open();
      await use({ ...host, ...partsOf(host.page), ...actionsOn(host, root), root, home, temp });
    } finally {
      const ended = await host.close();
      if (ended?.code) faults.push(`The host ended with ${ended.code}: ${ended.stderr}`);
      removeDir(root);
    }
    expect(faults).toEqual([]);
  },

  /** A game that is already added, and what is in its folders. */
  game: async ({ app }, use) => {
    const folders = makeGame(join(app.root, 'game'));
    await app.call('games.add', { game: 'bg3', ...folders });
    await expect(app.page.getByText('No mods yet')).toBeVisible();
    const modsDir = join(folders.userDir, 'Mods');
    await use({
      ...folders,
      modsDir,
      orderFile: settingsFile(folders.userDir),
      paks: () => (existsSync(modsDir) ? readdirSync(modsDir).sort() : []),
      patch: () => readPak(readFileSync(join(modsDir, 'ModwrightPatch.pak'))),
      order: () => loadOrder(folders.userDir),
    });
  },
});

function partsOf(page) {
  const list = page.getByRole('grid', { name: 'Mods' });
  const conflictList = page.getByRole('listbox', { name: 'Conflicts' });
  const openConflict = page.getByRole('region', { name: 'Open conflict' });
  return {
    list,
    names: list.locator('.mod-name'),
    row: (name) => list.getByRole('row').filter({ has: page.getByRole('switch', { name, exact: true }) }),
    toggle: (name) => list.getByRole('switch', { name, exact: true }),
    button: (name) => page.getByRole('button', { name, exact: true }),
    tab: (name) => page.getByRole('tab', { name }),
    deployButton: page.getByRole('button', { name: /^Rebuild & deploy ·/ }),
    details: page.getByRole('region', { name: 'Details', exact: true }),
    conflictList,
    conflicts: conflictList.getByRole('option'),
    conflict: (name) => conflictList.getByRole('option', { name }),
    openConflict,
    summary: openConflict.getByRole('status'),
    matrix: page.getByRole('grid', { name: 'Rivalries' }),
    patchRow: page.getByRole('region', { name: 'Modwright Patch' }),
    problems: page.getByRole('list', { name: 'Problems' }).getByRole('listitem'),
    lastAction: page.getByRole('status', { name: 'Last action' }),
    messages: page.getByRole('region', { name: 'Messages' }),
    statusBar: page.getByRole('region', { name: 'Status' }),
  };
}

function actionsOn({ page, send }, root) {
  const { deployButton } = partsOf(page);

  async function call(name, input = {}) {
    const reply = await send(name, input);
    if (!reply.ok) throw new Error(`${name}: ${reply.error.reason}`);
    return reply.value;
  }

  const download = (name, bytes) => join(writeFiles(join(root, 'downloads'), { [name]: bytes }), name);

  /** Through the browser's own input, so that the page sees real files and folders. */
  async function drag(files, types) {
    const browser = await page.context().newCDPSession(page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of types) await browser.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
    await browser.detach();
  }

  return {
    call,
    download,
    /** One game of the demo, which is far quicker than all of them. It is on screen if it is the only game. */
    async demo(game = 'bg3') {
      await call('demo.create', { games: [game] });
      await expect(deployButton).toHaveText(/up to date/);
    },
    drop: (...files) => drag(files, ['dragEnter', 'dragOver', 'drop']),
    dragOver: (...files) => drag(files, ['dragEnter', 'dragOver']),
    savedOrder: async () => (await call('mods.list', { game: 'bg3' })).mods.map(({ name }) => name),
    /** Each is a name, or `[name, details]`. */
    async seed(...mods) {
      const paths = mods
        .map((mod) => [mod].flat())
        .map(([name, details]) => download(`${name}.pak`, pakOf(name, details)));
      const offer = await call('install.open', { game: 'bg3', paths });
      await call('install.finish', { offer: offer.id, keys: offer.choices.map(({ key }) => key) });
      await expect(page.getByRole('grid')).toHaveAttribute('aria-rowcount', String(mods.length + 1));
    },
    /** `rules` is one of `tests/support/games`. */
    async addGame(game, rules, more = {}) {
      const setup = rules.setUp(join(root, game));
      await call('games.add', { game, ...setup, ...more });
      await expect(deployButton).toBeVisible();
      return setup;
    },
    async mergeAll() {
      await page.getByRole('button', { name: 'Merge all that is safe' }).click();
      await page.getByRole('dialog').getByRole('button', { name: 'Merge', exact: true }).click();
    },
    async deploy() {
      await expect(deployButton).toHaveText(/change/);
      await deployButton.click();
      await expect(deployButton).toHaveText(/up to date/);
    },
    async filterBy(label, option) {
      await page.getByRole('button', { name: new RegExp(` ${label}$`) }).click();
      await page.getByRole('option', { name: option, exact: true }).click();
    },
    /** Fails if the keyboard cannot get there. */
    async tabTo(target, key = 'Tab') {
      await expect(target).toBeVisible();
      const hasFocus = () => target.evaluate((element) => element === document.activeElement);
      for (let presses = 0; presses < 40 && !(await hasFocus()); presses++) await page.keyboard.press(key);
      await expect(target).toBeFocused();
    },
    async chooseFromMenu(menu, item) {
      await page.getByRole('button', { name: menu }).click();
      await page.getByRole('menu').getByText(item).click();
    },
  };
}
