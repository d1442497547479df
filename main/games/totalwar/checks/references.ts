import { memoised } from '../../../platform/memoised.ts';
import type { Finding } from '../../contract/index.ts';
import { quoted, some } from '../../kit/wording.ts';
import type { Context, References } from '../claims/facts.ts';
import { valuesInGame } from '../records/base.ts';
import { KEY_DELETES } from '../records/deletes.ts';
import { keyParts, shortName } from '../records/fragment.ts';
import { isScrapTable } from '../records/scrap.ts';
import { finding } from '../rules.ts';
import type { Schema } from '../setup/schema.ts';
import type { Loaded } from './loaded.ts';

/** An add-on without its main mod would fill the list. */
const MOST_PER_MOD = 20;
const FIX = 'Enable the mod that adds them, or correct the keys.';

type Target = References['target'];

export const byTarget = <T>(work: (target: Target) => T) => memoised(work, ({ table, column }) => `${table} ${column}`);

function shortened(findings: Finding[]): Finding[] {
  const [next, ...rest] = findings.slice(MOST_PER_MOD);
  if (!next || rest.length === 0) return findings;
  const files = some([...new Set([next, ...rest].map(({ file }) => file ?? ''))]);
  const message = `${rest.length + 1} more columns refer to rows that are missing, in ${files}.`;
  return [...findings.slice(0, MOST_PER_MOD), { ...next, message }];
}

/** Every column that the schema marks as a reference, against the game's table and the enabled mods'. */
export function checkReferences(schema: Schema, { mods, lookup, folders }: Context, loaded: Loaded): Finding[] {
  const inGame = byTarget(({ table, column }) => valuesInGame(lookup.base, table, column));
  const inMods = byTarget(({ table }) => new Set(lookup.keys(table).flatMap((key) => [key, ...keyParts(key)])));
  const paths = new Set(mods.flatMap(({ facts }) => facts.paths));
  const unread = new Set(mods.flatMap(({ facts }) => facts.unread));
  // Claims hold only the mods' keys, so another column's values are not known.
  const isKey = byTarget(({ table, column }) =>
    schema.definitionsOf(table).some(({ fields, keys }) => keys.some((position) => fields[position]?.name === column)),
  );
  const isSoleKey = byTarget(({ table }) => schema.definitionsOf(table).every(({ keys }) => keys.length === 1));

  const findings: Finding[] = [];
  const references = loaded((facts) => facts.references);
  for (const { mod, table, column, target, values, file, lines } of references) {
    const own = isKey(target) && !unread.has(target.table) ? inGame(target) : null;
    if (!own) continue;
    const place = ([first = '']: string[], fix: string) => ({ mod, file, line: lines?.[values.indexOf(first)], fix });
    const subject = `${column} of ${shortName(table)} refers to`;

    const isReplaced = paths.has(`db/${target.table}/data__`);
    // Asking for one key is far cheaper than listing them all, but it also finds the game's rows.
    const isInMods = (key: string): boolean =>
      isSoleKey(target) && !isReplaced ? lookup.label({ kind: target.table, key }) !== null : inMods(target).has(key);
    const missing = values.filter((value) => (isReplaced || !own.has(value)) && !isInMods(value));
    // Where the game's own rows point nowhere, the schema is wrong or the game does not mind.
    if (missing.length === 0 || [...(inGame({ table, column }) ?? [])].some((it) => it && !own.has(it))) continue;
    const holders = folders ? 'neither the game nor an enabled mod has' : 'neither the game nor this mod has';
    const message = `${subject} ${quoted(missing)}, which ${holders} in ${shortName(target.table)}.`;
    // Some columns tolerate a missing row, and which is not known. An upgrade cannot work without its parts.
    const milder = !folders || !isScrapTable(table);
    findings.push(finding('reference-dangling', message, { ...place(missing, FIX), milder }));
  }

  const isAnyChecked = references.some(({ target }) => inGame(target));
  // A delete's table_name refers to a list that the game does not ship.
  if (references.some(({ table }) => table !== KEY_DELETES) && !isAnyChecked) {
    const message = "References between tables were not checked: the game's own tables for them were not found.";
    const fix = "Add the game's folder, with its data folder whole, and keep the schema up to date.";
    findings.push(finding('references-not-checked', message, { fix }));
  }
  return [...Map.groupBy(findings, ({ mod }) => mod).values()].flatMap(shortened);
}
