import { orNull } from '../../../../shared/errors.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { CheckContext, Finding } from '../../contract/index.ts';
import { modsAmong } from '../../kit/mod-folders.ts';
import type { Facts } from '../claims/index.ts';
import { DISABLED, type IsaacData, manifest } from '../manifest.ts';
import { finding } from '../rules.ts';
import { LIBRARIES } from '../scripts/game-names.ts';
import { pathsFor } from '../scripts/loads.ts';
import { modsFolder } from '../setup.ts';

type Context = CheckContext<IsaacData, Facts>;

/** Older versions lie in the game's folder, and the launcher of newer ones makes a folder there. */
const EXTENDER_FILES = ['zhlREPENTOGON.dll', 'Repentogon'];

function extender({ mods, folders }: Context): Finding[] {
  if (!folders || EXTENDER_FILES.some((path) => folders.game.at(path).exists())) return [];
  return mods.flatMap(({ id: mod, info, facts: { extender: use } }) => {
    if (!use) return [];
    const { name, file, line, certain } = use;
    const cause = name === 'REPENTOGON' ? `needs ${name}` : `uses ${name}, which takes REPENTOGON`;
    const message = `${info.name} ${cause}, and that is not in the game's folder.`;
    return finding('repentogon-missing', message, { mod, file, line, milder: !certain, fix: 'Install REPENTOGON.' });
  });
}

/** The mods that are switched on in the game and are not in the list. */
function unmanaged({ mods, disabled, folders }: Context) {
  const ours = new Set([...mods, ...disabled].map(({ info }) => pathKey(info.data.folder)));
  const entries = folders ? folders.user.at(modsFolder(folders)).list() : [];
  return modsAmong(
    entries.filter((entry) => !ours.has(pathKey(entry.name)) && !entry.at(DISABLED).exists()),
    manifest,
  );
}

function fromOtherMods(context: Context): Finding[] {
  const { mods, folders } = context;
  if (!mods.some(({ facts }) => facts.foreign?.length || facts.libraries?.length)) return [];
  const others = unmanaged(context);
  const roots = folders ? [folders.game, ...others.map(({ path }) => path)] : [];
  const scripts = new Set(mods.flatMap(({ facts }) => facts.scripts ?? []));
  // A script may require a name that no file can have.
  const exists = (path: string): boolean =>
    scripts.has(pathKey(path)) || roots.some((root) => orNull(() => root.at(path).exists()));
  const provided = new Set(mods.flatMap(({ facts }) => facts.provides ?? []));
  const titles = [...mods.map(({ info }) => info.name), ...others.map((it) => `${it.name} ${it.manifest?.name}`)];

  return mods.flatMap(({ id: mod, info, facts: { foreign = [], libraries = [] } }) => [
    ...foreign
      .filter(({ module }) => !pathsFor(module).some(exists))
      .map(({ module, ...place }) => {
        const message = `No enabled mod has a script "${module}", so this require fails.`;
        return finding('script-missing', message, { ...place, mod, milder: true });
      }),
    ...libraries.flatMap(({ name, file, line }) => {
      const library = LIBRARIES.get(name);
      if (!folders || !library || provided.has(name)) return [];
      if (titles.some((title) => title !== info.name && library.named.test(title))) return [];
      const message = `${info.name} uses ${name} as it starts, but ${library.title} is absent or off.`;
      return finding('library-missing', message, { mod, file, line, fix: `Install or enable ${library.title}.` });
    }),
  ]);
}

/** A manifest cannot state needs, so these are what the scripts show. */
export const checkNeeds = (context: Context): Finding[] => [...extender(context), ...fromOtherMods(context)];
