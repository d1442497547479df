import type { CheckContext, Finding, NamedMod, Need } from '../contract/index.ts';
import { finding } from './rules.ts';

interface NeedRules<Data> {
  /** For a game that orders mods by their needs itself, or does not care. */
  ignoreOrder?: boolean;
  /** For a game that finds cycles itself, or does not mind them. */
  ignoreCycles?: boolean;
  /** Installed by other means than ours. */
  isProvided?(need: Need): boolean;
  isTooOld?(present: NamedMod<Data>, need: Need): boolean;
}

const placeOf = (mod: NamedMod, { file, line }: Need) => ({ mod: mod.id, file, line });

/** Missing, disabled, outdated and misplaced dependencies, and declared conflicts: the same for every game. */
export function checkNeeds<Data>({ mods, disabled, folders }: CheckContext<Data>, rules: NeedRules<Data>): Finding[] {
  const findings: Finding[] = [];
  const byId = new Map(mods.map((mod, position) => [mod.info.id, { ...mod, position }]));
  const needsOf = (id: string): string[] => byId.get(id)?.info.needs.map((need) => need.id) ?? [];
  const reaches = (from: string, to: string): boolean => {
    const reached = new Set(needsOf(from));
    for (const id of reached) for (const next of needsOf(id)) reached.add(next);
    return reached.has(to);
  };

  for (const [position, mod] of mods.entries()) {
    const { name } = mod.info;
    for (const need of mod.info.needs.filter(({ id }) => id !== mod.info.id)) {
      const place = placeOf(mod, need);
      const present = byId.get(need.id);
      const off = disabled.find((other) => other.info.id === need.id);
      if (!present) {
        if (need.optional || !folders) continue;
        if (off) {
          const message = `${name} needs ${off.info.name}, which is turned off.`;
          findings.push(
            finding('dependency-missing', message, {
              ...place,
              fix: `Enable ${off.info.name}.`,
              remedy: { action: 'enable', mod: off.id },
            }),
          );
        } else if (!rules.isProvided?.(need)) {
          const message = `${name} needs ${need.name}, which is not installed.`;
          findings.push(finding('dependency-missing', message, { ...place, fix: `Install ${need.name}.` }));
        }
        continue;
      }
      const other = present.info.name;
      if (rules.isTooOld?.(present, need)) {
        const message = `${name} asks for ${other} ${need.version} or later, and you have ${present.info.version}.`;
        findings.push(finding('dependency-too-old', message, { ...place, fix: `Update ${other}.` }));
      }
      if (present.position < position) continue;
      if (reaches(need.id, mod.info.id)) {
        if (rules.ignoreCycles) continue;
        const message = `${name} and ${other} each need the other to load first.`;
        findings.push(
          finding('dependency-cycle', message, { ...place, fix: 'No order satisfies both; tell the authors.' }),
        );
      } else if (!rules.ignoreOrder) {
        findings.push(
          finding('dependency-order', `${name} loads before ${other}, which it needs.`, {
            ...place,
            fix: `Sort the list, or move ${other} above it.`,
            remedy: { action: 'sort' },
          }),
        );
      }
    }
    for (const foe of mod.info.incompatible ?? []) {
      const present = byId.get(foe.id);
      if (!present || present.id === mod.id) continue;
      const message = `${name} says that it does not work with ${present.info.name}.`;
      findings.push(
        finding('declared-conflict', message, {
          ...placeOf(mod, foe),
          fix: 'Disable one of the two.',
          remedy: { action: 'disable', mod: present.id },
        }),
      );
    }
  }
  return findings;
}
