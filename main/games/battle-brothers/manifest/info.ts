import type { ByteSource } from '../../../formats/bytes.ts';
import { zipReader } from '../../../formats/zip/read.ts';
import { pathKey, safeFileName } from '../../../platform/paths.ts';
import type { ModInfo, Need } from '../../contract/index.ts';
import { asciiFileName, stableName } from '../../kit/names.ts';
import { newInfo } from '../../kit/recipes.ts';
import { Declarations } from '../scripts/declared.ts';
import { type ModFile, ModScripts } from '../scripts/mod-scripts.ts';
import { type BrothersData, type Declared, isSupplied, LIBRARIES, type Registration } from './index.ts';

/** The usual way for an author to ask that a mod's files win. */
const ASKS_TO_WIN = /^(z+_|~)/i;

function asNeeds(entries: Declared['needs']): Need[] {
  return entries
    .filter(({ id }) => !isSupplied(id))
    .map(({ id, name, version, file, line }) => ({ id, name: name ?? LIBRARIES.get(id) ?? id, version, file, line }));
}

const LIBRARY_ZIP =
  /^(z+_|[~!]+)?(mod[_ -])?((modern|modding[_ -]script)[_ -]?)?(hooks|msu|modding[_ -]standards)(?![a-z])/i;
const LIBRARY_FILE =
  /^[^/]*$|^(\.|__macosx\/)|hooks|(?<![a-z])msu|!!redirect|~~finalize|root_state|fps_module|^ui\/main\.html$/i;

/** A zip that registers nothing but a library is that library only if it is named so, or holds nothing else. */
function ownRegistration(
  { registrations: [first] }: Declared,
  files: ModFile[],
  name: string,
): Registration | undefined {
  if (!first || !LIBRARIES.has(first.id) || LIBRARY_ZIP.test(name)) return first;
  return files.every(({ path }) => path === first.file || LIBRARY_FILE.test(path)) ? first : undefined;
}

/** A released zip keeps its whole name, as even a version decides whose files win. Ours are named after the mod's id. */
export function modInfo(files: ModFile[], givenName: string, isReleased: boolean): ModInfo<BrothersData> {
  const { declared } = new Declarations(new ModScripts(files));
  const own = ownRegistration(declared, files, givenName);
  const plain = stableName(givenName);
  const id = own?.id ?? plain.toLowerCase();
  const built = ASKS_TO_WIN.test(plain) ? plain : (own ? asciiFileName(id) : id).replace(/^(?!mod_)/i, 'mod_');
  const stem = isReleased ? givenName : built;
  return newInfo({
    id,
    name: own?.name ?? plain,
    version: String(own?.version ?? ''),
    needs: asNeeds(declared.needs),
    incompatible: asNeeds(declared.conflicts),
    data: { ...declared, zip: `${safeFileName(stem).toLowerCase()}.zip` },
  });
}

/** An update keeps the name or the script that registers it. Another mod with the id must not silently take its place. */
export function isSameMod(a: ModInfo<BrothersData>, b: ModInfo<BrothersData>): boolean {
  // Earlier releases stored some mods under the id of a library that they bundle.
  const isOnlyLibrary = ({ data }: typeof a): boolean => data.registrations.every(({ id }) => LIBRARIES.has(id));
  if (LIBRARIES.has(a.id) && isOnlyLibrary(a) !== isOnlyLibrary(b)) return false;
  const [[one], [other]] = [a.data.registrations, b.data.registrations];
  return !one || !other || a.name === b.name || pathKey(one.file) === pathKey(other.file);
}

export const zipInfo = (zip: ByteSource, fileName: string): ModInfo<BrothersData> =>
  modInfo(zipReader.open(zip).entries, fileName.replace(/\.zip$/i, ''), true);
