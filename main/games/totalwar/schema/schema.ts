import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inFile, UserError } from '../../../../shared/errors.ts';
import { LOC_DEFINITION, LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { Definition } from '../../../formats/twdb/model.ts';
import { moveFile, removeFile } from '../../../platform/files.ts';
import { textIfThere } from '../locate.ts';
import { readSchemaFile, type SchemaFile } from './find.ts';

/** Change it when `Definition` changes. */
const CACHE_FORMAT = 2;

/** Each table's definitions as JSON, which is parsed only for the tables that are asked for. */
type Tables = Map<string, string | Definition[]>;

/** The latest schema of each cache, for the life of the thread. */
const loaded = new Map<string, { stamp: string; tables: Tables | UserError }>();

function writeCache(cacheDir: string, lines: string[]): void {
  // Several workers may be at it at once.
  const temporary = join(cacheDir, `${randomUUID()}.tmp`);
  try {
    mkdirSync(cacheDir, { recursive: true });
    writeFileSync(temporary, lines.join('\n'));
    moveFile(temporary, join(cacheDir, 'schema.cache'));
  } catch {
    // Without a cache, the schema is only parsed more often.
    removeFile(temporary);
  }
}

/** The cache has a line for each table's name and one for its JSON. The stamp comes last, to show that it is whole. */
function load({ path, stamp }: SchemaFile, cacheDir: string): Tables | UserError {
  const seal = `${CACHE_FORMAT} ${stamp}`;
  const lines = textIfThere(join(cacheDir, 'schema.cache')).split('\n');
  if (lines.pop() === seal) {
    return new Map(lines.flatMap((name, at) => (at % 2 === 0 ? [[JSON.parse(name), lines[at + 1] ?? '[]']] : [])));
  }
  try {
    const tables = readSchemaFile(path);
    writeCache(cacheDir, [...[...tables].flat().map((part) => JSON.stringify(part)), seal]);
    return tables;
  } catch (error) {
    return inFile(path, error);
  }
}

/** The layouts of tables. Nothing is read until one is asked for. That of texts is known without a file. */
export class Schema {
  readonly file: SchemaFile | null;
  private readonly cacheDir: string;

  constructor(file: SchemaFile | null, cacheDir: string) {
    this.file = file;
    this.cacheDir = cacheDir;
  }

  /** Why the file that was found is of no use. */
  get fault(): UserError | null {
    const tables = this.tables();
    return tables instanceof UserError ? tables : null;
  }

  get isUsable(): boolean {
    return this.tables() instanceof Map;
  }

  readonly definitionsOf = (table: string): Definition[] => {
    if (table === LOC_TABLE) return [LOC_DEFINITION];
    const tables = this.tables();
    if (!(tables instanceof Map)) return [];
    const stored = tables.get(table) ?? [];
    if (typeof stored !== 'string') return stored;
    const definitions: Definition[] = JSON.parse(stored);
    tables.set(table, definitions);
    return definitions;
  };

  /** The columns, of any version, that name rows of this table. */
  referencesTo(wanted: string): { table: string; column: string; target: { table: string; column: string } }[] {
    const tables = this.tables();
    if (!(tables instanceof Map)) return [];
    return [...tables].flatMap(([table, stored]) => {
      if (typeof stored === 'string' && !stored.includes(JSON.stringify(wanted))) return [];
      const found = this.definitionsOf(table)
        .flatMap(({ fields }) => fields)
        .flatMap(({ name, reference }) =>
          reference?.table === wanted ? { table, column: name, target: reference } : [],
        );
      return [...new Map(found.map((it) => [it.column, it])).values()];
    });
  }

  private tables(): Tables | UserError | undefined {
    const { file, cacheDir } = this;
    if (!file) return undefined;
    if (loaded.get(cacheDir)?.stamp !== file.stamp) {
      loaded.set(cacheDir, { stamp: file.stamp, tables: load(file, cacheDir) });
    }
    return loaded.get(cacheDir)?.tables;
  }
}
