// A user's life with two games and one library, and a model of what they should have. It shares no code with the deploy.
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { makeGame as makeBg3 } from './bg3.ts';
import { withFault } from './faults.ts';
import { readFiles, removeDir, replaceFile, snapshot, writeFiles } from './folders.ts';
import { makeGame as makeTitanfall, modJson } from './titanfall2.ts';
import { openLibrary, tempDir } from './world.ts';

export const FILES = ['a.dds', 'b.txt', 'deep/c.dds'];

/** `same` is what both games ship too, so equal files occur within a mod, between mods and between games. */
export const CONTENTS = {
  own: (mod, file) => `made by ${mod} for ${file}\n`,
  same: () => 'same\n',
  large: () => 'large file\n'.repeat(60_000),
};

/** Baldur's Gate 3's mods all write over the game's files. Titanfall's each have a folder, and Green's is there already. */
const GAMES = {
  bg3: {
    make: makeBg3,
    inMod: (file) => `Generated/${file}`,
    inGame: (_, file) => `Data/Generated/${file}`,
    manifest: () => ({}),
  },
  titanfall2: {
    make: makeTitanfall,
    inMod: (file) => `mod/${file}`,
    inGame: (mod, file) => `R2Northstar/mods/${mod}/mod/${file}`,
    manifest: (mod) => ({ 'mod.json': modJson(mod) }),
  },
};

const textsIn = (dir) =>
  Object.fromEntries(Object.entries(existsSync(dir) ? readFiles(dir) : {}).map(([path, it]) => [path, String(it)]));
const read = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : null);

export class Life {
  root = tempDir();
  home = join(this.root, 'home');
  /** Numbers every new text and folder. */
  count = 0;
  /** By game: its folders, its own files, and the user's tweaks that lie in it now. */
  games = {};
  /** Tweaks that a deploy took out of the game, and all that has been seen in a kept folder. */
  displaced = new Set();
  kept = new Set();
  /** The files of each download, by game and mod, as this library has them and as the older one had. */
  installed = { bg3: {}, titanfall2: {} };
  older = null;
  source = null;

  async start() {
    for (const [id, { make, inGame }] of Object.entries(GAMES)) {
      const folders = make(join(this.root, id));
      writeFiles(folders.dir, { [inGame('Green', 'a.dds')]: `from ${id}\n`, [inGame('Green', 'b.txt')]: 'same\n' });
      this.games[id] = { ...folders, own: textsIn(folders.dir), tweaks: new Map(), deployed: new Map() };
    }
    await this.open();
  }

  async open() {
    this.library = openLibrary(this.home);
    for (const game of Object.keys(GAMES)) await this.add(game);
    if (this.source) await this.call('titanfall2', 'mods.link', { folder: this.sourceDir() });
  }

  async close() {
    for (const text of Object.values(textsIn(join(this.home, 'kept')))) this.kept.add(text);
    await this.library.engine.close();
  }

  call = (game, name, input) => this.library.call(name, { game, ...input });
  add = (game) => this.call(game, 'games.add', { dir: this.games[game].dir, userDir: this.games[game].userDir });
  sourceDir = () => join(this.games.titanfall2.dir, this.source.path);

  async installFiles(game, mod, files) {
    const { inMod, manifest } = GAMES[game];
    const named = Object.entries(files).map(([file, text]) => [inMod(file), text]);
    const folder = writeFiles(join(this.root, `in ${++this.count}`, mod), {
      ...manifest(mod),
      ...Object.fromEntries(named),
    });
    const { id, choices } = await this.call(game, 'install.open', { paths: [folder] });
    await this.call(game, 'install.finish', { offer: id, keys: choices.map(({ key }) => key) });
    this.installed[game][mod] = files;
  }

  /** A mod may have a file called `deep` in one version and a folder in the next. */
  install({ game, mod, files, content, swaps }) {
    if (game === 'titanfall2' && this.source?.mod === mod) return;
    const names = swaps && game === 'titanfall2' && mod !== 'Green' ? files.map((it) => it.split('/')[0]) : files;
    return this.installFiles(game, mod, Object.fromEntries(names.map((file) => [file, CONTENTS[content](mod, file)])));
  }

  async edit({ game, mod, how }) {
    if (!(await this.call(game, 'mods.list')).mods.some(({ name }) => name === mod)) return;
    if (how === 'remove' && game === 'titanfall2' && this.source?.mod === mod) return;
    if (how === 'remove') delete this.installed[game][mod];
    const name = { remove: 'mods.remove', order: 'mods.order' }[how] ?? 'mods.setEnabled';
    await this.call(game, name, { mods: [mod], enabled: how === 'enable' });
  }

  /** What the list asks for, by path in the game. */
  async wanted(game) {
    const { mods } = await this.call(game, 'mods.list');
    const on = mods.filter(({ enabled, kind }) => enabled && kind === 'installed');
    return new Map(
      on.flatMap(({ name }) =>
        Object.entries(this.installed[game][name]).map(([file, text]) => [GAMES[game].inGame(name, file), text]),
      ),
    );
  }

  /** A deploy or a purge. With `failsAt` the disk is full for one operation: then it does all or nothing. */
  async write({ game, command, failsAt }) {
    const state = this.games[game];
    const wanted = command === 'deploy.run' ? await this.wanted(game) : new Map();
    if (failsAt) {
      const look = () => [state.dir, join(this.home, 'kept')].map(textsIn).map(withoutOurs);
      const before = look();
      if ((await withFault('full-once', failsAt, () => this.call(game, command))).error)
        return expect(look()).toEqual(before);
    } else await this.call(game, command);

    for (const [path, tweak] of state.tweaks) {
      if (tweak.isKept && wanted.get(path) === state.deployed.get(path)) continue;
      this.displaced.add(tweak.text);
      state.tweaks.delete(path);
    }
    state.deployed = wanted;
    const expected = { ...state.own, ...Object.fromEntries(wanted) };
    for (const [path, { text }] of state.tweaks) expected[path] = text;
    const isPurged = command === 'deploy.purge';
    const comparable = (files) => (isPurged ? files : withoutOurs(files));
    expect(comparable(textsIn(state.dir))).toEqual(comparable(expected));
    if (isPurged) expect(emptyFolders(state.dir)).toEqual([]);
    // A fault may have hit only the build of the linked source.
    else if (!failsAt) expect(await this.call(game, 'deploy.status')).toMatchObject({ state: 'clean' });
  }

  /** One of the deployed files that is still as it was deployed. */
  pickDeployed({ game, pick }) {
    const { dir, deployed } = this.games[game];
    const paths = [...deployed.keys()].filter((path) => read(join(dir, path)) === deployed.get(path));
    return paths[pick % paths.length];
  }

  async tweak(step) {
    const { game, how } = step;
    const { dir, deployed, tweaks, own } = this.games[game];
    const path = this.pickDeployed(step);
    if (!path) return;
    const file = join(dir, path);
    const isLarge = deployed.get(path) === CONTENTS.large();
    // Where the mod's file equals the game's, only a write in place tells an edit from an update.
    if (own[path] === deployed.get(path) && (how === 'rename' || this.games[game].wasCopied)) return;
    const look = () => Object.values(this.games).map((it) => withoutOurs(textsIn(it.dir)));
    const expected = look();
    const text = `${deployed.get(path)}tweak ${++this.count}\n`;
    if (how === 'rename') replaceFile(file, text);
    else appendFileSync(file, `tweak ${this.count}\n`);
    expected[Object.keys(this.games).indexOf(game)][path] = text;
    expect(look()).toEqual(expected);
    tweaks.set(path, { text, isKept: step.next === 'keep' });

    // A large file that was changed in place needs its download again.
    for (const [id, mods] of Object.entries(isLarge ? this.installed : {}))
      for (const [mod, files] of Object.entries(mods)) await this.installFiles(id, mod, files);
    if (step.next === 'keep') await this.call(game, 'deploy.settle', { action: 'keep', paths: [file] });
    if (step.next !== 'revert' || !(await this.wanted(game)).values().some((it) => it === deployed.get(path))) return;
    await this.call(game, 'deploy.settle', { action: 'revert', paths: [file] });
    expect(read(file)).toBe(deployed.get(path));
    this.displaced.add(text);
    tweaks.delete(path);
  }

  delete(step) {
    const path = this.pickDeployed(step);
    if (path) rmSync(join(this.games[step.game].dir, path));
  }

  /** The store replaces one of the game's files, whatever lies there. */
  update({ game, pick }) {
    const { dir, own, tweaks } = this.games[game];
    const path = GAMES[game].inGame('Green', FILES[pick % 2]);
    own[path] = `version ${++this.count}\n`;
    replaceFile(join(dir, path), own[path]);
    tweaks.delete(path);
  }

  /** The author links a folder in the mods folder, which may be a deployed mod's, and saves in it. */
  async work({ mod, how }) {
    const state = this.games.titanfall2;
    if (!this.source) {
      const path = `R2Northstar/mods/${how === 'rename' ? 'Work' : mod}`;
      if (mod === 'Green') return;
      if (how === 'deployed') {
        await this.install({ game: 'titanfall2', mod, files: FILES, content: 'own' });
        await this.write({ game: 'titanfall2', command: 'deploy.run' });
      }
      this.source = { mod, path };
      writeFiles(this.sourceDir(), { 'mod.json': modJson(mod) });
      for (const map of [state.deployed, state.tweaks])
        for (const it of map.keys()) if (it.startsWith(`${path}/`)) map.delete(it);
      delete this.installed.titanfall2[mod];
      symlinkSync(this.sourceDir(), join(this.root, 'shortcut'), 'junction');
      await this.call('titanfall2', 'mods.link', { folder: join(this.root, 'shortcut') });
    }
    writeFiles(this.sourceDir(), { 'mod/b.txt': `work ${++this.count}\n` });
    this.source.saved = snapshot(this.sourceDir());
    for (const [file, text] of Object.entries(textsIn(this.sourceDir())))
      state.own[`${this.source.path}/${file}`] = text;
  }

  /** The game's drive is out, leaving nothing or an empty folder. It comes back in its place, or in a new one. */
  async away({ game, command, how }) {
    const state = this.games[game];
    const [old, elsewhere] = [state.dir, `${join(dirname(state.dir), 'game')} ${++this.count}`];
    renameSync(old, elsewhere);
    if (how === 'empty') mkdirSync(old);
    await expect(this.call(game, command)).rejects.toThrow('is not there');
    expect(existsSync(old) && snapshot(old)).toEqual(how === 'empty' && {});
    removeDir(old);
    if (how !== 'move') return renameSync(elsewhere, old);
    state.dir = elsewhere;
    await this.add(game);
  }

  /** The user goes on with a copy. The first is purged as it is left. */
  async copy() {
    const state = this.games.bg3;
    const old = state.dir;
    state.dir = `${join(dirname(old), 'game')} ${++this.count}`;
    state.wasCopied = true;
    cpSync(old, state.dir, { recursive: true });
    await this.add('bg3');
    expect(textsIn(old)).toEqual(state.own);
  }

  /** `back up` copies the home, `restore` goes back to that copy, and `lose` starts with none. */
  async changeHome({ how }) {
    if (how === 'restore' && !this.older) return;
    await this.close();
    const backup = join(this.root, 'backup');
    if (how === 'back up') {
      removeDir(backup);
      cpSync(this.home, backup, { recursive: true, preserveTimestamps: true });
      this.older = structuredClone(this.installed);
    } else {
      removeDir(this.home);
      if (how === 'restore') cpSync(backup, this.home, { recursive: true });
      this.installed = how === 'restore' ? structuredClone(this.older) : { bg3: {}, titanfall2: {} };
      delete this.installed.titanfall2[this.source?.mod];
    }
    await this.open();
  }

  clean({ game }) {
    return this.call(game, 'store.clean');
  }

  checkSource() {
    if (this.source) expect(snapshot(this.sourceDir())).toEqual(this.source.saved);
  }

  async end() {
    for (const game of Object.keys(GAMES)) await this.write({ game, command: 'deploy.purge' });
    await this.close();
    expect([...this.kept]).toEqual(expect.arrayContaining([...this.displaced]));
    expect(snapshot(this.games.bg3.userDir)).toEqual({});
  }
}

/** Without the record, the order file and manifests, of which the model knows nothing until a purge. */
const withoutOurs = (files) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !/^\.modwright|(enabledmods|\/mod)\.json$/.test(path)));

function emptyFolders(dir) {
  const all = Object.entries(snapshot(dir));
  return all.filter(([path, kind]) => kind === 'folder' && !all.some(([other]) => other.startsWith(`${path}/`)));
}
