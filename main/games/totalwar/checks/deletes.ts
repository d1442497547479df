import { memoised } from '../../../platform/memoised.ts';
import type { Finding } from '../../contract/index.ts';
import { quoted, some } from '../../kit/wording.ts';
import type { Context, References } from '../claims/facts.ts';
import { valuesInGame } from '../records/base.ts';
import type { Deleted, ModDeletion } from '../records/deletes.ts';
import { keyParts, shortName } from '../records/fragment.ts';
import { finding } from '../rules.ts';
import type { Schema } from '../setup/schema.ts';
import type { Loaded } from './loaded.ts';
import { byTarget } from './references.ts';

type Column = References['target'];

/** One list for each deleting mod's file. */
function byFile<Item extends { by: ModDeletion }>(items: Item[]): [ModDeletion, Item[]][] {
  const groups = Map.groupBy(items, ({ by }) => `${by.mod} ${by.path}`);
  return [...groups.values()].map((group) => [(group[0] as Item).by, group]);
}

/** What the deletes of the enabled mods do to other rows. */
export class DeleteChecks {
  private readonly schema: Schema;
  private readonly context: Context;
  private readonly deleted: Deleted;
  private readonly modKeys = memoised((table: string) => new Set(this.context.lookup.keys(table)));

  constructor(schema: Schema, context: Context, deleted: Deleted) {
    this.schema = schema;
    this.context = context;
    this.deleted = deleted;
  }

  /** The values of a key column that no row has any more, and what deletes each. */
  private readonly gone = byTarget((target): Map<string, ModDeletion> => {
    const { table } = target;
    const deletions = this.deleted.byTable.get(table);
    const partOf = deletions && this.partReader(target);
    if (!deletions || !partOf) return new Map();
    if (this.schema.definitionsOf(table).every(({ keys }) => keys.length === 1)) return deletions;
    const keys = [...this.modKeys(table), ...this.gameRows(table).map(({ key }) => key)];
    const left = new Set(keys.filter((key) => !this.deleted.of(table, key)).map(partOf));
    return new Map(
      keys
        .filter((key) => !left.has(partOf(key)))
        .map((key) => [partOf(key), this.deleted.of(table, key) as ModDeletion]),
    );
  });

  /** Of the mods' rows that are not deleted themselves. */
  private readonly valuesLeft = byTarget(({ table, column }) => {
    const read =
      this.partReader({ table, column }) ?? ((key) => this.context.lookup.fields({ kind: table, key })[column]);
    return new Set([...this.modKeys(table)].filter((key) => !this.deleted.of(table, key)).map((key) => read(key)));
  });

  findings(loaded: Loaded): Finding[] {
    const tables = [...this.deleted.byTable.keys()];
    if (tables.length === 0) return [];
    return [
      ...tables.flatMap((table) => this.lostRows(table)),
      ...loaded((facts) => facts.references).flatMap((references) => this.inMod(references)),
      ...tables.flatMap((table) => this.inGame(table)),
    ];
  }

  /** Rows that only another mod has, under several key columns: a delete cannot claim them, so no conflict shows. */
  private lostRows(table: string): Finding[] {
    if (
      this.deleted.byTable
        .get(table)
        ?.values()
        .every(({ isClaimed }) => isClaimed)
    )
      return [];
    const lost = [...this.modKeys(table)].flatMap((key) => {
      const by = this.deleted.of(table, key);
      return by && !by.isClaimed ? { key, by } : [];
    });
    return byFile(lost).map(([{ mod, file, line }, rows]) => {
      const message = `It deletes ${quoted(rows.map(({ key }) => key))} from ${shortName(table)}, which another enabled mod has. The delete wins in any order, and no patch can undo it.`;
      return finding('row-deleted', message, { mod, file, line, fix: 'If that is not meant, disable this mod.' });
    });
  }

  private inMod({ mod, table, column, target, values, file, lines }: References & { mod: string }): Finding[] {
    const gone = values.filter(
      (value) =>
        this.gone(target).has(value) &&
        (!this.deleted.byTable.has(table) || this.valuesLeft({ table, column }).has(value)),
    );
    if (gone.length === 0) return [];
    const isOwn = gone.every((value) => this.gone(target).get(value)?.mod === mod);
    const message = `${column} of ${shortName(table)} refers to ${quoted(gone)}, which ${isOwn ? 'this' : 'an enabled'} mod deletes from ${shortName(target.table)}.`;
    const fix = isOwn ? 'Remove the reference, or the delete.' : 'Disable one of the two mods.';
    return [
      finding('reference-deleted', message, { mod, file, line: lines?.[values.indexOf(gone[0] as string)], fix }),
    ];
  }

  private inGame(target: string): Finding[] {
    const broken = this.schema.referencesTo(target).flatMap((it) => this.brokenInGame(it, it.target));
    return byFile(broken).map(([{ mod, file, line }, rows]) => {
      const values = quoted([...new Set(rows.map(({ value }) => value))]);
      const tables = some([...new Set(rows.map(({ table }) => shortName(table)))]);
      const message = `It deletes ${values} from ${shortName(target)}, to which the game's own rows in ${tables} still refer. That can crash the game.`;
      return finding('reference-deleted', message, { mod, file, line, fix: 'Delete or change those rows too.' });
    });
  }

  /** A row of the game's that a mod changes is that mod's to answer for. */
  private brokenInGame({ table, column }: Column, target: Column): { table: string; value: string; by: ModDeletion }[] {
    const { base } = this.context.lookup;
    const gone = this.gone(target);
    const used = gone.size > 0 ? valuesInGame(base, table, column) : null;
    if (!used || used.isDisjointFrom(gone)) return [];
    // Where the game's own rows point nowhere already, the schema is wrong or the game does not mind.
    const defined = valuesInGame(base, target.table, target.column);
    if (!defined || used.values().some((value) => value !== '' && !defined.has(value))) return [];
    return this.gameRows(table).flatMap(({ key, row }) => {
      const value = row.fields[column] as string;
      const by = value === '' ? undefined : gone.get(value);
      return by && !this.deleted.of(table, key) && !this.modKeys(table).has(key) ? { table, value, by } : [];
    });
  }

  private gameRows(table: string): ReturnType<Context['lookup']['base']['all']> {
    const { mods, lookup } = this.context;
    return mods.some(({ facts }) => facts.paths.includes(`db/${table}/data__`)) ? [] : lookup.base.all(table);
  }

  /** Reads a column from a row's key. Null for one that is no part of the key in any version. */
  private partReader({ table, column }: Column): ((key: string) => string) | null {
    const places = this.schema.definitionsOf(table).flatMap(({ fields, keys }) => {
      const at = keys.findIndex((position) => fields[position]?.name === column);
      return at < 0 ? [] : [[keys.length, at] as const];
    });
    if (places.length === 0) return null;
    const byLength = new Map(places);
    return (key) => {
      const parts = keyParts(key);
      return parts[byLength.get(parts.length) ?? -1] ?? '';
    };
  }
}
