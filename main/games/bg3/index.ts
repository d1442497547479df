import { join } from 'node:path';
import type { GameParts, Settings } from '../contract/index.ts';
import { holdsAny } from '../kit/locate.ts';
import { build } from './build/index.ts';
import type { Facts } from './checks/facts.ts';
import { check } from './checks/index.ts';
import { claims } from './claims/index.ts';
import { deploy } from './deploy/index.ts';
import type { Bg3Data } from './manifest/index.ts';
import { records } from './records/index.ts';
import { rules } from './rules.ts';
import { isNativeLinux, WINDOWS_PROGRAMS } from './setup.ts';

const USER_FOLDER = join('Larian Studios', "Baldur's Gate 3");

export const bg3 = ({ folders }: Settings): GameParts<Bg3Data, Facts> => ({
  name: "Baldur's Gate 3",
  order: { wins: 'last', note: 'Mods load from top to bottom. Where two change the same thing, the lower one wins.' },
  locate: {
    dirHint: 'The game\'s folder holds "bin" and "Data". Steam calls it "Baldurs Gate 3", under steamapps/common.',
    recognises: holdsAny([...WINDOWS_PROGRAMS, 'bin/bg3', 'Data/Gustav.pak', "Baldur's Gate 3.app"]),
    storeIds: { steam: ['1086940'] },
    userDir: {
      hint: 'It holds "PlayerProfiles", and is "Larian Studios/Baldur\'s Gate 3" in the local app data folder.',
      // A Proton prefix stays behind when Steam switches to the native build, which never reads it.
      candidates: (folder, users) =>
        users
          .filter((user) => !isNativeLinux(folder) || user.platform !== 'win32')
          .map((user) => join(user.platform === 'darwin' ? user.documents : user.localAppData, USER_FOLDER)),
    },
  },
  launch: {
    programs: {
      win32: WINDOWS_PROGRAMS,
      darwin: ["Baldur's Gate 3.app/Contents/MacOS/Baldur's Gate 3"],
      linux: ['bin/bg3'],
    },
    storeArgs: ['--skip-launcher'],
  },
  build,
  claims,
  records: records(folders),
  rules,
  check,
  deploy: deploy(folders),
});
