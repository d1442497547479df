import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { Cell, Definition } from '../../../formats/twdb/model.ts';
import { shortHash } from '../../../platform/hash.ts';
import { compareText } from '../../../platform/paths.ts';
import type { Claim, Finding } from '../../contract/index.ts';
import { quoted } from '../../kit/wording.ts';
import { KEY_DELETES } from '../records/deletes.ts';
import { columnOf, type Fragment, keyOf, matters, shortName, shownText } from '../records/fragment.ts';
import { SCRAP, UPGRADE_COLUMNS } from '../records/scrap.ts';
import { finding } from '../rules.ts';
import type { Place, References, TableFacts } from './facts.ts';
import { indexScrap } from './scrap.ts';

const VALUE_LENGTH = 16;
/** Published mods list other mods' units here, whether or not those are installed. */
const LOOSE_COLUMNS = new Set(['unit_set_to_unit_junctions_tables unit_record']);

export interface PlacedFragment extends Fragment {
  file: string;
  /** Of each row, in the TSV that it was built from. */
  lines?: number[];
}

/** Columns go by name, as versions order them differently. */
function valueReader(definition: Definition): (row: Cell[]) => string {
  const columns = [...definition.fields.entries()]
    .filter(([position, field]) => !definition.keys.includes(position) && matters(definition, field))
    .sort(([, a], [, b]) => compareText(a.name, b.name));
  return (row) => {
    const text = columns.map(([position, field]) => shownText(field, row[position] as Cell)).join('\t');
    return text.length < VALUE_LENGTH ? text : shortHash(text);
  };
}

/** The rows of one pack. Give it the stronger fragments first. */
export class RowIndex {
  readonly claims: Claim[] = [];
  readonly findings: Finding[] = [];
  readonly facts: TableFacts = {
    unread: [],
    versions: {},
    references: [],
    deletions: [],
    scrap: { upgrades: [], lockReasons: [], gains: [], bounds: [], startingAmounts: [] },
  };
  private readonly claimed = new Map<string, Map<string, Claim>>();
  private readonly referred = new Map<string, Set<string>>();

  add(fragment: PlacedFragment): void {
    const { table, definition, rows, path, file, lines } = fragment;
    this.claimRows(fragment);
    this.noteReferences(fragment);
    const placeOf = (index: number): Place => ({ path, file, line: lines?.[index] });
    this.facts.versions[table] = Math.min(this.facts.versions[table] ?? Infinity, definition.version);
    indexScrap(fragment, placeOf, this.facts.scrap, this.findings);
    if (table !== KEY_DELETES) return;
    const [keyIn, tableIn] = [columnOf(definition, 'key'), columnOf(definition, 'table_name')];
    for (const [index, row] of rows.entries()) {
      const named = { table: `${shortName(tableIn(row))}_tables`, key: keyIn(row) };
      this.facts.deletions.push({ ...placeOf(index), ...named, ownKey: keyOf(definition, row), isClaimed: false });
    }
  }

  private claimRows({ table, definition, rows, path, file, lines }: PlacedFragment): void {
    const claimed = this.claimed.get(table) ?? new Map<string, Claim>();
    this.claimed.set(table, claimed);
    const valueIn = valueReader(definition);
    const shadowed: { key: string; line?: number; by: string }[] = [];
    for (const [index, row] of rows.entries()) {
      const key = keyOf(definition, row);
      // Editors leave blank rows between groups of texts.
      if (key === '' && table === LOC_TABLE) continue;
      const claim: Claim = {
        kind: table,
        key,
        value: valueIn(row),
        file,
        line: lines?.[index],
        entry: path,
        within: path,
      };
      if (table === SCRAP.upgrades)
        claim.fields = Object.fromEntries(
          Object.values(UPGRADE_COLUMNS).map((name) => [name, columnOf(definition, name)(row)]),
        );
      const earlier = claimed.get(key);
      if (!earlier) {
        claimed.set(key, claim);
        this.claims.push(claim);
      } else if (earlier.value !== claim.value) shadowed.push({ key, line: claim.line, by: earlier.file });
    }

    const isScrap = [SCRAP.upgrades, SCRAP.bundles, SCRAP.costs, SCRAP.categories].some((it) => it === table);
    for (const [by, repeats] of Map.groupBy(shadowed, (repeat) => repeat.by)) {
      const keys = quoted([...new Set(repeats.map(({ key }) => key))]);
      const where = by === file ? 'earlier in this file' : `in ${by}`;
      const message = `Its rows for ${keys} are not used: different ones with the same key come first, ${where}.`;
      // Authors also override their own files on purpose.
      const milder = by !== file && !isScrap;
      const place = { file, line: repeats[0]?.line, fix: 'Keep one row for each key.', milder };
      this.findings.push(finding(isScrap ? 'scrap-duplicate-key' : 'duplicate-key', message, place));
    }
  }

  private noteReferences({ table, definition, rows, path, file, lines }: PlacedFragment): void {
    for (const [position, field] of definition.fields.entries()) {
      const id = `${table} ${field.name}`;
      if (!field.reference || LOOSE_COLUMNS.has(id)) continue;
      const seen = this.referred.get(id) ?? new Set(field.type.includes('String') ? [''] : ['0', '-1']);
      this.referred.set(id, seen);
      const found: References = { table, column: field.name, target: field.reference, path, file, values: [] };
      if (lines) found.lines = [];
      for (const [index, row] of rows.entries()) {
        const value = shownText(field, row[position] as Cell);
        if (seen.has(value)) continue;
        seen.add(value);
        found.values.push(value);
        found.lines?.push(lines?.[index] ?? 0);
      }
      if (found.values.length > 0) this.facts.references.push(found);
    }
  }
}
