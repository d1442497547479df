import { posix } from 'node:path';
import { orNull } from '../../../shared/errors.ts';
import { pathKey } from '../../platform/paths.ts';
import type { CheckContext, CheckedMod, Finding } from '../contract/index.ts';
import { cyclesIn } from '../kit/load-after.ts';
import { checkNeeds } from '../kit/needs.ts';
import { meantName } from '../kit/spelling.ts';
import type { Facts } from './claims/index.ts';
import { activeOnDisk } from './deploy/index.ts';
import { predecessorsOf } from './deploy/order.ts';
import { HEADER, type PmdoData } from './manifest.ts';
import { finding } from './rules.ts';
import { filesFor } from './scripts/index.ts';

type Mod = CheckedMod<PmdoData, Facts>;

const PROVIDED = /^(CLRPackage|coroutine|debug|io|math|os|package|string|table|utf8)$/;

function identities(mods: Mod[]): Finding[] {
  const quest = mods.findLast((mod) => mod.info.data.isQuest);
  return mods.flatMap(({ id, info: { name, data } }, position) => {
    const findings: Finding[] = [];
    const place = { mod: id, file: HEADER };
    for (const [field, word] of [
      ['uuid', 'UUID'],
      ['namespace', 'namespace'],
    ] as const) {
      const value = pathKey(data[field]);
      const earlier = value && mods.slice(0, position).find(({ info }) => pathKey(info.data[field]) === value);
      if (!earlier) continue;
      const message = `${name} has the same ${word} as ${earlier.info.name}, so the game cannot tell them apart.`;
      findings.push(finding(`duplicate-${field}`, message, { ...place, fix: `Disable one, or change its ${word}.` }));
    }
    if (quest && data.isQuest && quest.id !== id) {
      const message = `The game plays one Quest at a time: ${quest.info.name} is chosen, and ${name} is not loaded.`;
      findings.push(
        finding('several-quests', message, {
          ...place,
          fix: 'Disable all Quests but one.',
          remedy: { action: 'disable', mod: id },
        }),
      );
    }
    return findings;
  });
}

function cycles(mods: Mod[]): Finding[] {
  return cyclesIn(predecessorsOf(mods)).map((cycle) => {
    const names = cycle.map((mod) => mod.info.name).join(', ');
    const message = `No order satisfies the relationships of ${names}, so the game loads them last.`;
    const fix = 'Disable one of them, or tell the authors.';
    return finding('dependency-cycle', message, { mod: cycle[0].id, file: HEADER, fix });
  });
}

/** `isElsewhere` is true for a path that the game, or a mod that is not ours, has. */
function contents(mods: Mod[], isElsewhere: (path: string) => boolean): Finding[] {
  const scripts = new Set(mods.flatMap((mod) => mod.facts.files));
  const required = new Set(mods.flatMap((mod) => mod.facts.foreign.flatMap((it) => filesFor(it.module).map(pathKey))));
  const seesGame = isElsewhere('Data/Script/origin/services/baseservice.lua');
  const exists = (module: string): boolean =>
    PROVIDED.test(module) ||
    (!seesGame && /^origin[./]/.test(module)) ||
    filesFor(module).some((path) => scripts.has(pathKey(path)) || isElsewhere(path));
  return mods.flatMap(({ id: mod, facts, info }) => [
    ...facts.foreign
      .filter(({ module, optional }) => !optional && !exists(module))
      .map(({ module, file, line }) => {
        const fix = 'Correct the name, or enable the mod that has it.';
        const isOwn =
          pathKey(module).split(/[./]/)[0] === pathKey(info.data.namespace) ||
          filesFor(module).some((path) => meantName(pathKey(path), facts.files));
        const message = `No script was found for "${module}".`;
        return finding('require-missing', message, { mod, file, line, fix, milder: !isOwn && !seesGame });
      }),
    ...facts.unreached
      .filter(({ file }) => !required.has(pathKey(file)))
      .map(({ name, file, line }) => {
        const message = `The service ${name} never starts: none of the mod's entry scripts leads to this file.`;
        const fix = `Require the file from Data/Script/${info.data.namespace}/main.lua.`;
        return finding('service-unreached', message, { mod, file, line, fix });
      }),
    ...facts.unindexed
      .filter((file) => !isElsewhere(file))
      .map((file) => {
        const message = `${posix.parse(file).name} is not in the mod's index.idx, so the game does not list it.`;
        return finding('index-missing', message, {
          mod,
          file,
          fix: "Rebuild the index with the game's -index option.",
        });
      }),
  ]);
}

export function check(context: CheckContext<PmdoData, Facts>): Finding[] {
  const { mods, disabled, folders } = context;
  const ours = new Set([...mods, ...disabled].map((mod) => mod.info.id));
  const others = (folders ? activeOnDisk(folders) : []).filter(({ manifest }) => manifest && !ours.has(manifest.uuid));
  const roots = folders ? [folders.game, ...others.map(({ path }) => path)] : [];
  const isProvided = ({ id }: { id: string }): boolean => others.some(({ manifest }) => manifest?.uuid === id);
  return [
    // Cycles are found below, as `LoadAfter` and `LoadBefore` make them too.
    ...checkNeeds(context, { ignoreOrder: true, ignoreCycles: true, isProvided }),
    ...cycles(mods),
    ...identities(mods),
    // A mod may require a name that no file can have.
    ...contents(mods, (path) => roots.some((root) => orNull(() => root.at(path).exists()))),
  ];
}
