import type { CheckContext, CheckedMod, Finding } from '../contract/index.ts';
import { cyclesIn } from '../kit/load-after.ts';
import { checkNeeds } from '../kit/needs.ts';
import { overrider } from './claims/definitions.ts';
import type { Facts } from './claims/index.ts';
import { modsOnDisk, predecessorsOf, workshopNumber } from './deploy.ts';
import { type InvisibleData, MODINFO, SIM_CONSTRUCTOR, UI_TWEAKS } from './manifest.ts';
import { finding } from './rules.ts';
import { MODINIT } from './scripts/modinit.ts';

type Mod = CheckedMod<InvisibleData, Facts>;

function cycles(mods: Mod[]): Finding[] {
  return cyclesIn(predecessorsOf(mods)).map((cycle) => {
    const [{ id, info }] = cycle;
    const names = cycle.map((mod) => mod.info.name).join(', ');
    return finding('requirements-cycle', `These mods each ask to load after another of them: ${names}.`, {
      mod: id,
      file: `${info.data.scriptsAt}/${MODINIT}`,
      line: info.data.requirementsLine,
      fix: 'No order satisfies them all. Disable one, or tell the authors.',
    });
  });
}

function duplicates(mods: Mod[]): Finding[] {
  return mods.flatMap(({ id, info: { name, data } }, position) => {
    const earlier = mods
      .slice(0, position)
      .find(({ info }) => info.name === name || (data.workshop && info.data.workshop === data.workshop));
    if (!earlier) return [];
    const message =
      earlier.info.name === name
        ? `Two mods are called ${name}, so other mods' requirements cannot tell them apart.`
        : `${name} has the Workshop number of ${earlier.info.name}, so they are probably one mod.`;
    return finding('duplicate-mod', message, { mod: id, file: MODINFO, fix: 'Disable one of the two.' });
  });
}

function overrides(mods: Mod[]): Finding[] {
  const all = mods.flatMap(({ id, info: { name, data }, facts }) =>
    facts.definitions.map((definition) => ({ ...definition, mod: id, name, requirements: data.requirements })),
  );
  return [...Map.groupBy(all, ({ kind, key }) => `${kind} ${key}`)].flatMap(([thing, rivals]) => {
    const winner = rivals.length > 1 && overrider(rivals);
    if (!winner) return [];
    const losers = rivals.filter((rival) => rival !== winner).map((rival) => rival.name);
    const message = `${winner.name} asks to load after ${losers.join(', ')}, and replaces the ${thing}.`;
    return finding('definition-overridden', message, { ...winner, fix: 'Nothing, if that is what you want.' });
  });
}

export function check(context: CheckContext<InvisibleData, Facts>): Finding[] {
  const { mods, disabled, folders } = context;
  // A disabled mod's folder stays until the next deploy, and provides nothing.
  const leaving = new Set(disabled.map((mod) => mod.info.data.folder));
  const onDisk = (folders ? modsOnDisk(folders) : []).filter((folder) => !leaving.has(folder.name));
  const isOnDisk = (name: string): boolean => {
    const known = [SIM_CONSTRUCTOR, UI_TWEAKS].find((mod) => mod.name === name);
    return onDisk.some((it) => it.manifest?.name === name || (known && workshopNumber(it) === known.workshop));
  };
  const hasUiTweaks = mods.some((mod) => mod.info.name === UI_TWEAKS.name) || isOnDisk(UI_TWEAKS.name);
  return [
    ...checkNeeds(
      { ...context, disabled: disabled.filter((mod) => !isOnDisk(mod.info.name)) },
      { ignoreOrder: true, isProvided: (need) => isOnDisk(need.id) },
    ),
    ...cycles(mods),
    ...duplicates(mods),
    ...overrides(mods),
    ...mods.flatMap(({ id, facts }) =>
      (hasUiTweaks ? facts.withUiTweaks : facts.withoutUiTweaks).map((finding) => ({ ...finding, mod: id })),
    ),
  ];
}
