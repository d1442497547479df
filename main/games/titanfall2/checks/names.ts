import { decodeText } from '../../../formats/text/decode.ts';
import type { CheckContext, Finding, Settings } from '../../contract/index.ts';
import type { NorthstarData } from '../manifest/info.ts';
import { finding } from '../rules.ts';
import { slipAmongMany } from '../scripts/slips.ts';
import type { ProfileMod } from '../setup.ts';
import type { Facts } from './facts.ts';

/** The functions that these mods define or call. The core mods' calls show much of what the game itself has. */
function functionsIn(mods: ProfileMod[], cached: Settings['cached']): string[] {
  const stamp = JSON.stringify(mods.map(({ file }) => [file.path, file.stat()]));
  const read = (): string => {
    const names = new Set<string>();
    for (const files of mods.map(({ path }) => path.tree())) {
      for (const path of files.paths.filter((it) => /\.g?nut$/i.test(it))) {
        const code = decodeText(files.read(path)).replace(/\/\/.*/g, '');
        for (const [name] of code.matchAll(/(?<![\w.])[A-Za-z_]\w{4,}(?= *\()/g)) names.add(name);
      }
    }
    return [...names].join(' ');
  };
  return mods.length > 0 ? cached('functions', stamp, read).split(' ') : [];
}

export function misspeltNames(
  { mods, lookup }: CheckContext<NorthstarData, Facts>,
  unmanaged: ProfileMod[],
  cached: Settings['cached'],
): Finding[] {
  const strays = mods.flatMap(({ id, facts }) => (facts.strays ?? []).map((stray) => ({ ...stray, mod: id })));
  if (strays.length === 0) return [];
  const offered = mods.flatMap(({ facts }) => facts.links.offers.map((id) => id.slice(id.lastIndexOf(' ') + 1)));
  const known = new Set([...functionsIn(unmanaged, cached), ...offered]);
  const names = [...known];
  return strays.flatMap(({ name, near, isDeclared, ...place }) => {
    // A name that the mod declares global is on record, though it has no function.
    if (!isDeclared && (known.has(name) || lookup.label({ kind: 'function', key: name }) !== null)) return [];
    const meant = near ?? slipAmongMany(name, names);
    if (!meant) return [];
    const message = `No script defines ${name}. Unless it is a function of the game's, the scripts do not compile.`;
    return finding('name-misspelt', message, { ...place, fix: `Did you mean ${meant}?` });
  });
}
