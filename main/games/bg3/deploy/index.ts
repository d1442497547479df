import { orNull } from '../../../../shared/errors.ts';
import type { ByteSource } from '../../../formats/bytes.ts';
import { partName } from '../../../formats/lspk/read.ts';
import { hashValue } from '../../../platform/hash.ts';
import { compareText, pathKey } from '../../../platform/paths.ts';
import type { DeployParts, Folders, Occupied, Placement } from '../../contract/index.ts';
import { MODS_FOLDER } from '../build/folders.ts';
import type { Bg3Data } from '../manifest/index.ts';
import { installed, isCopyOf, survey, uuidIn } from './installed.ts';
import { modSettings } from './modsettings.ts';

/** Settings that native mods and the Script Extender save over. */
const REWRITTEN = /^bin\/.*\.(json|toml|ini|cfg)$/i;

/** The files of the Mods folder as it would be without us, by name. */
function othersFiles({ user }: Folders, occupied: () => Occupied[]): Map<string, () => ByteSource> {
  const found = user
    .at(MODS_FOLDER)
    .list()
    .filter((it) => it.stat());
  const files = new Map(found.map((it) => [pathKey(it.name), it.open]));
  for (const { path, original } of occupied().filter(({ root }) => root === 'user')) {
    const name = pathKey(path.slice(MODS_FOLDER.length + 1));
    if (original) files.set(name, () => original);
    else files.delete(name);
  }
  return files;
}

/** A pak ends in its list of files. Comparing the ends spares reading every adopted pak's list for each plan. */
function endAlike(a: () => ByteSource, b: () => ByteSource): boolean {
  const endOf = (file: ByteSource): Buffer => file.read(Math.max(0, file.size - 4096), Math.min(file.size, 4096));
  return orNull(() => endOf(a()).equals(endOf(b()))) ?? false;
}

/** Paks lie flat, as any subfolder makes the game reset its load order. */
const layoutIn =
  (folders: Folders): DeployParts<Bg3Data>['layout'] =>
  (mods, open, occupied) => {
    const others = mods.some(({ info }) => info.data.paks.length > 0) ? othersFiles(folders, occupied) : null;
    const taken = new Set<string>();
    const placements = new Map<string, Placement[]>();
    // By id, so that which of two namesakes keeps its name does not depend on the order.
    for (const mod of mods.toSorted((a, b) => compareText(a.id, b.id))) {
      const { paks, module } = mod.info.data;
      const [name = ''] = paks;
      // Replacing another mod's pak would leave that mod in the load order with no pak.
      const theirs = others?.get(pathKey(name));
      const holder = theirs && !endAlike(theirs, () => open(mod).open(name)) ? uuidIn(theirs) : null;
      const clashes = (holder !== null && holder !== module?.uuid) || paks.some((pak) => taken.has(pathKey(pak)));
      const first = name.replace(/\.pak$/i, clashes ? `-${hashValue(mod.id).slice(0, 6)}.pak` : '.pak');
      if (!clashes) for (const pak of paks) taken.add(pathKey(pak));
      placements.set(
        mod.id,
        mod.files.map(({ path, hash, size }): Placement => {
          const content = { hash, size };
          if (paks.length === 0) return { root: 'game', path, content, rewritten: REWRITTEN.test(path) };
          const part = path === name ? 0 : Number(/_(\d+)\.pak$/i.exec(path)?.[1]);
          return { root: 'user', path: `${MODS_FOLDER}/${partName(first, part)}`, content };
        }),
      );
    }
    return placements;
  };

export const deploy = (folders: Folders): DeployParts<Bg3Data> => ({
  layout: layoutIn(folders),
  orderFiles: [modSettings(folders)],
  installed: () => installed(folders),
  isCopyOf,
  survey: (mods, isOurs) => survey(folders, mods, isOurs),
});
