import { unlessRefused } from '../../../../shared/errors.ts';
import { packReader } from '../../../formats/pack/read.ts';
import { folderOf, pathKey } from '../../../platform/paths.ts';
import type { Finding, Folders } from '../../contract/index.ts';
import type { Context } from '../claims/facts.ts';
import { finding } from '../rules.ts';
import { dataFolder } from '../setup/folders.ts';
import type { Loaded } from './loaded.ts';

/** Modules that are not files. */
const BUILT_IN = /^(coroutine|debug|io|math|os|package|string|table|bit|lfs|socket|mime)(\/|$)/;
/** Folders in which the game has no scripts that a mod would ask for. */
const MODS_OWN = /\/mod\/|^script\/(?!_lib\/|campaign|battle|frontend|benchmarks\/)[^/]+\//;

/** Null where the game has no pack of scripts that can be read. */
function scriptsInGame(folders: Folders | null): string[] | null {
  const file = folders && dataFolder(folders).at('data_script.pack');
  if (!file?.exists()) return null;
  return unlessRefused(() => packReader.open(file.open()).entries.map(({ path }) => pathKey(path)));
}

/** Scripts add to the search path as they run, so any script whose path ends in the name counts. */
export function checkRequires({ mods, folders }: Context, loaded: Loaded): Finding[] {
  const fileOf = (name: string): string =>
    `${pathKey(name)
      .replace(/\.lua$/, '')
      .replaceAll('.', '/')
      .replace(/^\/*(data\/)?/, '')}.lua`;
  const holds = (paths: string[], file: string): boolean =>
    paths.some((path) => path === file || path.endsWith(`/${file}`));
  const inMods = mods.flatMap(({ facts }) => facts.paths.filter((path) => path.endsWith('.lua')));
  const open = loaded(({ requires }) => requires ?? []).filter(
    ({ name }) => !BUILT_IN.test(name.replace('.', '/')) && !holds(inMods, fileOf(name)),
  );
  const inGame = open.length > 0 ? scriptsInGame(folders) : null;
  return open.flatMap(({ name, mod, file: from, line }) => {
    const file = fileOf(name);
    // Without the game's list, or the player's other mods, only a gap in one of the mod's own folders is certain.
    const own = mods.find(({ id }) => id === mod)?.facts.paths ?? [];
    const isInOwnFolder = MODS_OWN.test(file) && own.some((path) => folderOf(path) === folderOf(file));
    if (inGame ? holds(inGame, file) : !isInOwnFolder) return [];
    const message = `It requires "${name}", which was found in no enabled mod${inGame ? ' and not in the game' : ''}.`;
    const fix = 'Correct the name, or enable the mod that has this script.';
    return finding('script-missing', message, { mod, file: from, line, fix });
  });
}
