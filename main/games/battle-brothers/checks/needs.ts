import type { CheckContext, CheckedMod, Finding, ModInfo, NamedMod } from '../../contract/index.ts';
import type { Facts } from '../claims/index.ts';
import { zipNames, zipsOnDisk } from '../deploy/index.ts';
import { covers, rangeOf } from '../manifest/entries.ts';
import {
  type BrothersData,
  type Declared,
  idsOf,
  isSupplied,
  LIBRARIES,
  MODERN_HOOKS,
  MSU,
  OLD_HOOKS,
} from '../manifest/index.ts';
import { finding, type rules } from '../rules.ts';

type Mod = NamedMod<BrothersData>;
type Info = ModInfo<BrothersData>;
type Entry = Declared['needs'][number];

/** The mods that the game will find, and those that it could. */
interface Company {
  /** A zip that was put there by hand has no id in the list. */
  present: { id?: string; info: Info }[];
  disabled: Mod[];
}

const providing = <Each extends { info: Info }>(mods: Each[], id: string): Each | undefined =>
  mods.find(({ info }) => idsOf(info).includes(id));

const versionOf = ({ data }: Info, id: string) => data.registrations.find((it) => it.id === id)?.version ?? null;

function missing(mod: Mod, need: Entry, { present, disabled }: Company, rule: keyof typeof rules): Finding {
  const place = { mod: mod.id, file: need.file, line: need.line };
  const off = providing(disabled, need.id);
  const name = off?.info.name ?? need.name ?? LIBRARIES.get(need.id) ?? need.id;
  const needs = `${mod.info.name} needs ${name}${rangeOf(need)}`;
  if (off) {
    return finding(rule, `${needs}, which is turned off.`, {
      ...place,
      fix: `Enable ${name}.`,
      remedy: { action: 'enable', mod: off.id },
    });
  }
  const unread = present.find(({ info }) => info.data.opaque && !LIBRARIES.has(info.id) && info !== mod.info);
  if (!unread) return finding(rule, `${needs}, which is not installed.`, { ...place, fix: `Install ${name}.` });
  const message = `${needs}. It was not found, but the ids that ${unread.info.name} registers cannot be read.`;
  return finding('dependency-unknown', message, { ...place, fix: `If the game asks for it, install ${name}.` });
}

function checkNeed(mod: Mod, need: Entry, company: Company, isAlone: boolean): Finding[] {
  const other = providing(company.present, need.id);
  if (!other) return isAlone ? [] : [missing(mod, need, company, 'dependency-missing')];
  const version = versionOf(other.info, need.id);
  if (covers(need, version) !== false) return [];
  const message = `${mod.info.name} needs ${need.id}${rangeOf(need)}, and you have ${version}. The game will not load.`;
  return [
    finding('dependency-version', message, {
      mod: mod.id,
      file: need.file,
      line: need.line,
      fix: `Install a version of ${other.info.name} that fits.`,
    }),
  ];
}

function checkConflict(mod: Mod, foe: Entry, { present }: Company): Finding[] {
  const other = providing(present, foe.id);
  if (!other || other.id === mod.id || !covers(foe, versionOf(other.info, foe.id))) return [];
  const message = `${mod.info.name} does not work with ${other.info.name}${rangeOf(foe)}${foe.details ? ` (${foe.details})` : ''}. The game will not load.`;
  return [
    finding('declared-conflict', message, {
      mod: mod.id,
      file: foe.file,
      line: foe.line,
      fix: 'Disable one of the two.',
      remedy: { action: 'disable', mod: other.id ?? mod.id },
    }),
  ];
}

/** No mod declares the hook library that it calls. Each absent one is reported once. */
function checkLoaders(mods: CheckedMod<BrothersData, Facts>[], company: Company): Finding[] {
  const declared = new Set(mods.flatMap(({ info }) => info.needs.map(({ id }) => id)));
  const uses = mods.flatMap((mod) =>
    [...mod.info.data.loaders, ...(mod.facts?.libraries ?? [])].map((need) => ({ mod, need })),
  );
  return [...Map.groupBy(uses, ({ need }) => need.id)].flatMap(([id, [first]]) =>
    first && !declared.has(id) && !providing(company.present, id)
      ? missing(first.mod, first.need, company, 'loader-missing')
      : [],
  );
}

/** Modern Hooks and MSU each replace the function that refuses such a version. */
function checkOldVersions(mods: Mod[], { present }: Company): Finding[] {
  const mayBePatched =
    present.some(({ info }) => info.data.opaque) || [MODERN_HOOKS, MSU].some((id) => providing(present, id));
  if (mayBePatched || !providing(present, OLD_HOOKS)) return [];
  return mods.flatMap(({ id: mod, info: { data } }) =>
    data.registrations.flatMap(({ version, file, line }) => {
      const isOld = data.loaders.some((it) => it.id === OLD_HOOKS && it.file === file && it.line === line);
      if (!isOld || typeof version !== 'string') return [];
      const message = `Without Modern Hooks, mod_hooks refuses the version "${version}", as it is not a number.`;
      return finding('version-not-number', message, {
        mod,
        file,
        line,
        fix: 'Install Modern Hooks, or write a number.',
      });
    }),
  );
}

export function checkRelations({ mods, disabled, folders }: CheckContext<BrothersData, Facts>): Finding[] {
  const ours = new Set(zipNames([...mods, ...disabled]).values());
  const byHand = folders ? zipsOnDisk(folders, ({ name }) => !ours.has(name.toLowerCase())) : [];
  const company = { present: [...mods, ...byHand], disabled };
  return [
    ...mods.flatMap((mod) => {
      const { needs, conflicts } = mod.info.data;
      return [
        ...needs.filter(({ id }) => !isSupplied(id)).flatMap((need) => checkNeed(mod, need, company, !folders)),
        ...conflicts.flatMap((foe) => checkConflict(mod, foe, company)),
      ];
    }),
    ...(folders ? [...checkLoaders(mods, company), ...checkOldVersions(mods, company)] : []),
  ];
}
