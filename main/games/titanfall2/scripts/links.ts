import type { Manifest } from '../manifest/index.ts';
import { contextsOf } from './conditions.ts';
import type { Script } from './read.ts';

/** Scripts compile in load order, and can call only what came before. Each id is a context and a function's name. */
export interface Links {
  /** The global functions of the mod's listed scripts. */
  offers: string[];
  /** The first call of each function that those scripts do not have. */
  wants: { id: string; name: string; file: string; line: number }[];
}

export function linksOf(scripts: Script[], { initScript }: Manifest): Links {
  const listed = scripts.filter(({ listings }) => listings.length > 0);
  const own = new Set(listed.flatMap(({ functions }) => functions.map(({ name }) => name)));
  const offers: Links['offers'] = [];
  const wants = new Map<string, Links['wants'][number]>();
  for (const { file, listings, globals, calls } of listed) {
    // The init script compiles before all of them, whatever the order.
    const runOns = listings.filter((listing) => listing !== initScript).map(({ runOn }) => runOn);
    const under = (conditions: string[]): string[] =>
      runOns.flatMap((runOn) => contextsOf([runOn, ...conditions])).map((it) => it.replace(/ if .*/s, ''));
    for (const { name, conditions } of globals) offers.push(...under(conditions).map((it) => `${it} ${name}`));
    const foreign = calls.filter(({ name, receiver }) => receiver.length === 0 && !own.has(name));
    for (const context of under([])) {
      for (const { name, line } of foreign) {
        const id = `${context} ${name}`;
        if (!wants.has(id)) wants.set(id, { id, name, file, line });
      }
    }
  }
  return { offers, wants: [...wants.values()] };
}

/** For each offered function, the position of the first mod that has it. */
export const providersIn = (mods: Links[]): Map<string, number> =>
  new Map(mods.flatMap(({ offers }, position) => offers.map((id) => [id, position] as const)).reverse());
