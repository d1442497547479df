import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { writeFiles } from './folders.ts';
import { openWorld } from './world.ts';

export const SCRIPTS = 'mod/scripts/vscripts';

const CORE = { 'Northstar.Client': 0, 'Northstar.CustomServers': 0, 'Northstar.Custom': 1 };

export const modJson = (name, more = {}) =>
  JSON.stringify({ Name: name, Version: '1.0.0', LoadPriority: 2, ...more }, null, '\t');

export const below = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

/** The game with Northstar's core mods in it. `files` go into the profile. */
export function makeGame(root, files = {}) {
  const core = Object.entries(CORE).map(([name, LoadPriority]) => [
    `mods/${name}/mod.json`,
    modJson(name, { LoadPriority }),
  ]);
  const profile = below('R2Northstar', { ...Object.fromEntries(core), ...files });
  return { dir: writeFiles(join(root, 'game'), { 'Titanfall2.exe': '', 'NorthstarLauncher.exe': '', ...profile }) };
}

const foldersIn = (dir) => (existsSync(dir) ? readdirSync(dir).map((name) => join(dir, name)) : []);

/** What the loader makes of a profile, core mods aside. It leaves the order of equals open; here it is by name. */
export function loadedMods(dir, profile = 'R2Northstar') {
  const root = join(dir, profile);
  const file = join(root, 'enabledmods.json');
  const switches = existsSync(file) ? parse(readFileSync(file, 'utf8')) : {};
  const isOn = ({ Name, Version }) => (switches.Version ? switches[Name]?.[Version] : switches[Name]) ?? true;
  return [root, ...foldersIn(join(root, 'packages'))]
    .flatMap((parent) => foldersIn(join(parent, 'mods')))
    .filter((folder) => existsSync(join(folder, 'mod.json')))
    .map((folder) => ({ LoadPriority: 0, ...parse(readFileSync(join(folder, 'mod.json'), 'utf8')), folder }))
    .filter((mod) => isOn(mod) === true && !(mod.Name in CORE))
    .sort((a, b) => a.LoadPriority - b.LoadPriority || a.Name.localeCompare(b.Name));
}

export async function northstarWorld(profileFiles = {}) {
  const world = await openWorld('titanfall2', (root) => makeGame(root, profileFiles));
  const source = (name, manifest = {}, files = {}) =>
    world.folder(join('sources', name), { 'mod.json': modJson(name, manifest), ...files });
  return {
    ...world,
    source,
    /** Installs each `[name, manifest?, files?]`. */
    add: (...mods) => world.install(...mods.map((mod) => source(...mod))),
    inProfile: (...path) => join(world.dir, 'R2Northstar', ...path),
    priorities: () => Object.fromEntries(loadedMods(world.dir).map((mod) => [mod.Name, mod.LoadPriority])),
    findings: async () => (await world.call('problems.list')).findings,
  };
}
