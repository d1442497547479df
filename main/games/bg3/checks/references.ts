import type { CheckContext, CheckedMod, Finding } from '../../contract/index.ts';
import type { Bg3Data } from '../manifest/index.ts';
import { finding } from '../rules.ts';
import type { Facts, Reference } from './facts.ts';

export type Context = CheckContext<Bg3Data, Facts>;
export type Mod = CheckedMod<Bg3Data, Facts>;

/** What a check found, and how many things it could not judge. */
export interface Outcome {
  findings: Finding[];
  unchecked: number;
}

/** What a mod lacks may well be in a mod that it needs and that we cannot see. */
export const seesAllNeeds = ({ mods }: Context, mod: Mod): boolean =>
  mod.info.needs.every((need) => mods.some((other) => other.info.id === need.id));

function dangling(mod: Mod, { kind, key, owner, file, line }: Reference): Finding {
  const place = { mod: mod.id, file, line };
  const nowhere = 'which neither the game nor any enabled mod has';
  const fix = 'Correct the id, or enable the mod that provides it.';
  if (kind === 'text') {
    const message = `${owner} uses the text ${key}, ${nowhere}. The game shows "Not Found".`;
    return finding('text-missing', message, { ...place, fix: "Add the handle to the mod's localisation file." });
  }
  if (kind === 'equipment') {
    return finding('equipment-missing', `${owner} starts with the equipment "${key}", ${nowhere}.`, { ...place, fix });
  }
  if (kind === 'class-description')
    return finding('class-missing', `${owner} names the class or subclass ${key}, ${nowhere}.`, { ...place, fix });
  return finding('list-missing', `${owner} uses the ${kind.replace('-', ' ')} ${key}, ${nowhere}.`, { ...place, fix });
}

export function checkReferences(context: Context, mod: Mod, languages: string[]): Outcome {
  const { lookup } = context;
  const isDefined = ({ kind, key }: Reference): boolean =>
    (kind === 'text' ? languages.map((language) => `${language}/${key}`) : [key]).some(
      (it) => lookup.label({ kind, key: it }) !== null,
    );
  const open = mod.facts.references.filter((reference) => !isDefined(reference));
  const certain = seesAllNeeds(context, mod) ? open.filter(({ kind }) => lookup.base.knows(kind)) : [];
  return { findings: certain.map((reference) => dangling(mod, reference)), unchecked: open.length - certain.length };
}
