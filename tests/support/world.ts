import { spawn, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { openEngine } from '../../main/engine/engine.ts';
import { makePak, readPak } from './archives.ts';
import { makeGame, modSource } from './bg3.ts';
import { makeTempDir, removeDir, writeFiles } from './folders.ts';
import { expectCatalogued } from './rules.ts';
import { describeGameIn } from './user-games.ts';

export const CLI = resolve(import.meta.dirname, '../../main/hosts/cli/main.ts');

/** A folder that goes when the test ends. */
export function tempDir() {
  const dir = makeTempDir();
  onTestFinished(() => removeDir(dir));
  return dir;
}

export function commandLine(home) {
  const argv = (args) => [CLI, '--home', home, ...args];
  const run = (...args) => spawnSync(process.execPath, argv(args), { encoding: 'utf8' });
  return Object.assign(run, {
    json: (...args) => JSON.parse(run('--json', ...args).stdout),
    start(...args) {
      const child = spawn(process.execPath, argv(args));
      const running = { child, output: '', exited: new Promise((done) => child.once('exit', done)) };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (running.output += text));
      onTestFinished(() => child.kill('SIGKILL') && running.exited);
      return running;
    },
  });
}

/** Opens the library in `home`, which may be one that another engine has left. */
export function openLibrary(home, game) {
  describeGameIn(home, game);
  const engine = openEngine(home);
  onTestFinished(() => engine.close());
  const call = async (name, input = {}) => {
    const result = await engine.api[name]({ game, ...input });
    expectCatalogued(input.game ?? game, result?.findings ?? []);
    return result;
  };
  return { engine, call };
}

/** A real engine with one game added. `setUp` makes the game's folders below the root that it is given. */
export async function openWorld(game, setUp) {
  const root = tempDir();
  const home = join(root, 'home');
  const folders = setUp(root);
  const { engine, call } = openLibrary(home, game);
  const events = [];
  engine.subscribe((event) => events.push(event));
  await call('games.add', folders);

  return {
    ...folders,
    root,
    home,
    engine,
    events,
    call,
    cli: commandLine(home),
    file: (name, content) => join(writeFiles(root, { [name]: content }), name),
    folder: (name, files) => writeFiles(join(root, name), files),
    async install(...paths) {
      const offer = await call('install.open', { paths });
      return call('install.finish', { offer: offer.id, keys: offer.choices.map((choice) => choice.key) });
    },
    link: (folder) => call('mods.link', { folder }),
    mods: async () => (await call('mods.list')).mods,
    names: async () => (await call('mods.list')).mods.map((mod) => mod.name),
    enable: (...mods) => call('mods.setEnabled', { mods, enabled: true }),
    disable: (...mods) => call('mods.setEnabled', { mods, enabled: false }),
    order: (...mods) => call('mods.order', { mods }),
    conflicts: async () => (await call('conflicts.list')).conflicts,
    deploy: () => call('deploy.run'),
    status: () => call('deploy.status'),
    purge: () => call('deploy.purge'),
  };
}

export async function bg3World() {
  const world = await openWorld('bg3', makeGame);
  const modsDir = join(world.userDir, 'Mods');
  const pak = (mod, fileName = `${mod.name}.pak`) => world.file(join('downloads', fileName), makePak(modSource(mod)));
  return {
    ...world,
    modsDir,
    pak,
    /** Installs a pak for each `{name, files?, ...}` or bare name. */
    add: (...mods) => world.install(...mods.map((mod) => pak(typeof mod === 'string' ? { name: mod } : mod))),
    source: (mod) => world.folder(join('sources', mod.name), modSource(mod)),
    deployedPaks: () => readdirSync(modsDir).sort(),
    deployedPak: (name) => readPak(readFileSync(join(modsDir, name))),
  };
}
