import type { Fields } from '../../games/contract/index.ts';
import { itemsOf } from '../../games/kit/fields.ts';
import { fieldNames, meaningOf, type Side, statesField, type Versions } from './merge-row.ts';
import { fieldLabel } from './table.ts';

interface MergeOutcome extends Versions {
  result: Fields;
  merged: Fields;
  display(text: string): string;
  nameOf(mod: string): string;
}

const MOST_NAMED = 4;

export function joined(parts: string[], most = MOST_NAMED): string {
  const shown = parts.length > most ? [...parts.slice(0, most - 1), `${parts.length - most + 1} more`] : parts;
  return new Intl.ListFormat('en-GB').format(shown);
}

export const possessive = (name: string): string => (name.endsWith('s') ? `${name}'` : `${name}'s`);

function losesChange({ base, result, rule: ruleOf }: MergeOutcome, { row }: Side, name: string): boolean {
  const rule = ruleOf(name);
  const value = row.fields[name];
  if (!statesField(row, name, rule) || meaningOf(value, rule) === meaningOf(result[name], rule)) return false;
  if (!Array.isArray(value)) return !base || meaningOf(value, rule) !== meaningOf(base[name], rule);
  const [before, after] = [itemsOf(base?.[name]), itemsOf(result[name])];
  const removed = row.effect === 'appends' || rule.onlyGrows ? [] : before.filter((item) => !value.includes(item));
  return (
    value.some((item) => !before.includes(item) && !after.includes(item)) || removed.some((it) => after.includes(it))
  );
}

/** Phrases for what the mods and the game offer that the result lacks, the most important first. */
export function losses(outcome: MergeOutcome): string[] {
  const { base, sides, result, merged, rule, display, nameOf } = outcome;
  const labelOf = (name: string): string => fieldLabel(name, rule(name));
  const names = fieldNames(outcome);
  const told = new Set<string>();

  const items = names.flatMap((name) => {
    const { itemNoun: noun, onlyGrows } = rule(name);
    if (!noun) return [];
    const isTheGames = (item: string): boolean => itemsOf(base?.[name]).includes(item);
    const offered = new Set([...sides.flatMap(({ row }) => itemsOf(row.fields[name])), ...itemsOf(merged[name])]);
    const lost = [...offered].filter(
      (item) => !itemsOf(result[name]).includes(item) && (!isTheGames(item) || itemsOf(merged[name]).includes(item)),
    );
    if (lost.length > 0) told.add(name);
    return lost.map((item) => {
      const text = display(item);
      const isNameless = /^[\da-f-]{36}$/.test(text);
      const ofMod = isNameless ? `another mod's ${noun}` : `the ${text} ${noun}`;
      const ofGame = isNameless ? `a ${noun} of the game's own` : `the game's ${text} ${noun}`;
      return { phrase: isTheGames(item) ? ofGame : ofMod, weight: (onlyGrows ? 2 : 0) + (isTheGames(item) ? 0 : 1) };
    });
  });

  const changes = sides.flatMap((side) => {
    const fields = names.filter((name) => !told.has(name) && losesChange(outcome, side, name)).map(labelOf);
    if (fields.length === 0) return [];
    return `${possessive(nameOf(side.mod))} ${base ? 'changes to' : 'version of'} ${joined(fields, 3)}`;
  });

  const dropped = names.filter(
    (name) =>
      !told.has(name) &&
      result[name] === undefined &&
      base?.[name] !== undefined &&
      meaningOf(merged[name], rule(name)) !== meaningOf(undefined, rule(name)),
  );
  return [
    ...items.sort((a, b) => b.weight - a.weight).map(({ phrase }) => phrase),
    ...changes,
    ...(dropped.length > 0 ? [`the game's ${joined(dropped.map(labelOf), 3)}`] : []),
  ];
}
