import { hashValue } from '../../../platform/hash.ts';
import type { Claim, Finding } from '../../contract/index.ts';
import { columnOf, type Fragment, keyParts } from '../records/fragment.ts';
import { SCRAP } from '../records/scrap.ts';
import { finding } from '../rules.ts';
import type { Place, ScrapFacts } from './facts.ts';

const ICON_COLUMNS = new Map<string, string>([
  [SCRAP.categories, 'icon_path'],
  [SCRAP.resources, 'optional_icon_path'],
]);

export function indexScrap(
  { table, definition, rows }: Fragment,
  placeOf: (index: number) => Place,
  facts: ScrapFacts,
  findings: Finding[],
): void {
  const each = (wanted: string, visit: (cell: (column: string) => string, place: Place) => unknown): void => {
    if (table !== wanted) return;
    for (const [index, row] of rows.entries()) visit((column) => columnOf(definition, column)(row), placeOf(index));
  };

  each(SCRAP.upgrades, (cell, place) =>
    facts.upgrades.push({
      ...place,
      key: cell('key'),
      bundle: cell('effect_bundle'),
      cost: cell('cost'),
      category: cell('category'),
      prerequisites: cell('pre_requisite_set'),
    }),
  );
  each(SCRAP.lockReasons, (cell, place) => facts.lockReasons.push({ ...place, key: cell('key') }));
  each(SCRAP.prices, (cell, place) => {
    if (Number(cell('amount')) > 0) facts.gains.push({ ...place, cost: cell('resource_cost'), amount: cell('amount') });
  });
  each(SCRAP.resources, (cell) =>
    facts.bounds.push({ key: cell('key'), minimum: Number(cell('minimum')), maximum: Number(cell('maximum')) }),
  );
  each(SCRAP.startingAmounts, (cell, place) =>
    facts.startingAmounts.push({ ...place, resource: cell('resource'), amount: Number(cell('initial_amount')) }),
  );
  for (const [withIcon, column] of ICON_COLUMNS) {
    each(withIcon, (cell, { file, line }) => {
      const icon = cell(column);
      if (icon === '' || /\.png$/i.test(icon)) return;
      const message = `The icon of "${cell('key')}" is "${icon}", without .png, so the game will not find it.`;
      findings.push(finding('scrap-icon', message, { file, line, fix: `End ${column} with .png.` }));
    });
  }
}

/** Two upgrades can have equal rows and still be different ones, which only their effects show. */
export function noteEffects(claims: Claim[]): void {
  const upgrades = claims.filter(({ kind }) => kind === SCRAP.upgrades);
  const effects = upgrades.length > 0 ? claims.filter(({ kind }) => kind === SCRAP.effects) : [];
  const byPart = Map.groupBy(
    effects.flatMap(({ key, value }) => keyParts(key).map((part) => ({ part, row: `${key} ${value}` }))),
    ({ part }) => part,
  );
  for (const claim of upgrades) {
    const own = byPart.get(claim.fields?.effect_bundle ?? '');
    if (own) claim.fields = { ...claim.fields, effects: hashValue(own.map(({ row }) => row).sort()) };
  }
}
