import { mkdirSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { userDirCandidates } from '../../../main/engine/play/installs.ts';
import { gameById } from '../../support/built-in.ts';
import { writeFiles } from '../../support/folders.ts';
import { BG3, BG3_USER, libraryList, makeMachine, NORTHSTAR, steamGame, vdfString } from '../../support/machine.ts';
import { makeWrap } from '../../support/wrap.ts';

const dirsOn = async (pc) => (await pc.detect()).map(({ dir }) => dir);
const userIn = (prefix, name = 'steamuser') => writeFiles(join(prefix, 'drive_c/users', name, BG3_USER), {});

describe('Steam', () => {
  it.each([
    ['linux', '.local/share/Steam', 'Steam'],
    ['linux', '.steam/debian-installation', 'Steam'],
    ['linux', '.var/app/com.valvesoftware.Steam/data/Steam', 'Steam (Flatpak)'],
    ['linux', 'snap/steam/common/.local/share/Steam', 'Steam (Snap)'],
    ['darwin', 'Library/Application Support/Steam', 'Steam'],
  ])('is found on %s in %s', async (platform, root, store) => {
    const pc = makeMachine(platform);
    const dir = steamGame(join(pc.home, root), 1086940, BG3);
    expect(await pc.detect()).toEqual([{ game: 'bg3', store, dir, userDir: null }]);
  });

  it('reads both lists in both forms, in any letter case, and passes by a lost drive', async () => {
    const pc = makeMachine('linux');
    const dirs = [
      steamGame(pc.at('Old'), 1086940, BG3, { apps: 'SteamApps' }),
      steamGame(pc.at('Nouveauté'), 1237970, NORTHSTAR),
    ];
    writeFiles(pc.steam, {
      'steamapps/libraryfolders.vdf': `"LibraryFolders" { "TimeNextStatsReport" "1" "1" ${vdfString(pc.at('old'))} }`,
      'config/libraryfolders.vdf': `\uFEFF${libraryList(pc.at('gone'), '', 'relative', pc.at('Nouveauté'))}`,
    });
    expect(await dirsOn(pc)).toEqual(dirs);
  });

  it('skips bad manifests and unfinished downloads', async () => {
    const pc = makeMachine('linux');
    const dir = steamGame(pc.steam, 1237970, NORTHSTAR, { flags: 6 });
    steamGame(pc.steam, 1086940, BG3, { flags: 1026 });
    writeFiles(join(pc.steam, 'steamapps'), {
      'appmanifest_1.acf': '',
      'appmanifest_2.acf': '"AppState" {',
      'appmanifest_3.acf/folder': '',
      'appmanifest_4.acf': '"AppState" { "installdir" "a\0b" }',
      'libraryfolders.vdf': Buffer.from([0xff, 0xfe, 0]),
    });
    expect(await dirsOn(pc)).toEqual([dir]);
  });

  it('lists a game once however many links lead to it', async () => {
    const pc = makeMachine('linux');
    const dir = steamGame(pc.steam, 1086940, BG3);
    mkdirSync(join(pc.home, '.steam'));
    for (const link of [join(pc.home, '.steam/root'), pc.at('link')]) symlinkSync(pc.steam, link, 'junction');
    writeFiles(pc.steam, { 'steamapps/libraryfolders.vdf': libraryList(pc.at('link')) });
    expect(await dirsOn(pc)).toEqual([dir]);
  });

  it("does not take the native library for the Flatpak's, which has the same name inside", async () => {
    const pc = makeMachine('linux');
    const flatpak = join(pc.home, '.var/app/com.valvesoftware.Steam/data/Steam');
    steamGame(flatpak, 1086940, BG3);
    writeFiles(flatpak, { 'steamapps/libraryfolders.vdf': libraryList(pc.steam) });
    userIn(join(pc.steam, 'steamapps/compatdata/1086940/pfx'));
    expect(await pc.detect()).toMatchObject([{ store: 'Steam (Flatpak)', userDir: null }]);
  });
});

describe('matching', () => {
  it('needs both the id and the files', async () => {
    const pc = makeMachine('linux');
    steamGame(pc.steam, 1086940, { 'readme.txt': '' });
    steamGame(pc.steam, 619820, { 'res/assets.bin': '', 'HWR.exe': '' });
    expect(await pc.detect()).toEqual([]);
  });

  it("claims no stranger's game", async () => {
    const pc = makeMachine('linux');
    const strangers = [
      {},
      { 'main.lua': '' },
      { 'zlib.wrap': '[wrap-file]' },
      { 'res/assets.bin': '' },
      { 'resources/packed/a': '' },
      { 'data/data_001.dat': '', 'data/coreData/a': '' },
      { 'Maps/Description.json': '{}' },
    ];
    const installed = strangers.map((files, id) => ({
      appName: `${id}`,
      install_path: steamGame(pc.steam, id, files),
    }));
    writeFiles(pc.home, { '.config/heroic/gog_store/installed.json': JSON.stringify({ installed }) });
    expect(await pc.detect()).toEqual([]);
  });

  it('knows a game without an id by its files', async () => {
    const pc = makeMachine('linux');
    const dir = steamGame(pc.steam, 7, { 'game.wrap': makeWrap({ 'a.txt': 'a' }) });
    expect(await pc.detect()).toMatchObject([{ game: 'minty', dir }]);
  });

  it('puts the usual edition first', async () => {
    const pc = makeMachine('linux');
    const [base, tribes] = [15170, 15370].map((id) => steamGame(pc.steam, id, { 'bin/H5_Game.exe': '' }));
    expect(await dirsOn(pc)).toEqual([tribes, base]);
  });
});

describe('user folders', () => {
  const picked = (pc, dir, id = 'bg3') => userDirCandidates(pc, gameById(id), dir);

  it('are in the Proton prefix that was used last, in whichever library', async () => {
    const pc = makeMachine('linux');
    const dir = steamGame(pc.at('card'), 1086940, BG3);
    writeFiles(pc.steam, { 'steamapps/libraryfolders.vdf': libraryList(pc.at('card')) });
    const [, userDir] = [pc.at('card'), pc.steam].map((library, index) => {
      const data = writeFiles(join(library, 'steamapps/compatdata/1086940'), { 'pfx.lock': '' });
      utimesSync(join(data, 'pfx.lock'), 1000 + index, 1000 + index);
      return userIn(join(data, 'pfx'));
    });
    expect(await pc.detect()).toMatchObject([{ dir, userDir }]);
    expect((await picked(pc, dir))[0]).toBe(userDir);
  });

  it.each([
    ['Prefix/pfx', 'steamuser'],
    ['Prefix', 'player'],
  ])("are in Heroic's %s, for %s", async (prefix, name) => {
    const pc = makeMachine('linux');
    const dir = writeFiles(pc.at('BG3'), BG3);
    writeFiles(join(pc.home, '.config/heroic'), {
      'gog_store/installed.json': JSON.stringify({ installed: [null, { appName: '14', install_path: dir }] }),
      'GamesConfig/14.json': JSON.stringify({ 14: { winePrefix: '~/Prefix' } }),
    });
    const userDir = userIn(join(pc.home, prefix), name);
    expect(await pc.detect()).toEqual([{ game: 'bg3', store: 'Heroic', dir, userDir }]);
    expect((await picked(pc, dir))[0]).toBe(userDir);
  });

  it('are found for a folder that no store lists', async () => {
    const pc = makeMachine('linux');
    const proton = userIn(pc.at('lib/steamapps/compatdata/1086940/pfx'));
    expect((await picked(pc, pc.at('lib/steamapps/common/BG3')))[0]).toBe(proton);
    const wine = userIn(pc.at('bottle'), 'player');
    expect((await picked(pc, pc.at('bottle/drive_c/Games/BG3')))[0]).toBe(wine);
  });

  it('follow a moved Documents folder, for the Isaac that uses it', async () => {
    const pc = makeMachine('win32');
    pc.keys['HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Explorer\\Shell Folders'] = {
      Personal: pc.at('Cloud'),
    };
    const dir = writeFiles(pc.at('Isaac'), { 'resources/packed/afterbirthp.a': '' });
    expect(await picked(pc, dir, 'isaac')).toEqual([pc.at('Cloud/My Games/Binding of Isaac Afterbirth+ Mods')]);
    writeFiles(dir, { 'resources/packed/repentance.a': '' });
    expect(await picked(pc, dir, 'isaac')).toEqual([dir]);
  });
});

it.each([
  ['win32', 'AppData/Roaming/Ryujinx/sdcard', 'Ryujinx'],
  ['win32', 'AppData/Roaming/eden/sdmc', 'Eden'],
  ['linux', '.config/Ryujinx/sdcard', 'Ryujinx'],
  ['linux', '.local/share/citron/sdmc', 'Citron'],
])('an emulator’s SD card is found on %s in %s, once Cobalt is on it', async (platform, card, store) => {
  const pc = makeMachine(platform);
  const dir = writeFiles(join(pc.home, card), { 'Nintendo/save': '' });
  expect(await pc.detect()).toEqual([]);
  writeFiles(dir, { 'atmosphere/contents/0100A6301214E000/exefs/subsdk9': '' });
  expect(await pc.detect()).toEqual([{ game: 'engage', store, dir, userDir: null }]);
});
