import type { Finding } from '../../contract/index.ts';
import { isOlder } from '../../kit/names.ts';
import { checkNeeds } from '../../kit/needs.ts';
import { MODSETTINGS } from '../build/folders.ts';
import { modulesOnDisk } from '../deploy/installed.ts';
import { listedUuids } from '../deploy/modsettings.ts';
import { isUuid } from '../manifest/index.ts';
import { finding } from '../rules.ts';
import { checkLoaders } from './loaders.ts';
import { checkClasses, overlappingLevels, progressionTables } from './progressions.ts';
import { type Context, checkReferences, type Mod, seesAllNeeds } from './references.ts';

/** Mods that the in-game manager installed: they are in the load order, and their paks are there. */
function installedByOthers({ folders }: Context): Set<string> {
  const listed = folders?.user.at(MODSETTINGS).read();
  return folders && listed ? new Set(listedUuids(listed)).intersection(modulesOnDisk(folders)) : new Set();
}

function checkUuid({ mods }: Context, mod: Mod): Finding[] {
  const {
    name,
    data: { module },
  } = mod.info;
  if (!module) return [];
  const place = { mod: mod.id, file: module.file, line: module.line };
  if (!isUuid(module.uuid)) {
    const message = `${name} has the malformed UUID "${module.uuid}", which makes the game reset its load order. It is left out.`;
    const fix = 'Give it a well-formed UUID in meta.lsx, or disable it.';
    return [finding('uuid-malformed', message, { ...place, fix, remedy: { action: 'disable', mod: mod.id } })];
  }
  const first = mods.find((other) => other.info.id === mod.info.id);
  if (!first || first === mod) return [];
  const message = `${name} has the same UUID as ${first.info.name}, and the game loads only one of them.`;
  const fix = 'Give one a new UUID in meta.lsx, or disable one.';
  return [finding('uuid-duplicate', message, { ...place, fix, remedy: { action: 'disable', mod: mod.id } })];
}

function notChecked(context: Context, mod: Mod, count: number): Finding {
  const [cause, fix] = seesAllNeeds(context, mod)
    ? ["the game's own data, which was not found", 'Add the game with the folder that holds its Data folder.']
    : ['a mod that it needs, which is not among the enabled ones', 'Install and enable the mods that it needs.'];
  const message = `Not checked: ${count} of its references may lead into ${cause}.`;
  return finding('not-checked', message, { mod: mod.id, file: mod.info.data.module?.file, fix });
}

export function check(context: Context): Finding[] {
  const tables = progressionTables(context);
  const languages = [...new Set(['English', ...context.mods.flatMap(({ facts }) => facts.languages)])];
  let others: Set<string> | undefined;
  return [
    ...checkNeeds(context, {
      isProvided(need) {
        others ??= installedByOthers(context);
        return others.has(need.id);
      },
      isTooOld: (present, need) => isOlder(present.info.version, need.version ?? ''),
    }),
    ...checkLoaders(context),
    ...context.mods.flatMap((mod) => {
      const outcomes = [checkClasses(context, mod, tables), checkReferences(context, mod, languages)];
      const unchecked = outcomes.reduce((total, outcome) => total + outcome.unchecked, 0);
      const notes = unchecked > 0 ? [notChecked(context, mod, unchecked)] : [];
      return [...checkUuid(context, mod), ...outcomes.flatMap(({ findings }) => findings), ...notes];
    }),
    ...overlappingLevels(context),
  ];
}
