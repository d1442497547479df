import { blameFile, orFault, UserError, unlessRefused } from '../../../../shared/errors.ts';
import { type PackEntry, packReader } from '../../../formats/pack/read.ts';
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import { readTableHeader } from '../../../formats/twdb/table.ts';
import { memoised } from '../../../platform/memoised.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Base, BaseParts, DiskPath, Folders, Row } from '../../contract/index.ts';
import { readWhole } from '../claims/index.ts';
import { tablePacks } from '../setup/folders.ts';
import type { Schema } from '../setup/schema.ts';
import { columnOf, type Fragment, readFragment, tableOf } from './fragment.ts';
import { asFile, asRow, rowsByKey } from './rows.ts';

/** One record holds all the values of a column, so that checking references reads no rows. */
const COLUMN = 'column';

/** Null where the game's table is not at hand. */
export function valuesInGame(base: Base, table: string, column: string): Set<string> | null {
  const record = base.get({ kind: COLUMN, key: `${table} ${column}` });
  return record && new Set(record.row.raw as string[]);
}

const VERSION = 'version';

/** Of the table's layout. Null where the game's table is not at hand. */
export const versionInGame = (base: Base, table: string): number | null =>
  (base.get({ kind: VERSION, key: table })?.row.raw as number | undefined) ?? null;

/** One task asks for many groups with the same list of files, whose indexes are long. */
const listed = new WeakMap<DiskPath[], Map<string | null, PackEntry[]>>();

function entriesOf(files: DiskPath[], table: string | null): PackEntry[] {
  if (!listed.has(files)) {
    const entries = files.flatMap((file) => blameFile(file.path, () => packReader.open(file.open()).entries));
    const fragments = entries.filter(({ path }) => tableOf(path));
    listed.set(
      files,
      Map.groupBy(fragments, ({ path }) => tableOf(path)),
    );
  }
  return listed.get(files)?.get(table) ?? [];
}

/** Null when one does not fit: the schema is then older than the game, which is no fault of the game's files. */
function decoded(schema: Schema, table: string, entries: PackEntry[]): Fragment[] | null {
  const contents = entries.map((entry) => ({ path: entry.path, bytes: readWhole(entry) }));
  return unlessRefused(() => contents.map(({ path, bytes }) => readFragment(schema, table, path, bytes)));
}

/** The game's own fragments of a table: none where they cannot be read. */
export type GameTables = (table: string) => Fragment[];

/** Make one for each task, as it keeps what it has read. */
export function gameTables(schema: Schema, folders: Folders): GameTables {
  let files: DiskPath[] | undefined;
  return memoised((table: string) => {
    const fragments = orFault(() => {
      files ??= tablePacks(folders);
      return decoded(schema, table, entriesOf(files, table));
    });
    return Array.isArray(fragments) ? fragments : [];
  });
}

function* readGroup(schema: Schema, files: DiskPath[], group: string): ReturnType<BaseParts['read']> {
  const [kind = '', key = ''] = JSON.parse(group) as string[];
  const record = (name: string, row: Row) => ({ kind, key: name, label: name, row });
  if (kind === 'file') {
    const table = tableOf(key) as string;
    const entries = entriesOf(files, table).filter(({ path }) => pathKey(path) === key);
    // A record under a key that no file has says that the game was looked at, and lacks this one.
    if (entries.length === 0) yield record(`${key}/`, { fields: {}, effect: 'replaces', raw: null });
    for (const fragment of decoded(schema, table, entries) ?? []) yield record(key, asFile(schema, fragment));
  } else if (kind === VERSION) {
    const [entry] = key === LOC_TABLE ? [] : entriesOf(files, key);
    const header = entry && orFault(() => readTableHeader(readWhole(entry)));
    if (header && !(header instanceof UserError))
      yield record(key, { fields: {}, effect: 'replaces', raw: header.version });
  } else if (kind === COLUMN) {
    const [table = '', column = ''] = key.split(/ (.*)/);
    const fragments = decoded(schema, table, entriesOf(files, table)) ?? [];
    if (!fragments.some(({ definition }) => definition.fields.some(({ name }) => name === column))) return;
    const values = new Set(fragments.flatMap(({ definition, rows }) => rows.map(columnOf(definition, column))));
    yield record(key, { fields: {}, effect: 'replaces', raw: [...values] });
  } else {
    for (const fragment of decoded(schema, kind, entriesOf(files, kind)) ?? []) {
      for (const [name, row] of rowsByKey(fragment)) yield record(name, asRow(schema, fragment, row));
    }
  }
}

export const baseParts = (schema: Schema, folders: Folders): BaseParts => ({
  files: () => tablePacks(folders),
  groupOf(kind, key = '') {
    if (kind === 'file') return tableOf(key) && JSON.stringify([kind, pathKey(key)]);
    if (kind === COLUMN || kind === VERSION) return JSON.stringify([kind, key]);
    return kind === LOC_TABLE || kind.endsWith('_tables') ? JSON.stringify([kind]) : null;
  },
  read: (files, group) => readGroup(schema, files, group),
});
