import type { Settings } from '../contract/index.ts';
import { folderGame } from '../kit/folder-game.ts';
import { build } from './build/index.ts';
import { check } from './checks.ts';
import { claims } from './claims/index.ts';
import { deploy, MODS_FOLDER, STEAM_ID } from './deploy.ts';
import { LIBRARY_ID, manifest } from './manifest.ts';
import { rules } from './rules.ts';
import { gameVersion, versionOption } from './setup.ts';

export const shadows = (settings: Settings) =>
  folderGame(settings, {
    name: 'Shadows of Forbidden Gods',
    order: {
      wins: 'none',
      note: "The order is set in the game's own mod list, whose top loads first. The one shown here is advice.",
      derive: (mods) => mods.toSorted((a, b) => Number(b.info.id === LIBRARY_ID) - Number(a.info.id === LIBRARY_ID)),
    },
    options: [versionOption],
    notice: "After a deploy, see that the mods are switched on in the game's own mod list.",
    hint: 'The game\'s folder holds "ShadowsOfForbiddenGods_Data" and "data". Steam calls it "Shadows of Forbidden Gods".',
    markers: ['ShadowsOfForbiddenGods_Data/Managed/Assembly-CSharp.dll', 'ShadowsOfForbiddenGods.exe'],
    programs: ['ShadowsOfForbiddenGods.exe'],
    steamId: STEAM_ID,
    modsDir: MODS_FOLDER,
    manifest,
    build,
    claims: claims(gameVersion(settings.options)),
    rules,
    check,
    deploy,
  });
