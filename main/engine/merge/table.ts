import type { Cell, Field, Line } from '../../../shared/conflict-detail.ts';
import type { FieldRule, Fields, Value } from '../../games/contract/index.ts';
import { itemsOf } from '../../games/kit/fields.ts';
import { numbered, unnumbered } from './merge-list.ts';
import { fieldNames, meaningOf, type Side, statesField, type Versions } from './merge-row.ts';

interface Columns extends Versions {
  /** The same sides, in the order to show them. */
  listed: Side[];
  result: Fields;
  merged: Fields;
  disagreements: string[];
  display(text: string): string;
}

const SILENT: Cell = { text: null, mark: 'silent' };

export const fieldLabel = (name: string, rule: FieldRule): string =>
  rule.label ?? name.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`);

function linesOf(name: string, columns: Columns): Line[] {
  const { base, listed, result, merged, display } = columns;
  const rule = columns.rule(name);
  const cell = (raw: string | undefined, mark: Cell['mark']): Cell => {
    const text = raw === undefined ? null : display(raw);
    return raw === undefined || text === raw ? { text, mark } : { text, raw, mark };
  };
  const stated = listed.filter(({ row }) => row.effect === 'replaces' || statesField(row, name, rule));
  const values = [base?.[name], ...listed.map(({ row }) => row.fields[name]), result[name], merged[name]];
  const line = (cellOf: (value: Value | undefined, side?: Side) => Cell): Line => ({
    base: base ? cellOf(base[name]) : SILENT,
    mods: listed.map((side) => (stated.includes(side) ? cellOf(side.row.fields[name], side) : SILENT)),
    result: cellOf(result[name]),
    merged: cellOf(merged[name]),
  });

  if (!values.some(Array.isArray)) {
    const meanings = new Set(
      (base ? [base] : stated.map(({ row }) => row.fields)).map((it) => meaningOf(it[name], rule)),
    );
    return [
      line((value) => {
        const isSame = meanings.size === 1 && meanings.has(meaningOf(value, rule));
        const mark = value === undefined ? 'removed' : base && !(name in base) ? 'added' : 'changed';
        return cell(value as string | undefined, isSame ? 'same' : mark);
      }),
    ];
  }

  const has = (value: Value | undefined, item: string): boolean => numbered(itemsOf(value)).includes(item);
  return [...new Set(values.flatMap((value) => numbered(itemsOf(value))))].map((item) => {
    const isCommon = base ? has(base[name], item) : stated.every(({ row }) => has(row.fields[name], item));
    return line((value, side) => {
      if (has(value, item)) return cell(unnumbered(item), isCommon ? 'same' : 'added');
      return side?.row.effect === 'appends' ? SILENT : cell(undefined, isCommon ? 'removed' : 'same');
    });
  });
}

/** Disagreements first, then the other fields that differ. */
export function fieldTable(columns: Columns): Field[] {
  return fieldNames(columns)
    .map((name): Field => {
      const lines = linesOf(name, columns);
      const disagreement = columns.disagreements.includes(name);
      const cells = lines.flatMap((line) => [...line.mods, line.result, line.merged]);
      return {
        name,
        label: fieldLabel(name, columns.rule(name)),
        isList: [columns.base, ...columns.sides.map(({ row }) => row.fields)].some((it) => Array.isArray(it?.[name])),
        differs: disagreement || cells.some(({ mark }) => mark !== 'same' && mark !== 'silent'),
        disagreement,
        lines,
      };
    })
    .sort((a, b) => Number(b.disagreement) - Number(a.disagreement) || Number(b.differs) - Number(a.differs));
}
