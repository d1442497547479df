/** How the game and its Toolkit ship each folder. Whether the game would take the other form is unverified. */

const BINARY = [
  /^Public\/[^/]+\/(RootTemplates|Content|Tags|Flags|MultiEffectInfos|Timeline|TimelineTemplates|Localization)\//i,
  /^Mods\/[^/]+\/(Levels\/|Globals\/|GUI\/metadata\.ls)/i,
  /^Generated\/Public\/[^/]+\/(Content\/|.*\[PAK\])/i,
];

/** True where the game reads `.lsf`, not `.lsx`. */
export const wantsBinary = (path: string): boolean => BINARY.some((pattern) => pattern.test(path));

/** Both lie in the user folder. */
export const MODS_FOLDER = 'Mods';
export const MODSETTINGS = 'PlayerProfiles/Public/modsettings.lsx';

/** The top folders that the game looks in. */
export const GAME_FOLDERS =
  /^(Mods|Public|Localization|Generated|Scripts|Assets|Cursors|Fonts|Video|Shaders|Engine)\//i;

/** Texts that every mod shares one folder for, and that must be compiled. The Toolkit's, under Mods, stay XML. */
export const SHARED_TEXTS = /^Localization\/([^/]+)\/(?:.+\/)?([^/]+?)(\.loca)?\.xml$/i;

export const STATS = /^Public\/[^/]+\/Stats\/Generated\/.*\.txt$/i;
