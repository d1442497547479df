import type { Claim, Rival } from '../../contract/index.ts';
import type { GameTables } from '../records/base.ts';
import { deleteNames } from '../records/deletes.ts';
import { keyOf } from '../records/fragment.ts';
import type { Schema } from '../setup/schema.ts';
import type { Deletion } from './facts.ts';

/** Above every type of pack, so that no order and no patch brings the row back. */
const DELETE_RANK = 100;
/** Longer than any row's value. */
const DELETE_VALUE = 'deleted by its key';

export const isDelete = ({ rank }: Rival): boolean => rank === DELETE_RANK;

/** Nothing shows where a joined key parts, so it is looked for among the game's rows and the pack's own. */
function rowFinder(schema: Schema, inGame: GameTables, table: string, own: Claim[]): (name: string) => string[] {
  const definitions = schema.definitionsOf(table);
  if (definitions.length === 0) return () => [];
  if (definitions.every(({ keys }) => keys.length === 1)) return (name) => [name];
  const namesOf = deleteNames(schema, table);
  const keys = new Set([
    ...inGame(table).flatMap(({ definition, rows }) => rows.map((row) => keyOf(definition, row))),
    ...own.flatMap(({ kind, key }) => (kind === table ? key : [])),
  ]);
  const byName = Map.groupBy(
    keys.values().flatMap((key) => namesOf(key).map((name) => ({ name, key }))),
    ({ name }) => name,
  );
  return (name) => byName.get(name)?.map(({ key }) => key) ?? [];
}

/** The pack's row claims, with one on each row that it deletes. That takes the place of its own row. */
export function withDeletes(schema: Schema, inGame: GameTables, rows: Claim[], deletions: Deletion[]): Claim[] {
  if (deletions.length === 0) return rows;
  const byTable = new Map<string, Map<string, Claim>>();
  for (const [kind, group] of Map.groupBy(deletions, ({ table }) => table)) {
    const find = rowFinder(schema, inGame, kind, rows);
    const claims = new Map<string, Claim>();
    byTable.set(kind, claims);
    for (const deletion of group) {
      const { file, line, path } = deletion;
      for (const key of find(deletion.key)) {
        deletion.isClaimed = true;
        if (claims.has(key)) continue;
        claims.set(key, { kind, key, value: DELETE_VALUE, rank: DELETE_RANK, file, line, entry: path, within: path });
      }
    }
  }
  const kept = rows.filter(({ kind, key }) => !byTable.get(kind)?.has(key));
  return kept.concat([...byTable.values()].flatMap((claims) => [...claims.values()]));
}
