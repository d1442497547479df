import { basename } from 'node:path';
import type { Finding } from '../../../../shared/model.ts';
import { MOVIE_PACK } from '../../../formats/pack/format.ts';
import { packReader } from '../../../formats/pack/read.ts';
import type { DeployParts, GameFolders, Placement } from '../../contract/deploy.ts';
import { type ListedMod, warning } from '../../contract/mod.ts';
import type { Edition } from '../edition.ts';
import type { PackData } from '../info.ts';
import { ownPackNames, packsInData, textIfThere, userScript } from '../locate.ts';
import { hiddenByData } from './hidden.ts';
import { installed, typeOfPack } from './installed.ts';
import { modList } from './mod-list.ts';

/** What the game loads whatever our list says. */
function survey(edition: Edition, dir: string, mods: ListedMod[], isOurs: (file: string) => boolean): Finding[] {
  const known = ownPackNames(dir).union(new Set(mods.map(({ info }) => info.id)));
  const findings = packsInData(dir)
    .filter((file) => !isOurs(file) && !known.has(basename(file).toLowerCase()) && typeOfPack(file) === MOVIE_PACK)
    .map((file) =>
      warning('movie-pack-unmanaged', `${basename(file)} is a movie pack, so it always loads, and beats every mod.`, {
        file,
        fix: 'Adopt it, to be able to turn it off.',
      }),
    );
  const subscribed = mods.filter(({ enabled, files }) => enabled && files[0]?.at);
  findings.push(...hiddenByData(dir, subscribed, (file) => !isOurs(file)));
  const file = userScript(edition, dir);
  const line =
    textIfThere(file)
      .split('\n')
      .findIndex((text) => /^\s*mod\s+"/.test(text)) + 1;
  if (line > 0) {
    const message = 'The game also loads the mods that this file names, whatever is enabled here.';
    findings.push(warning('user-script-mods', message, { file, line, fix: 'Remove its "mod" lines.' }));
  }
  return findings;
}

export function deployParts(edition: Edition, folders: GameFolders | null): DeployParts<PackData> {
  let own: Set<string> | undefined;
  /** A pack never takes the place of one of the game's. */
  const isDeployed = ({ info }: ListedMod): boolean => {
    own ??= ownPackNames(folders?.dir);
    return !own.has(info.id);
  };
  const placements = ({ files }: ListedMod): Placement[] =>
    files.filter(({ at }) => !at).map((content) => ({ root: 'game', path: `data/${content.path}`, content }));
  return {
    layout: (mods) => new Map(mods.filter(isDeployed).map((mod) => [mod.id, placements(mod)])),
    sharedFiles: [modList(isDeployed)],
    installed: ({ dir }) => installed(edition, dir),
    // It lay under the mod's own file name, by which the game knows a pack.
    isCopyOf: (file) => packReader.recognises(file),
    survey: ({ dir }, mods, isOurs) => survey(edition, dir, mods, isOurs),
  };
}
