import { blameFile, orFault, UserError } from '../../../../shared/errors.ts';
import { LOC_DEFINITION, LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { Definition } from '../../../formats/twdb/model.ts';
import type { Settings } from '../../contract/index.ts';
import { readSchemaFile, type SchemaFile } from './find-schema.ts';

/** Change it when `Definition` changes. */
const CACHE_FORMAT = 2;

/** Each table's definitions as JSON, which is parsed only for the tables that are asked for. */
type Tables = Map<string, string | Definition[]>;

/** By path: the schemas that have been read, for the life of the thread. */
const loaded = new Map<string, { stamp: string; tables: Tables | UserError }>();

/** The cache has a line for each table's name and one for its JSON. */
function load({ file, stamp }: SchemaFile, cached: Settings['cached']): Tables | UserError {
  const write = (): string =>
    [...readSchemaFile(file)]
      .flat()
      .map((part) => JSON.stringify(part))
      .join('\n');
  return orFault(() => {
    const lines = blameFile(file.path, () => cached('schema', `${CACHE_FORMAT} ${stamp}`, write)).split('\n');
    return new Map(
      lines.flatMap((name, at) => (name && at % 2 === 0 ? [[JSON.parse(name), lines[at + 1] ?? '[]']] : [])),
    );
  });
}

/** The layouts of tables. Nothing is read until one is asked for. That of texts is known without a file. */
export class Schema {
  readonly file: SchemaFile | null;
  /** Changes whenever another schema would be used. */
  readonly stamp: string;
  private readonly cached: Settings['cached'];

  constructor(file: SchemaFile | null, cached: Settings['cached']) {
    this.file = file;
    this.stamp = file?.stamp ?? 'no schema';
    this.cached = cached;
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
    const { file, stamp } = this;
    if (!file) return undefined;
    const { path } = file.file;
    if (loaded.get(path)?.stamp !== stamp) loaded.set(path, { stamp, tables: load(file, this.cached) });
    return loaded.get(path)?.tables;
  }
}
