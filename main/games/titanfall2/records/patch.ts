import { writeKeyValues } from '../../../formats/keyvalues/write.ts';
import { encodeText } from '../../../formats/text/decode.ts';
import type { Patch, PatchRequest, PatchRow, Step } from '../../contract/index.ts';
import { newRecipe } from '../../kit/recipes.ts';
import { MANIFEST } from '../manifest/index.ts';
import { infoOf, modPrefix, type NorthstarData } from '../manifest/info.ts';
import { type KeyValuesPatch, nest, PATCHES, type Setting } from './settings.ts';

/** Far above what authors choose, so that it also beats mods that are not in the list. */
const PATCH_PRIORITY = 1_000_000;

/** Only the keys that some mod sets otherwise: the loader merges in the rest. */
function keyValuesPatch({ fields, origins }: PatchRow): Buffer {
  const mods = origins.filter(({ effect }) => effect === 'patches');
  const known = origins.map(({ raw }) => new Map((raw as KeyValuesPatch).settings));
  const settings = Object.entries(fields).flatMap(([name, value]) => {
    const isContested = mods.some((row) => (row.fields[name] ?? value) !== value);
    const setting = known.map((of) => of.get(name)).findLast((candidate) => candidate?.entry.value === value);
    return isContested && setting ? [setting] : [];
  });
  const key = origins.map(({ raw }) => (raw as KeyValuesPatch).root).find(Boolean) ?? '';
  return Buffer.from(writeKeyValues({ bases: [], entries: [{ key, value: nest(settings) }] }, { escapes: false }));
}

function localisationFile(language: string, rows: PatchRow[]): Buffer {
  const tokens = rows.flatMap(({ fields, origins }) =>
    origins.slice(-1).map(({ raw }) => ({ ...(raw as Setting).entry, value: String(fields.text) })),
  );
  const value = [
    { key: 'Language', value: language },
    { key: 'Tokens', value: tokens },
  ];
  const text = writeKeyValues({ bases: [], entries: [{ key: 'lang', value }] }, { escapes: true });
  return encodeText(text, { encoding: 'utf-16le', bom: true });
}

export function writePatch({ name, rows, files: chosen, sources }: PatchRequest<NorthstarData>): Patch<NorthstarData> {
  const files = new Map(chosen.map(({ key, bytes }) => [key, bytes]));
  for (const row of rows) if (row.kind === 'keyvalues') files.set(PATCHES + row.key, keyValuesPatch(row));

  const texts = Map.groupBy(
    rows.filter(({ kind }) => kind === 'localisation'),
    ({ key }) => key.slice(0, key.indexOf('/')),
  );
  // The game opens the English file whatever its language.
  if (texts.size > 0 && !texts.has('english')) texts.set('english', []);
  const stem = `resource/${name.toLowerCase().replace(/\W+/g, '_')}_`;
  for (const [language, tokens] of texts) files.set(`mod/${stem}${language}.txt`, localisationFile(language, tokens));

  const description = `Settles clashes between ${sources.map(({ info }) => info.name).join(', ')}.`;
  const info = infoOf({ name, version: '1.0.0', description, priority: PATCH_PRIORITY });
  const manifest = {
    Name: name,
    Description: description,
    Version: info.version,
    LoadPriority: PATCH_PRIORITY,
    ...(texts.size > 0 && { Localisation: [`${stem}%language%.txt`] }),
  };
  files.set(MANIFEST, Buffer.from(`${JSON.stringify(manifest, null, '\t')}\n`));
  const steps = [...files.keys()].map((path): Step => ({ path: modPrefix(info) + path, inputs: [path] }));
  return { files, recipe: newRecipe(info, { files: steps }) };
}
