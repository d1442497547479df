import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { vi } from 'vitest';
import { gameOf } from '../../main/engine/game.ts';
import { launchCommand } from '../../main/engine/play/command.ts';
import { findGames } from '../../main/engine/play/installs.ts';
import { games } from './built-in.ts';
import { writeFiles } from './folders.ts';
import { tempDir } from './world.ts';

export const BG3 = { 'bin/bg3.exe': '' };
export const NORTHSTAR = { 'Titanfall2.exe': '', 'NorthstarLauncher.exe': '' };
export const BG3_USER = "AppData/Local/Larian Studios/Baldur's Gate 3";

export const vdfString = (text) => `"${text.replaceAll('\\', '\\\\')}"`;

export const libraryList = (...paths) =>
  `"libraryfolders" { ${paths.map((path, index) => `"${index}" { "path" ${vdfString(path)} }`).join('\n')} }`;

export function steamGame(library, id, files, { folder = `Game ${id}`, flags = 4, apps = 'steamapps' } = {}) {
  const manifest = `"AppState" { "appid" "${id}" "StateFlags" "${flags}" "installdir" "${folder}" }`;
  writeFiles(library, { [`${apps}/appmanifest_${id}.acf`]: manifest });
  return writeFiles(join(library, apps, 'common', folder), files);
}

export function script(file, body) {
  writeFiles(dirname(file), { [basename(file)]: `#!/bin/sh\n${body}\n` });
  chmodSync(file, 0o755);
  return file;
}

/** A program that writes down its folder and arguments, using nothing from the path. */
export function recorder(file, then = '') {
  script(file, `printf '%s\\n' "$PWD" "$@" END > "$0.ran"\n${then}`);
  const lines = () => readFileSync(`${file}.ran`, 'utf8').trimEnd().split('\n');
  return {
    file,
    hasRun: () => existsSync(`${file}.ran`),
    async run() {
      await vi.waitUntil(() => existsSync(`${file}.ran`) && lines().at(-1) === 'END', { timeout: 60_000 });
      const [cwd, ...args] = lines().slice(0, -1);
      return { cwd, args };
    },
  };
}

/** A computer in a temporary folder. `keys` is its registry: values by key. */
export function makeMachine(platform) {
  const root = tempDir();
  const home = writeFiles(join(root, 'me'), {});
  const keys = {};
  const at = (...path) => join(root, ...path);
  const env = { PATH: at('bin'), SYSTEMROOT: at('Windows'), PROGRAMDATA: at('ProgramData') };
  const registry = async (key, deep) =>
    Object.entries(keys)
      .filter(([name]) => name === key || (deep && name.startsWith(`${key}\\`)))
      .map(([, values]) => new Map(Object.entries(values).map(([name, value]) => [name.toLowerCase(), value])));
  const machine = { platform, home, env, registry };
  return {
    ...machine,
    keys,
    at,
    steam: join(home, '.local/share/Steam'),
    program: (name) => script(at('bin', name), ''),
    detect: () => findGames(machine, games),
    command(id, dir, { userDir = null, ...options } = {}) {
      const folders = { dir, userDir };
      return launchCommand(machine, gameOf({ id, folders, chosenOptions: options, cacheDir: at('cache') }), folders);
    },
  };
}
