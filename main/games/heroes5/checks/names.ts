import { globalReads } from '../../../formats/lua/globals.ts';
import type { Base, CheckedMod, Finding } from '../../contract/index.ts';
import { findSlips, meantAmong, type Slip, slipFinding } from '../../kit/lua-slips.ts';
import type { Script } from '../claims/scripts.ts';
import type { Heroes5Data } from '../manifest.ts';
import { GLOBALS } from '../records/base.ts';
import type { Facts } from './facts.ts';
import { ABSENT_FUNCTIONS } from './functions.ts';
import { GAME_NAMES } from './game-names.ts';

const CONSTANT = /^[A-Z]+(?:_[A-Z\d]+)+$/;

/** A trigger names its function in a string. */
function handlerSlips({ path: file, calls }: Script, defined: Set<string>): Slip[] {
  return calls.flatMap(({ original, args, line }) => {
    const handler = /^(?:Set)?Trigger$/.test(original) ? args.at(-1) : undefined;
    if (handler?.kind !== 'string' || !/^\w+$/.test(handler.value) || defined.has(handler.value)) return [];
    const meant = GAME_NAMES.includes(handler.value) ? undefined : meantAmong(handler.value, [...defined], true);
    return meant ? [{ name: handler.value, meant, file, line }] : [];
  });
}

export function nameFacts(scripts: Script[]): Pick<Facts, 'slips' | 'constants'> {
  const defined = new Set(scripts.flatMap(({ defines }) => [...defines]));
  // `lua-no-such-function` has more to say about the absent ones.
  const slips = [
    ...findSlips(scripts, { known: GAME_NAMES }).filter(({ name }) => !ABSENT_FUNCTIONS.has(name)),
    ...scripts.flatMap((script) => handlerSlips(script, defined)),
  ];
  const settled = new Set([...defined, ...GAME_NAMES, ...slips.map(({ name }) => name)]);
  const constants = scripts.flatMap(({ path: file, chunk }) =>
    globalReads(chunk).flatMap(({ node: { name, line } }) => {
      if (settled.has(name) || !CONSTANT.test(name)) return [];
      settled.add(name);
      return [{ name, file, line }];
    }),
  );
  return { slips, constants };
}

/** The game's own scripts clear some names that looked like slips, and show others to be slips. */
export function checkNames({ id: mod, facts }: CheckedMod<Heroes5Data, Facts>, base: Base): Finding[] {
  const { slips = [], constants = [] } = facts;
  if (slips.length + constants.length === 0) return [];
  const shipped = base.get({ kind: GLOBALS, key: GLOBALS })?.row.fields ?? {};
  const isUnknown = ({ name }: { name: string }): boolean => !Object.hasOwn(shipped, name);
  const more = constants.filter(isUnknown).flatMap((read) => {
    const meant = meantAmong(read.name, Object.keys(shipped));
    return meant ? [{ ...read, meant }] : [];
  });
  return [...slips.filter(isUnknown), ...more].map((slip) => ({ ...slipFinding(slip), mod }));
}
