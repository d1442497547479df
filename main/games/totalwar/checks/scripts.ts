import type { Finding } from '../../contract/index.ts';
import { quoted } from '../../kit/wording.ts';
import type { Context } from '../claims/facts.ts';
import { finding } from '../rules.ts';
import type { Loaded } from './loaded.ts';

/** A mod that removes a name it never adds means to remove another's listener. */
function checkListeners({ mods }: Context, loaded: Loaded): Finding[] {
  const nameOf = (id: string): string => mods.find((mod) => mod.id === id)?.info.name ?? id;
  const byName = Map.groupBy(
    loaded(({ listeners }) => listeners),
    ({ name }) => name,
  );
  const told = new Set<string>();
  return loaded(({ removedListeners }) => removedListeners).flatMap((removal) => {
    const { mod, name, contexts } = removal;
    const added = byName.get(name)?.filter((listener) => listener.contexts.some((it) => contexts.includes(it))) ?? [];
    const victim = added.find((listener) => listener.mod !== mod);
    if (!victim || !added.some((listener) => listener.mod === mod) || told.has(`${mod} ${name}`)) return [];
    told.add(`${mod} ${name}`);
    const message = `When ${nameOf(mod)} removes its listener "${name}", that of ${nameOf(victim.mod)} goes too.`;
    const fix = 'Unless one mod is meant to replace the other here, one of the authors must rename theirs.';
    return finding('listener-removed', message, { ...removal, fix });
  });
}

function checkUnderCities(loaded: Loaded): Finding[] {
  const calls = loaded(({ underCities }) => underCities.buildings);
  const buildings = new Map<string, (typeof calls)[number]>();
  for (const [key, own] of Map.groupBy(calls, (call) => call.key)) {
    // The first addition counts, and the last update.
    const since = own.slice(own.findLastIndex(({ action }) => action === 'remove') + 1);
    const standing = since.findLast(({ action }) => action === 'update') ?? since[0];
    if (standing) buildings.set(key, standing);
  }

  const findings: Finding[] = [];
  const visited = new Set<string>();
  for (const start of buildings.keys()) {
    const chain: string[] = [];
    let key: string | undefined = start;
    for (; key !== undefined && !visited.has(key); key = buildings.get(key)?.upgrade) {
      visited.add(key);
      chain.push(key);
    }
    if (key === undefined || !chain.includes(key)) continue;
    const message = `These buildings upgrade in a circle: ${[...chain.slice(chain.indexOf(key)), key].join(' → ')}.`;
    const fix = 'Remove upgrade from the last of them.';
    findings.push(finding('undercity-upgrade-cycle', message, { ...buildings.get(key), fix }));
  }

  for (const template of loaded(({ underCities }) => underCities.templates)) {
    const unknown = [...new Set(template.buildings)].filter((key) => !buildings.has(key));
    if (unknown.length === 0) continue;
    const message = `The template "${template.name}" uses ${quoted(unknown)}, which no enabled script was seen to add.`;
    const fix = 'Unless AI Use Under-Cities adds them itself, call aiut_add_building first.';
    findings.push(finding('undercity-unknown-building', message, { ...template, fix }));
  }
  return findings;
}

export const checkScripts = (context: Context, loaded: Loaded): Finding[] => [
  ...checkListeners(context, loaded),
  ...checkUnderCities(loaded),
];
