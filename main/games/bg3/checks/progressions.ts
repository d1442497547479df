import type { Finding } from '../../contract/index.ts';
import { finding } from '../rules.ts';
import { type Level, levelOf } from './facts.ts';
import { type Context, type Mod, type Outcome, seesAllNeeds } from './references.ts';

/** A mod that redefines one of these may lean on the game's own levels. */
const GAME_CLASSES = /^(Barbarian|Bard|Cleric|Druid|Fighter|Monk|Paladin|Ranger|Rogue|Sorcerer|Warlock|Wizard)$/;

type Tables = Map<string, Pick<Level, 'level' | 'multiclass'>[]>;

export function progressionTables({ mods, lookup }: Context): Tables {
  const hasClasses = mods.some(({ facts }) => facts.classes.length > 0);
  const games = hasClasses ? lookup.base.all('progression').map(({ key, row }) => levelOf(key, row.fields)) : [];
  const levels = new Map([...games, ...mods.flatMap(({ facts }) => facts.levels)].map((level) => [level.uuid, level]));
  return Map.groupBy(levels.values(), ({ table }) => table);
}

export function checkClasses(context: Context, mod: Mod, tables: Tables): Outcome {
  const { base } = context.lookup;
  const seesAll = seesAllNeeds(context, mod);
  const isCertain = seesAll && base.knows('progression') && base.knows('class-description');
  const outcome: Outcome = { findings: [], unchecked: 0 };
  for (const { owner, table, isSubclass, file, line } of mod.facts.classes) {
    const levels = tables.get(table);
    if (levels && (isSubclass || levels.some(({ level, multiclass }) => level === 1 && !multiclass))) continue;
    // Without the game's data this is a fault only on the mod's own evidence: levels by that name in another table.
    const namesake = mod.facts.levels.find((level) => level.name === owner && level.table !== table);
    const isLikely = seesAll && !GAME_CLASSES.test(owner) && (levels || namesake || base.knows('progression'));
    if (!isCertain && !isLikely) {
      outcome.unchecked++;
      continue;
    }
    const place = { mod: mod.id, file, line, milder: !isCertain };
    const tableFix = namesake
      ? `Its levels are in the table ${namesake.table}.`
      : 'Make it equal to the TableUUID of its levels.';
    outcome.findings.push(
      levels
        ? finding('class-no-level-1', `${owner} has no level 1, so no character can start as one.`, {
            ...place,
            fix: `Add a Progression with Level 1 and the TableUUID ${table}.`,
          })
        : finding(
            'progression-table-missing',
            `No level was found in ${table}, the ProgressionTableUUID of ${owner}.`,
            {
              ...place,
              fix: tableFix,
            },
          ),
    );
  }
  return outcome;
}

/** Rows with UUIDs of their own on one table and level all load. How the game adds up what they grant is unverified. */
export function overlappingLevels({ mods }: Context): Finding[] {
  const granting = mods.flatMap((mod) =>
    mod.facts.levels.filter((it) => it.grants && it.table).map((level) => ({ mod, level })),
  );
  const slots = Map.groupBy(granting, ({ level }) => `${level.table} ${level.level} ${level.multiclass}`);
  return [...slots.values()].flatMap(([first, ...rest]) => {
    const other = first && rest.find(({ mod, level }) => mod !== first.mod && level.uuid !== first.level.uuid);
    if (!other) return [];
    const { owner, file, line } = other.level;
    const message = `${other.mod.info.name} and ${first.mod.info.name} each have a row for ${owner}. Both probably apply.`;
    return finding('level-overlap', message, { mod: other.mod.id, file, line, fix: 'Check that level in the game.' });
  });
}
