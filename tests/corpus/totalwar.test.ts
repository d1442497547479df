import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { bufferSource } from '../../main/formats/bytes.ts';
import { packReader, readPackHeader } from '../../main/formats/pack/read.ts';
import { LOC_DEFINITION, readLoc, writeLoc } from '../../main/formats/twdb/loc.ts';
import { readSchema } from '../../main/formats/twdb/schema.ts';
import { readTable, readTableHeader, writeTable } from '../../main/formats/twdb/table.ts';
import { readTsv, readTsvHeader, writeTsv } from '../../main/formats/twdb/tsv.ts';
import { keyOf } from '../../main/games/totalwar/records/fragment.ts';
import { corpus, expected, noCorpus } from '../support/corpus.ts';
import { readFiles, sha256, writeFiles } from '../support/folders.ts';
import { compiled, definitionsIn, deployedRows, rawPack, readPack } from '../support/totalwar.ts';
import { refusal } from '../unit/formats/support.ts';
import { totalWarWorld } from '../unit/totalwar/world.ts';

const at = (...parts) => corpus('totalwar', ...parts);
const read = (...parts) => readFileSync(at(...parts));
const open = (...parts) => packReader.open(bufferSource(read(...parts)));
const schemaFile = (game) => at('schema', `schema_${game}.ron`);
const schemas = new Map(noCorpus ? [] : ['wh2', 'wh3'].map((id) => [id, readSchema(readFileSync(schemaFile(id)))]));
const schemaOf = (name) => schemas.get(name.startsWith('wh2') ? 'wh2' : 'wh3');
const slashed = (path) => path.replaceAll('\\', '/');

function decode(schema, path, bytes) {
  if (path.endsWith('.loc')) return { definition: LOC_DEFINITION, rows: readLoc(bytes) };
  return readTable(bytes, schema.get(/\w+_tables/.exec(path)[0]));
}

/** A game whose own tables are these entries. */
const worldOf = (id, entries = {}) =>
  totalWarWorld(id, (root) => ({
    dir: writeFiles(join(root, 'game'), { [`Warhammer${id.at(-1)}.exe`]: '', 'data/data.pack': rawPack(entries) }),
    options: { schema: schemaFile(id) },
  }));

describe.skipIf(noCorpus)('Total War', () => {
  const packs = ['packs', 'packs-derived'].flatMap((folder) =>
    Object.entries(expected(`totalwar/${folder}`)).map(([name, facts]) => [name, folder, facts]),
  );
  test.each(packs)('%s is read, and its tables are written again byte for byte', (name, folder, facts) => {
    const { magic, type, flags, timestamp, entryCount, indexSize, dependencies } = facts;
    expect(sha256(read(folder, name))).toBe(facts.fileSha256);
    const header = readPackHeader(bufferSource(read(folder, name)));
    expect(header).toMatchObject({ magic, type, flags, timestamp, entryCount, indexSize });
    const pack = open(folder, name);
    expect([pack.dependencies, pack.entries.length]).toEqual([dependencies, facts.entries.length]);
    for (const [
      index,
      { path, offset, storedSize, compression, size, table, locRows, ...rest },
    ] of facts.entries.entries()) {
      const entry = pack.entries[index];
      const bytes = entry.read();
      expect([entry.path, entry.offset, entry.storedSize, entry.compression, entry.size, sha256(bytes)]).toEqual([
        slashed(path),
        offset,
        storedSize,
        compression,
        size,
        rest.sha256,
      ]);
      if (!table && locRows === undefined) continue;
      const decoded = decode(schemaOf(name), entry.path, bytes);
      expect(decoded.rows).toHaveLength(table?.rows ?? locRows);
      expect(table ? writeTable(decoded) : writeLoc(decoded.rows)).toEqual(bytes);
      if (!table) continue;
      const { version, guid, versionMarkerPresent: statesVersion } = table;
      expect(readTableHeader(bytes)).toMatchObject({ version, guid, statesVersion });
    }
  });

  test('every field type', () => {
    const { test_decode_db: table, 'test_decode.loc': loc } = expected('totalwar/field-types');
    const fields = table.fields.map(([name, type]) => ({ name, type }));
    const { rows } = readTable(read('field-types', 'test_decode_db'), [{ version: 0, fields, keys: [] }]);
    expect(rows.map((row) => row.map((cell) => (typeof cell === 'bigint' ? Number(cell) : cell)))).toEqual(table.rows);
    expect(readLoc(read('field-types', 'test_decode.loc'))).toEqual(loc.rows);
  });

  test.each(expected('totalwar/twins', { pairs: [] }).pairs)('$tsv: $twin', (pair) => {
    const schema = schemaOf(pair.binary);
    const binary = decode(schema, pair.binary, read('twins', pair.binary));
    const names = binary.definition.fields.map(({ name }) => name);
    const rounded = (row) => row.map((cell) => (typeof cell === 'number' ? cell.toFixed(4) : cell));
    expect([sha256(read('twins', pair.binary)), names, binary.rows.length, rounded(binary.rows[0])]).toEqual([
      pair.sha256,
      pair.columns,
      pair.rowCount,
      rounded(pair.firstRow),
    ]);
    const parse = () => readTsv(read('twins', pair.tsv), definitionsIn(schema));
    if (pair.twin.startsWith('enum'))
      return expect(refusal(parse)).toMatchObject({ line: 3, reason: expect.stringContaining('forename') });

    const tsv = parse();
    expect(tsv.unknown.length + tsv.respelt.length).toBe(pair.twin === 'every cell equal' ? 0 : 1);
    const comparable = (row) => rounded(row.filter((_, index) => !tsv.missing.includes(names[index])));
    expect(tsv.rows.map(comparable)).toEqual(binary.rows.map(comparable));
    if (pair.twin !== 'every cell equal') return;

    const cellsByName = (text) => {
      const [head, , ...lines] = text
        .split(/\r?\n/)
        .filter(Boolean)
        .map((line) => line.split('\t'));
      const meaning = (cell) => (/^-?\d+\.\d+$/.test(cell) ? Number(cell).toFixed(4) : cell);
      return lines.map((cells) => Object.fromEntries(head.map((name, index) => [name, meaning(cells[index])])));
    };
    expect(cellsByName(writeTsv('x', 'x', binary))).toEqual(cellsByName(String(read('twins', pair.tsv))));
  });

  test('TSV quirks', () => {
    const files = readFiles(at('tsv-quirks'));
    const parse = (part) => {
      const path = Object.keys(files).find((name) => name.includes(part));
      return readTsv(files[path], definitionsIn(schemaOf(path)));
    };
    expect(readTsvHeader(read('tsv-quirks/wh2_er_chorfs/name_orders_tables_Chaos_Dwarfs_lords.tsv'))).toMatchObject({
      table: 'name_orders_tables',
      version: 0,
      path: null,
    });
    expect(parse('name_orders').rows[0]).toContain('clan_name');
    expect(parse('warscape').rows[0]).toContain('warmachines\\tex');
    expect(parse('technologies').rows[0]).toContain('"placeholder.tga"');
    expect(parse('snikch').rows[0][1]).toMatch(/^[^\\]*\n[^\\]*$/);
    expect(refusal(() => parse('jar_progressive')).reason).toBe('this row has 9 cells, but the header names 8 columns');
  });

  test("a source tree builds the rows of its author's pack", async () => {
    const world = await worldOf('wh3');
    const file = join(world.root, 'built.pack');
    const folder = at('twins', 'wh3_lw_slayers_journeys_end_25');
    expect((await world.call('archives.pack', { folder, file })).warnings).toEqual([]);
    const entries = (pack) => Object.entries(readPack(pack, schemas.get('wh3')));
    const original = entries(at('packs', 'wh3', 'lw_slayers_journeys_end_25.pack'));
    expect(entries(file)).toEqual(original.filter(([path]) => !path.endsWith('.rpfm_reserved')));
    expect(await world.call('archives.inspect', { file })).toMatchObject({ format: 'pack', details: { type: 'mod' } });
  });

  test('ten real packs together', async () => {
    const { order, samePath, sameKey } = JSON.parse(read('packs', 'expected-conflicts.json'));
    const world = await worldOf('wh2');
    await world.install(...order.map((name) => at('packs', 'wh2', name)));
    const idOf = (name) => name.toLowerCase();
    const found = (await world.conflicts()).map(({ kind, key, mods, winner, identical }) =>
      JSON.stringify([kind, key, mods.toSorted(), winner, identical]),
    );
    const files = samePath.map(({ path, packs: names, winner, identical }) => {
      const copies = names.map((name) =>
        open('packs', 'wh2', name)
          .entries.find((it) => it.path === slashed(path))
          .read(),
      );
      expect(copies[0].equals(copies[1])).toBe(identical);
      // The corpus compares bytes. Tables that differ only in their GUIDs are the same to the game.
      const [a, b] = path.includes('_tables') ? copies.map((it) => decode(schemas.get('wh2'), path, it).rows) : copies;
      return ['file', slashed(path), names.map(idOf).sort(), idOf(winner), isDeepStrictEqual(a, b)];
    });
    const rows = sameKey.map(({ table, key, holders, identical }) => {
      const mods = holders.map(({ pack }) => idOf(pack));
      return [table === 'loc' ? 'Loc' : table, key.join(' | '), mods.toSorted(), mods[0], identical];
    });
    expect(found.sort()).toEqual([...files, ...rows].map((it) => JSON.stringify(it)).sort());
    expect((await world.verdicts()).filter((verdict) => !verdict.includes(': note'))).toEqual([
      'pierce_regeneration_buff_small: warning variants-enabled',
      'vanilla_ultra_griselfangsnarclaw: warning variants-enabled',
    ]);

    const key = 'wh_main_unit_passive_regeneration';
    await world.resolve(await world.conflictOn(key), { mode: 'use', mod: 'pierce_regeneration_buff_small' });
    await world.deploy();
    const small = readPack(at('packs', 'wh2', 'pierce_regeneration_buff_small.pack'), schemas.get('wh2'));
    expect(deployedRows(world.dir, 'special_ability_phases', schemas.get('wh2'))[0]).toEqual(
      small['db/special_ability_phases_tables/pierce_regen_buff_small'].find(({ id }) => id === key),
    );
  });

  const { folders } = expected('totalwar/scrap', { folders: {} });
  test.each(Object.entries(folders))('the SCRAP tables of %s', async (folder, fragments) => {
    const schema = schemaOf(folder);
    const isWh3 = folder.startsWith('wh3');
    const entries = compiled(readFiles(at('scrap', folder)), schema);
    // Without Warhammer II's tables, the corpus takes those that the mod has for empty in the game.
    const emptied = ({ path }) => [
      path.replace(/[^/]+$/, 'data__'),
      writeTable({ ...decode(schema, path, entries[path]), rows: [] }),
    ];
    const game = isWh3
      ? compiled(readFiles(at('scrap', 'wh3_vanilla')), schema)
      : Object.fromEntries(fragments.map(emptied));
    const world = await worldOf(folder.slice(0, 3), game);
    await world.install(at('scrap', folder));
    const findings = await world.findings();
    expect(findings.filter(({ severity, rule }) => severity !== 'note' && !/^reference-/.test(rule))).toEqual([]);

    const keysIn = (path, bytes) => {
      const { definition, rows } = decode(schema, path, bytes);
      return rows.map((row) => keyOf(definition, row));
    };
    for (const { path, version, rows, keyColumns, keysRepeatedInFile, unresolvedValues = {}, ...more } of fragments) {
      const { definition } = decode(schema, path, entries[path]);
      const keys = keysIn(path, entries[path]);
      const columns = definition.keys.map((position) => definition.fields[position].name);
      expect([definition.version, keys.length, columns, rows - new Set(keys).size]).toEqual([
        version,
        rows,
        keyColumns,
        keysRepeatedInFile,
      ]);
      if ('keysAlsoInVanilla' in more) {
        const own = new Set(more.replacesVanillaFile ? [] : keysIn(path, game[path.replace(/[^/]+$/, 'data__')]));
        expect([path in game, keys.filter((key) => own.has(key)).length]).toEqual([
          more.replacesVanillaFile,
          more.keysAlsoInVanilla,
        ]);
      }
      const [, table, name] = path.split('/');
      for (const [column, { count }] of Object.entries(unresolvedValues)) {
        const { message = '' } =
          findings.find(
            (it) =>
              it.message.startsWith(`${column} of `) &&
              it.file.includes(table) &&
              it.file.replace('.tsv', '').endsWith(name),
          ) ?? {};
        const told = message.split('"').length >> 1;
        expect([path, column, told + Number(/and (\d+) more/.exec(message)?.[1] ?? 0)]).toEqual([path, column, count]);
      }
    }
  });
});
