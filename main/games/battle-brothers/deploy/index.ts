import { orNull } from '../../../../shared/errors.ts';
import { compareText, pathKey } from '../../../platform/paths.ts';
import type { DeployParts, DiskPath, Folders, ListedMod, NamedMod, Placement } from '../../contract/index.ts';
import { allEnabled } from '../../kit/mod-folders.ts';
import { secondCopies } from '../../kit/second-copies.ts';
import { type BrothersData, idsOf } from '../manifest/index.ts';
import { zipInfo } from '../manifest/info.ts';
import { finding } from '../rules.ts';

type Mod = ListedMod<BrothersData>;

const DATA_FOLDER = 'data';

/**
 * By mod id. Zips of one name are numbered after the extension, so that they sort together and pass no third one.
 * Among themselves they go by declared id and then by the list, as their claims do.
 */
export function zipNames(mods: NamedMod<BrothersData>[]): Map<string, string> {
  const wanted = new Set(mods.map(({ info }) => info.data.zip));
  const given = new Set<string>();
  const names = new Map<string, string>();
  for (const { id, info } of mods.toSorted((a, b) => compareText(a.info.id, b.info.id))) {
    const { zip } = info.data;
    let name = zip;
    for (let copy = 2; given.has(name) || (name !== zip && wanted.has(name)); copy++) {
      name = `${zip}-${String(copy).padStart(2, '0')}.zip`;
    }
    given.add(name);
    names.set(id, name);
  }
  return names;
}

function layout(mods: Mod[]): Map<string, Placement[]> {
  const names = zipNames(mods);
  const place = ({ id, files }: Mod): Placement[] =>
    files.map((content) => ({ root: 'game', path: `${DATA_FOLDER}/${names.get(id)}`, content }));
  return new Map(mods.map((mod) => [mod.id, place(mod)]));
}

const zipsIn = ({ game }: Folders): DiskPath[] =>
  game
    .at(DATA_FOLDER)
    .list()
    .filter(({ name }) => /\.zip$/i.test(name));

/** The readable zips in the game's data folder, of those that `wanted` picks. */
export function zipsOnDisk(folders: Folders, wanted: (file: DiskPath) => boolean) {
  return zipsIn(folders).flatMap((path) => {
    const info = wanted(path) && orNull(() => zipInfo(path.open(), path.name));
    return info ? { path, info } : [];
  });
}

/** A library and a mod's bundled copy of it have the same script, so only one of the two runs. */
function hidesBundled(library: Mod['info'], mod: Mod['info']): boolean {
  const scriptIn = ({ data }: Mod['info']) =>
    pathKey(data.registrations.find(({ id }) => id === library.id)?.file ?? '');
  return mod.id !== library.id && scriptIn(mod) === scriptIn(library);
}

export const deploy = (folders: Folders): DeployParts<BrothersData> => ({
  layout,
  installed: () => allEnabled(zipsIn(folders)),
  isCopyOf: (file, { info }) => orNull(() => zipInfo(file, info.data.zip))?.id === info.id,
  survey(mods, isOurs) {
    const enabled = mods.filter((mod) => mod.enabled);
    const others = zipsOnDisk(folders, (file) => enabled.length > 0 && !isOurs(file));
    return secondCopies(finding, others, enabled, {
      isCopy: (zip, { info }) => idsOf(info).includes(zip.info.id) && !hidesBundled(zip.info, info),
      message: ({ info }, zip) =>
        `This zip registers ${zip.info.id}, as ${info.name} does. The game refuses the id twice, or mixes the two copies.`,
      fix: 'Move it out of the data folder.',
    });
  },
});
