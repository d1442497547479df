import type { Field, RpakWarning } from './field.ts';
import type { Dialect } from './map.ts';

const words = (list: string): string[] => list.split(' ');
const COMMON = words(
  'version name assetsDir outputDir files keepDevOnly keepClientOnly hasDynamicLibrary compressLevel',
);

/** The keys that change what is built, in a map and in a texture's entry. */
const KEYS = {
  map: { old: [...COMMON, 'starpakPath'], new: [...COMMON, 'streamFileMandatory', 'streamFileOptional'] },
  txtr: { old: words('$guid starpakPath disableStreaming saveDebugName'), new: words('$guid $disableStreaming') },
};

const bare = (key: string): string => key.toLowerCase().replace(/[$_]/g, '');

/** Maps in use have it in lower case. */
export const starpakPathIn = (parent: Field | undefined): Field | undefined =>
  parent?.get('starpakPath', 'starpakpath');

/** RePak passes over a key that is misspelt, or is of the other kind of map. Any other key may be the author's note. */
export function strayKeys(parent: Field, place: keyof typeof KEYS, dialect: Dialect): RpakWarning[] {
  const read = KEYS[place][dialect];
  const foreign = KEYS[place][dialect === 'old' ? 'new' : 'old'];
  return parent.members().flatMap(([key, field]) => {
    if (read.includes(key)) return [];
    const meant = read.find((known) => bare(known) === bare(key));
    if (meant === 'starpakPath' && key === 'starpakpath' && !parent.get(meant))
      return field.warning(`"${key}" is read as "${meant}", though RePak ignores it in this spelling`);
    if (meant) return field.warning(`"${key}" is not used; spell it "${meant}"`);
    if (!foreign.some((known) => bare(known) === bare(key))) return [];
    return field.warning(`"${key}" is not used in a map whose entries have "${dialect === 'old' ? '$' : '_'}type"`);
  });
}
