import { findCalls } from '../../../formats/brace/calls.ts';
import { readName, readString } from '../../../formats/brace/literals.ts';
import { readSlots } from '../../../formats/brace/tables.ts';
import type { Token } from '../../../formats/brace/token.ts';
import type { ScriptFile } from '../../kit/brace-scripts.ts';
import type { Place } from '../manifest/index.ts';
import { isConditional } from './mod-scripts.ts';
import { Names, type Value } from './names.ts';

export interface Binding extends Place {
  mod: string;
  id: string;
}

/** In the place of a key: anything may lie here and below. */
const ANY = '*';
const MAX_DEPTH = 8;
const MOST_IDS = 20_000;

function addIds(ids: string[], value: Value, prefix: string[], names: Names): void {
  const table = names.follow(value);
  const slots = readSlots(table?.tokens);
  if (!table || !slots || prefix.length > MAX_DEPTH || ids.length > MOST_IDS) {
    const isTooltip = table?.tokens
      .slice(0, 8)
      .some(({ text }, at, all) => text.endsWith('Tooltip') && all[at + 1]?.text === '(');
    ids.push((isTooltip ? prefix : [...prefix, ANY]).join('.'));
    return;
  }
  for (const { key, value: tokens } of slots) {
    if (key === undefined) ids.push([...prefix, ANY].join('.'));
    else addIds(ids, { script: table.script, tokens }, [...prefix, key], names);
  }
  const name = readName(value.tokens);
  if (name)
    for (const branch of names.touchedBelow(name, value.tokens)) ids.push([...prefix, ...branch, ANY].join('.'));
}

const topOf = (id: string): string => id.split('.', 1)[0] ?? '';

/** The dotted ids that a mod gives MSU. Between scripts the order is not known, so there they all add up. */
export function tooltipsSet(scripts: ScriptFile[], names: Names): string[] {
  return scripts.flatMap((script) => {
    let ids: string[] = [];
    const calls = findCalls(script.tokens, 'setTooltips').filter(
      ({ receiver, args }) => receiver.at(-1) === 'Tooltips' && args.length === 1,
    );
    for (const { args, start } of calls) {
      const added: string[] = [];
      addIds(added, { script, tokens: args[0] ?? [] }, [], names);
      const replaced = new Set(isConditional(script.tokens, start) ? [] : added.map(topOf));
      ids = [...ids.filter((id) => !replaced.has(topOf(id))), ...added];
    }
    return ids;
  });
}

export function isSet(ids: Set<string>, id: string): boolean {
  const keys = id.split('.');
  return ids.has(id) || [...keys, ''].some((_, length) => ids.has([...keys.slice(0, length), ANY].join('.')));
}

function objectAround(tokens: Token[], index: number): Token[] | undefined {
  let at = index;
  while (at >= 0 && (tokens[at]?.reach ?? 0) <= 0) at += (tokens[at]?.reach ?? 0) - 1;
  return at < 0 ? undefined : tokens.slice(at, at + (tokens[at]?.reach ?? 0) + 1);
}

/** Ids that are built when the script runs are left out. What follows a `+` is an argument to the tooltip. */
export function tooltipsBound(scripts: ScriptFile[]): Binding[] {
  const names = new Names(scripts);
  return scripts.flatMap((script) =>
    script.tokens.flatMap(({ kind, value }, at) => {
      if (kind !== 'string' || value !== 'msu-generic') return [];
      const slots = readSlots(objectAround(script.tokens, at));
      const [modId, elementId] = ['modId', 'elementId'].map((name) => slots?.find(({ key }) => key === name)?.value);
      const [mod, id] = [names.string(script, modId), readString(elementId)?.split('+', 1)[0]];
      return mod && id ? { mod, id, file: script.path, line: elementId?.[0]?.line ?? 1 } : [];
    }),
  );
}
