import { join } from 'node:path';
import type { Machine } from '../machine.ts';
import { type Command, commandOnPath, linkCommand, onPath } from '../programs.ts';
import type { Install } from './install.ts';
import { field, itemsOf, readJson, realFolder, textField } from './read.ts';

const FLATPAK_ID = 'com.heroicgameslauncher.hgl';
const CATALOGUES = { gog: 'gog', legendary: 'epic' } as const;

interface Client {
  base: string;
  open(link: string): Command;
}

interface Entry {
  runner: keyof typeof CATALOGUES;
  id: string;
  details: unknown;
}

function clientsOf(machine: Machine): Client[] {
  const { platform, env, home } = machine;
  const byLink = (link: string): Command => linkCommand(machine, link);
  // Unverified on Windows and macOS: these are where Electron apps keep their settings.
  if (platform === 'win32')
    return [{ base: join(env.APPDATA || join(home, 'AppData/Roaming'), 'heroic'), open: byLink }];
  if (platform === 'darwin') return [{ base: join(home, 'Library/Application Support/heroic'), open: byLink }];
  return [
    {
      base: join(env.XDG_CONFIG_HOME || join(home, '.config'), 'heroic'),
      // An AppImage is not on the path.
      open: (link) => (onPath(machine, 'heroic') ? commandOnPath(machine, 'heroic', [link]) : byLink(link)),
    },
    {
      base: join(home, '.var/app', FLATPAK_ID, 'config/heroic'),
      open: (link) => commandOnPath(machine, 'flatpak', ['run', FLATPAK_ID, link]),
    },
  ];
}

function entriesIn(base: string): Entry[] {
  const read = (path: string): unknown => readJson(join(base, path));
  const epic = (game: unknown, details: unknown): Entry => ({
    runner: 'legendary',
    id: textField(game, 'app_name'),
    details,
  });
  return [
    ...itemsOf(field(read('gog_store/installed.json'), 'installed')).map(
      (game): Entry => ({ runner: 'gog', id: textField(game, 'appName'), details: game }),
    ),
    ...itemsOf(read('legendaryConfig/legendary/installed.json')).map((game) => epic(game, game)),
    ...itemsOf(field(read('store_cache/legendary_library.json'), 'library'))
      .filter((game) => field(game, 'is_installed') === true)
      .map((game) => epic(game, field(game, 'install'))),
  ];
}

/** Older versions of Heroic know only the first form of link, which cannot carry arguments. */
function linkTo({ runner, id }: Entry, args: string[]): string {
  if (args.length === 0) return `heroic://launch/${runner}/${id}`;
  return `heroic://launch?appName=${id}&runner=${runner}${args.map((arg) => `&arg=${encodeURIComponent(arg)}`).join('')}`;
}

function installOf(entry: Entry, { base, open }: Client, { home }: Machine): Install | [] {
  const { runner, id, details } = entry;
  const top = realFolder(textField(details, 'install_path'));
  if (!top || !/^[\w.-]+$/.test(id) || field(details, 'is_dlc') === true) return [];
  // GOG's Linux builds have a start script at the top, and the game below it.
  const inner = textField(details, 'platform') === 'linux' ? realFolder(top, 'game') : null;
  return {
    store: 'Heroic',
    catalogue: CATALOGUES[runner],
    id,
    dir: inner ?? top,
    complete: true,
    prefixes() {
      const settings = field(readJson(join(base, 'GamesConfig', `${id}.json`)), id);
      const prefix = textField(settings, 'winePrefix').replace(/^~(?=\/)/, () => home);
      // Proton makes its prefix inside the folder that it is given.
      return prefix ? [join(prefix, 'pfx'), prefix] : [];
    },
    command: (args) => open(linkTo(entry, args)),
  };
}

export const heroicInstalls = (machine: Machine): Install[] =>
  clientsOf(machine).flatMap((client) => entriesIn(client.base).flatMap((entry) => installOf(entry, client, machine)));
