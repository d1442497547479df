import { orFault, UserError } from '../../../../shared/errors.ts';
import { parseKeyValues } from '../../../formats/keyvalues/parse.ts';
import { blockAt, type KeyValue, type KeyValuesDocument } from '../../../formats/keyvalues/tree.ts';
import { decodeText } from '../../../formats/text/decode.ts';

export const PATCHES = 'keyvalues/';

/** One key that has a text, with the blocks around it, outermost first. */
export interface Setting {
  blocks: Pick<KeyValue, 'key' | 'condition'>[];
  entry: KeyValue & { value: string };
}

export interface KeyValuesPatch {
  root: string;
  /** By field name: the path of keys, in lower case. */
  settings: [string, Setting][];
}

/** Unverified: that keys ignore letter case and that the first of a repeated key counts, as in other Source games. */
function nameOf({ key, condition }: Setting['blocks'][number]): string {
  const lower = key.toLowerCase();
  const name = /["/[]/.test(lower) || lower in {} ? JSON.stringify(lower) : lower;
  return condition === undefined || condition === '$PC' ? name : `${name} [${condition}]`;
}

function flatten(entries: KeyValue[], blocks: Setting['blocks'] = [], found = new Map<string, Setting>()) {
  for (const entry of entries) {
    const { key, condition, value } = entry;
    const name = [...blocks, entry].map(nameOf).join('/');
    if (typeof value !== 'string') flatten(value, [...blocks, { key, condition }], found);
    else if (!found.has(name)) found.set(name, { blocks, entry: { ...entry, value } });
  }
  return found;
}

export const parseGameFile = (text: string): KeyValuesDocument => parseKeyValues(text, { escapes: false });

/** What follows a complete first block cannot spoil it, and real patches have a brace too many or too few at their end. */
function entriesBeforeFault(text: string, escapes: boolean): KeyValue[] {
  const whole = orFault(() => parseKeyValues(text, { escapes, closesAtEnd: true }));
  if (!(whole instanceof UserError)) return whole.entries;
  const upToFault = text.split(/\r\n?|\n/, whole.data.line).join('\n');
  const cuts = [upToFault.lastIndexOf('}'), upToFault.lastIndexOf('\n')];
  const starts = cuts.map((cut) =>
    orFault(() => parseKeyValues(upToFault.slice(0, Math.max(cut, 0)), { escapes }).entries),
  );
  return starts.find((start): start is KeyValue[] => Array.isArray(start) && start.length > 0) ?? [];
}

/** A patch or its original; empty if it cannot be read. The loader merges the first block, whatever it is called. */
export function readSettings(bytes: Buffer): KeyValuesPatch {
  const root = entriesBeforeFault(decodeText(bytes), false).find(({ value }) => Array.isArray(value));
  return { root: root?.key ?? '', settings: [...flatten(Array.isArray(root?.value) ? root.value : [])] };
}

/** Empty if the file cannot be read. */
export function readTokens(bytes: Buffer): Map<string, Setting> {
  return flatten(blockAt(entriesBeforeFault(decodeText(bytes), true), 'lang', 'Tokens'));
}

export const fieldsOf = ({ settings }: KeyValuesPatch): Record<string, string> =>
  Object.fromEntries(settings.map(([name, { entry }]) => [name, entry.value]));

export function nest(settings: Setting[]): KeyValue[] {
  const top: KeyValue[] = [];
  for (const { blocks, entry } of settings) {
    let level = top;
    for (const block of blocks) {
      let found = level.find((other) => Array.isArray(other.value) && nameOf(other) === nameOf(block));
      if (!found) {
        found = { ...block, value: [] };
        level.push(found);
      }
      level = found.value as KeyValue[];
    }
    level.push(entry);
  }
  return top;
}
