import { MOVIE_PACK } from '../../../formats/pack/format.ts';
import { packReader } from '../../../formats/pack/read.ts';
import type { DeployParts, DiskPath, Finding, Folders, ListedMod, Placement } from '../../contract/index.ts';
import { textIn } from '../../kit/locate.ts';
import type { PackData } from '../manifest.ts';
import { finding } from '../rules.ts';
import { dataPath, ownPackNames, packsInData, userScript } from '../setup/folders.ts';
import type { Edition } from '../setup/index.ts';
import { hiddenByData } from './hidden.ts';
import { installed, typeOfPack } from './installed.ts';
import { modList } from './mod-list.ts';

/** What the game loads whatever our list says. */
function survey(edition: Edition, folders: Folders, mods: ListedMod[], isOurs: (file: DiskPath) => boolean): Finding[] {
  const known = ownPackNames(folders).union(new Set(mods.map(({ info }) => info.id)));
  const findings = packsInData(folders)
    .filter((file) => !isOurs(file) && !known.has(file.name.toLowerCase()) && typeOfPack(file) === MOVIE_PACK)
    .map((file) =>
      finding('movie-pack-unmanaged', `${file.name} is a movie pack, so it always loads, and beats every mod.`, {
        file: file.path,
        fix: 'Adopt it, to be able to turn it off.',
      }),
    );
  const subscribed = mods.filter(({ enabled, files }) => enabled && files[0]?.at);
  findings.push(...hiddenByData(folders, subscribed, (file) => !isOurs(file)));
  const file = userScript(edition, folders);
  const line =
    textIn(file)
      .split('\n')
      .findIndex((text) => /^\s*mod\s+"/.test(text)) + 1;
  if (line > 0) {
    const message = 'The game also loads the mods that this file names, whatever is enabled here.';
    findings.push(finding('user-script-mods', message, { file: file.path, line, fix: 'Remove its "mod" lines.' }));
  }
  return findings;
}

export function deploy(edition: Edition, folders: Folders): DeployParts<PackData> {
  let own: Set<string> | undefined;
  /** A pack never takes the place of one of the game's. */
  const isDeployed = ({ info }: ListedMod): boolean => {
    own ??= ownPackNames(folders);
    return !own.has(info.id);
  };
  const placements = ({ files }: ListedMod, data: string): Placement[] =>
    files.filter(({ at }) => !at).map((content) => ({ root: 'game', path: `${data}/${content.path}`, content }));
  return {
    layout(mods) {
      const data = dataPath(folders);
      return new Map(mods.filter(isDeployed).map((mod) => [mod.id, placements(mod, data)]));
    },
    orderFiles: [modList(folders, isDeployed)],
    installed: () => installed(edition, folders),
    // It lay under the mod's own file name, by which the game knows a pack.
    isCopyOf: (file) => packReader.recognises(file),
    survey: (mods, isOurs) => survey(edition, folders, mods, isOurs),
  };
}
