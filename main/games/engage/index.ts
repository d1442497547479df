import { join } from 'node:path';
import { localAppData } from '../../platform/home.ts';
import type { Machine } from '../../platform/machine.ts';
import type { Settings } from '../contract/index.ts';
import { folderGame } from '../kit/folder-game.ts';
import { build } from './build/index.ts';
import { MODS_FOLDER } from './build/paths.ts';
import { check } from './checks.ts';
import { claims } from './claims/index.ts';
import { deploy } from './deploy/index.ts';
import { derive } from './deploy/order.ts';
import { COBALT_FILES } from './deploy/sd-card.ts';
import { manifest } from './manifest.ts';
import { booksOption, Dump } from './records/books/dump.ts';
import { records } from './records/index.ts';
import { rules } from './rules.ts';

function emulatorCards(machine: Machine): { store: string; dir: string }[] {
  const { platform, env, home } = machine;
  const roaming = platform === 'win32' ? env.APPDATA || join(home, 'AppData', 'Roaming') : null;
  const config = roaming ?? (env.XDG_CONFIG_HOME || join(home, '.config'));
  const data = roaming ?? localAppData(machine);
  return [
    { store: 'Ryujinx', dir: join(config, 'Ryujinx', 'sdcard') },
    { store: 'Ryujinx (Flatpak)', dir: join(home, '.var/app/org.ryujinx.Ryujinx/config/Ryujinx/sdcard') },
    { store: 'Citron', dir: join(data, 'citron', 'sdmc') },
    { store: 'Eden', dir: join(data, 'eden', 'sdmc') },
  ];
}

export function engage(settings: Settings) {
  const { books } = settings.options;
  // What a mod changes in a book can only be told against the game's own.
  const dump = new Dump(books ? settings.disk(books) : undefined);
  return folderGame(settings, {
    name: 'Fire Emblem Engage',
    order: {
      wins: 'none',
      note: 'Cobalt orders mods itself: those with an id first, after their dependencies, then the rest by name. The first copy of a file wins, and the last of a message.',
      derive,
    },
    options: [booksOption],
    hint: 'Choose the root of the SD card, with Cobalt on it. For an emulator that is Ryujinx\\sdcard, citron\\sdmc or eden\\sdmc in %APPDATA%; on Linux, ~/.config/Ryujinx/sdcard, or citron/sdmc or eden/sdmc in ~/.local/share.',
    markers: [...COBALT_FILES, MODS_FOLDER],
    locate: { usualPlaces: emulatorCards },
    modsDir: MODS_FOLDER,
    manifest,
    build,
    claims: claims(dump),
    records: records(dump),
    rules,
    check,
    deploy: () => deploy(settings.folders, dump),
  });
}
