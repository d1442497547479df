// What each choice does to two mods' upgrades of one key.
import { memoised } from '../../../platform/memoised.ts';
import type { DuplicateChoice, DuplicateParts } from '../../contract/index.ts';
import type { Schema } from '../setup/schema.ts';
import { type Context, Duplicate, isPart } from './duplicate.ts';
import { SCRAP } from './scrap.ts';

const NO_DELETES = 'this game lets no patch delete a row';

function resolveDuplicate(
  duplicate: Duplicate,
  choice: DuplicateChoice,
  canDelete: boolean,
): ReturnType<DuplicateParts['resolve']> {
  const { mods, winner, nameOf } = duplicate;
  const whyFixed = memoised((mod: string) => duplicate.whyFixed(mod));
  // Saved games know the upgrade by its key, so the one that has it now keeps it if it can.
  const fixed = mods.filter(whyFixed);
  const stays = fixed.includes(winner) ? winner : (fixed[0] ?? winner);
  const movers = mods.filter((mod) => mod !== stays);
  const adjuster = mods.find((mod) => !duplicate.hasEffects(mod));
  const [obstacle] = [
    adjuster && `${nameOf(adjuster)} has no effects of its own, and only changes the other's upgrade`,
    ...movers.map(whyFixed),
    !canDelete && duplicate.intruders(stays).length > 0 && NO_DELETES,
  ].filter(Boolean);
  const whyNotBoth = obstacle ? `Both cannot be kept: ${obstacle}.` : null;

  if (choice === 'both' && !whyNotBoth) {
    const moved = movers.map((mod) => ({ mod, ...duplicate.moved(mod, stays) }));
    const keys = moved.map(({ mod, key }) => `${nameOf(mod)}'s has the key "${key}"`).join(', and ');
    return {
      rows: [
        ...duplicate.wins(stays),
        ...duplicate.deletes(duplicate.intruders(stays)),
        ...moved.flatMap(({ rows }) => rows),
      ],
      summary: `Both upgrades are kept, and nothing is lost: ${keys}.`,
      notes: [`Saved games and other mods that name the old key get ${nameOf(stays)}'s upgrade.`],
      whyNotBoth,
    };
  }

  const chosen = choice === 'both' ? null : choice?.use;
  const intruders = duplicate.intruders(chosen ?? winner);
  const mixed = intruders.length > 0 && duplicate.describe(intruders);
  const notes = whyNotBoth ? [whyNotBoth] : [];
  if (!chosen) {
    const summary = `As things stand, the upgrade is ${nameOf(winner)}'s${mixed ? `, but it also gets ${mixed}` : ''}.`;
    return { rows: [], summary, notes, whyNotBoth };
  }
  const rest = !mixed ? '' : canDelete ? `, without ${mixed}` : `, but it still gets ${mixed}, as ${NO_DELETES}`;
  return {
    rows: [...duplicate.wins(chosen), ...(canDelete ? duplicate.deletes(intruders) : [])],
    summary: `The upgrade is ${nameOf(chosen)}'s${rest}.`,
    notes,
    whyNotBoth,
  };
}

export const duplicateParts = (schema: Schema, canDelete: () => boolean): DuplicateParts => ({
  kind: SCRAP.upgrades,
  differ: (rivals) => new Set(rivals.flatMap(({ fields }) => fields?.effects ?? [])).size > 1,
  isPart,
  resolve: (head, choice, context) =>
    resolveDuplicate(new Duplicate(schema, head, context as Context), choice, canDelete()),
});
