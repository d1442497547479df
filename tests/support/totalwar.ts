import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { bufferSource } from '../../main/formats/bytes.ts';
import { packReader } from '../../main/formats/pack/read.ts';
import { LOC_DEFINITION, readLoc, writeLoc } from '../../main/formats/twdb/loc.ts';
import { readSchema } from '../../main/formats/twdb/schema.ts';
import { readTable, writeTable } from '../../main/formats/twdb/table.ts';
import { readTsv, readTsvHeader } from '../../main/formats/twdb/tsv.ts';
import { readFiles, writeFiles } from './folders.ts';

const DEMO = resolve(import.meta.dirname, '../../resources/demo/wh3');
const GAMES = { wh2: ['Warhammer2.exe', '594570'], wh3: ['Warhammer3.exe', '1142710'] };

/** The demo's small schema, which all these builders follow. */
export const SCHEMA = join(DEMO, 'sandbox', 'schema_wh3.ron');
const schema = readSchema(readFileSync(SCHEMA));
export const definitionsIn = (tables) => (table) => (table === 'Loc' ? [LOC_DEFINITION] : (tables.get(table) ?? []));

/** A source's TSV for `db/<name>_tables/<fragment>`. Each row is its cells in the schema's order, with commas between. */
export function table(name, fragment, ...rows) {
  const [{ version, fields }] = schema.get(`${name}_tables`);
  const path = `db/${name}_tables/${fragment}`;
  const head = [fields.map((field) => field.name).join('\t'), `#${name}_tables;${version};${path}`];
  return { [`${path}.tsv`]: [...head, ...rows.map((row) => row.replaceAll(',', '\t'))].join('\n') };
}

export function texts(name, byKey) {
  const rows = Object.entries(byKey).map(([key, text]) => `${key}\t${text}\ttrue\n`);
  return { [`text/db/${name}.loc.tsv`]: `key\ttext\ttooltip\n#Loc;1;text/db/${name}.loc\n${rows.join('')}` };
}

/** The source of a whole, faultless upgrade. Its bundle, its cost and its fragments are called `name`. */
export function upgrade({ name, key = name, title = name, unit = 'orc_boyz', price = 50, armour = 10 }) {
  return {
    ...table('unit_purchasable_effects', name, `${name},${name},${key},armour,`),
    ...table('unit_purchasable_effect_sets', name, `${unit},${key},true`),
    ...table('effect_bundles', name, `${name},1`),
    ...table('effect_bundles_to_effects_junctions', name, `${name},armour,${armour}`),
    ...table('resource_costs', name, `${name},0`),
    ...table('resource_cost_pooled_resource_junctions', name, `${-price},scrap_upgrades,${name}`),
    ...texts(name, {
      [`effect_bundles_localised_title_${name}`]: title,
      [`effect_bundles_localised_description_${name}`]: `About ${title}.`,
    }),
  };
}

/** TSVs become the binaries that they name; other files stay as they are. */
export function compiled(files, tables = schema) {
  const entries = Object.entries(files).map(([path, content]) => {
    const bytes = Buffer.from(content);
    if (!path.endsWith('.tsv')) return [path, bytes];
    const header = readTsvHeader(bytes);
    const rows = readTsv(bytes, definitionsIn(tables));
    const guid = crypto.randomUUID();
    return [header.path, header.table === 'Loc' ? writeLoc(rows.rows) : writeTable({ ...rows, guid })];
  });
  return Object.fromEntries(entries);
}

const words = (...values) => Buffer.from(new Uint32Array(values).buffer);

/** A PFH5 pack of these entries, made without the product's writer. `flagged` marks them all as compressed. */
export function rawPack(entries, { type = 3, dependencies = [], flagged = false } = {}) {
  const names = Buffer.from(dependencies.map((name) => `${name}\0`).join(''));
  const records = Object.entries(entries).map(([path, { length }]) =>
    Buffer.concat([words(length), Buffer.from(`${flagged ? '\x01' : '\0'}${path.replaceAll('/', '\\')}\0`)]),
  );
  const index = Buffer.concat(records);
  const header = words(type, dependencies.length, names.length, records.length, index.length, 0);
  return Buffer.concat([Buffer.from('PFH5'), header, names, index, ...Object.values(entries).filter(Buffer.isBuffer)]);
}

export const makePack = (files, options) => rawPack(compiled(files), options);

/** Two packs, by file name, that both define the upgrade `scrap_plating`. Heavy_Plating's row wins. */
export const scrapRivals = () => ({
  'Heavy_Plating.pack': makePack(upgrade({ name: 'heavy', key: 'scrap_plating', title: 'Heavy Plating', price: 80 })),
  'Spiked_Plating.pack': makePack(
    upgrade({ name: 'spiked', key: 'scrap_plating', title: 'Spiked Plating', unit: 'black_orcs' }),
  ),
});

/** An unmodded game in a Steam library, with the demo's tables. */
export function makeGame(root, id = 'wh3') {
  const dir = writeFiles(join(root, 'steamapps', 'common', id), {
    [GAMES[id][0]]: '',
    [id === 'wh3' ? 'data/db.pack' : 'data/data.pack']: makePack(readFiles(join(DEMO, 'packed', 'game')), { type: 1 }),
  });
  writeFiles(root, { 'schema.ron': readFileSync(SCHEMA) });
  return { dir, options: { schema: join(root, 'schema.ron') } };
}

export const workshopDir = (root, id = 'wh3') => join(root, 'steamapps', 'workshop', 'content', GAMES[id][1]);

export function modList(dir) {
  const file = join(dir, 'modwright_mods.txt');
  return existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
}

export const listedPacks = (dir) => modList(dir).flatMap((line) => /^mod "(.+)";$/.exec(line)?.[1] ?? []);

/** A pack's entries by path: tables and texts as lists of `{column: value}`, and other files as bytes. */
export function readPack(file, tables = schema) {
  const entries = packReader.open(bufferSource(readFileSync(file))).entries.map((entry) => {
    const bytes = entry.read();
    const definitions = tables.get(entry.path.split('/')[1]);
    if (!definitions && !entry.path.endsWith('.loc')) return [entry.path, bytes];
    const { definition, rows } = definitions
      ? readTable(bytes, definitions)
      : { definition: LOC_DEFINITION, rows: readLoc(bytes) };
    return [
      entry.path,
      rows.map((row) => Object.fromEntries(definition.fields.map(({ name }, at) => [name, row[at]]))),
    ];
  });
  return Object.fromEntries(entries);
}

/** The mods' rows of a table as the game would take them from what is deployed, strongest first. */
export function deployedRows(dir, name, tables = schema) {
  const packs = listedPacks(dir).map((pack) => readPack(join(dir, 'data', pack), tables));
  const files = Object.assign({}, ...packs.reverse());
  const paths = Object.keys(files).filter((path) => path.startsWith(name === 'Loc' ? 'text/' : `db/${name}_tables/`));
  return paths.sort().flatMap((path) => files[path]);
}

/** The mods' upgrades as the game would offer them, by title: the first row of each key, less those that are deleted. */
export function upgradesInGame(dir) {
  const deleted = new Set(deployedRows(dir, 'twad_key_deletes').map((it) => `${it.table_name} ${it.key}`));
  const rows = (name) => {
    const [{ fields, keys: places }] = definitionsIn(schema)(name === 'Loc' ? name : `${name}_tables`);
    const keys = places.map((at) => fields[at]);
    const byKey = Map.groupBy(deployedRows(dir, name), (row) => keys.map((it) => row[it.name]).join(''));
    return [...byKey].flatMap(([key, [row]]) => (deleted.has(`${name} ${key}`) ? [] : row));
  };
  const list = (name, column, value, shown) =>
    rows(name)
      .flatMap((it) => (it[column] === value ? shown(it) : []))
      .sort();
  return rows('unit_purchasable_effects')
    .map(({ key, effect_bundle: bundle, cost }) => ({
      key,
      title: list('Loc', 'key', `effect_bundles_localised_title_${bundle}`, (it) => it.text)[0],
      priority: list('effect_bundles', 'key', bundle, (it) => it.priority)[0],
      units: list('unit_purchasable_effect_sets', 'purchasable_effect', key, (it) => it.unit),
      bans: list('faction_banned_unit_purchasable_effects', 'unit_purchasable_effect', key, (it) => it.faction),
      effects: list(
        'effect_bundles_to_effects_junctions',
        'effect_bundle_key',
        bundle,
        (it) => `${it.effect_key} ${it.value}`,
      ),
      prices: list('resource_cost_pooled_resource_junctions', 'resource_cost', cost, (it) => it.amount),
    }))
    .sort((a, b) => a.title.localeCompare(b.title));
}
