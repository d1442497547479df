import { PATCH_ID } from '../../../../shared/patch.ts';
import type { Claim, FileTree, ListedMod } from '../../contract/index.ts';
import { orderedClaims, readLinks } from '../claims/index.ts';
import { isCore, type NorthstarData } from '../manifest/info.ts';
import { type Links, providersIn } from '../scripts/links.ts';
import type { ProfileMod } from '../setup.ts';
import { assignPriorities, type Contender } from './priorities.ts';

type Mod = ListedMod<NorthstarData>;
type Claims = Map<string, Claim>;

/** The lowest priority that loads after all the core mods. */
const AFTER_CORE = 2;

/** Each outweighs any number of those below it. The patch is ours, so changing it is nearly free. */
const COSTS = { coreChanged: 1e8, coreCrossed: 1e4, changed: 1, patchChanged: 1e-2, perStep: 1e-5 };

function disagree(a: Claim, b: Claim): boolean {
  if (a.effect !== 'patches') return (a.rank ?? 0) === (b.rank ?? 0) && a.value !== b.value;
  return Object.entries(a.fields ?? {}).some(([name, value]) => (b.fields?.[name] ?? value) !== value);
}

function clash(a: Claims, b: Claims): boolean {
  if (a.size > b.size) return clash(b, a);
  return a.entries().some(([id, claim]) => b.has(id) && disagree(claim, b.get(id) as Claim));
}

/** `opposed` are the priorities of the core mods outside the list that this one clashes with. */
function costOf({ id, info, inPlace }: Mod, opposed: number[]): Contender['cost'] {
  const own = info.data.priority;
  // A mod that loads after a core mod may call its functions, so it stays after it.
  const floor = Math.min(own, AFTER_CORE);
  const change =
    id === PATCH_ID ? COSTS.patchChanged : isCore(info.name) || inPlace ? COSTS.coreChanged : COSTS.changed;
  return (priority) => {
    const crossing = priority < floor || opposed.includes(priority) ? COSTS.coreCrossed : 0;
    const distance = Math.min(Math.abs(priority - own), 100) + (priority < own ? 0.5 : 0);
    return crossing + (priority === own ? 0 : change + distance * COSTS.perStep);
  };
}

/** A package's list of files lasts from one deploy to the next, so a toggle reads no mod again. */
const read = new WeakMap<Mod['files'], { claims: Claims; links: Links }>();

function readOnce(mod: Mod, open: (mod: Mod) => FileTree): { claims: Claims; links: Links } {
  const known = read.get(mod.files) ?? { claims: orderedClaims(open(mod)), links: readLinks(open(mod)) };
  read.set(mod.files, known);
  return known;
}

/** The `LoadPriority` that each enabled mod needs for the game to follow the list, by mod id. */
export function prioritiesFor(mods: Mod[], open: (mod: Mod) => FileTree, core: ProfileMod[]): Map<string, number> {
  const claims = mods.map((mod) => readOnce(mod, open).claims);
  const links = mods.map((mod) => readOnce(mod, open).links);
  const providers = providersIn(links);
  const fixed = core
    .filter(({ manifest }) => mods.length > 0 && !mods.some(({ info }) => info.name === manifest.name))
    .map((mod) => ({ priority: mod.manifest.priority, claims: orderedClaims(mod.path.tree()) }));
  const contenders = mods.map((mod, position): Contender => {
    const own = claims[position] as Claims;
    // The core mods are made to work together as they are.
    const isExempt = (at: number): boolean => isCore(mod.info.name) && isCore(mods[at]?.info.name ?? '');
    const opposed = fixed.filter((it) => !isCore(mod.info.name) && clash(own, it.claims)).map((it) => it.priority);
    const called = new Set(links[position]?.wants.map(({ id }) => providers.get(id)));
    const mustFollow = (other: Claims, at: number): boolean => !isExempt(at) && (called.has(at) || clash(own, other));
    return {
      priority: mod.info.data.priority,
      cost: costOf(mod, opposed),
      rival: claims.slice(0, position).findLastIndex(mustFollow),
      landmarks: [AFTER_CORE, ...opposed],
    };
  });
  const priorities = assignPriorities(contenders);
  return new Map(mods.map(({ id }, position) => [id, priorities[position] as number]));
}
