import type { ConflictDetail } from '../../../shared/conflict-detail.ts';
import type { Conflict } from '../../../shared/model.ts';
import type { ContentStore } from '../../store/contents.ts';
import { joined, losses, possessive } from '../merge/losses.ts';
import { mergeRow } from '../merge/merge-row.ts';
import { fieldLabel, fieldTable } from '../merge/table.ts';
import { activeChoice, applyChoice, keepsBoth } from '../patch/apply-choice.ts';
import { resolveDuplicate } from './duplicates.ts';
import { fileView } from './file-view.ts';
import { type ModSet, RecordLookup } from './record-lookup.ts';

type Explanation = Pick<ConflictDetail, 'summary' | 'notes' | 'view'>;

function leadIn(lookup: RecordLookup, conflict: Conflict): string {
  const choice = activeChoice(conflict);
  if (choice?.mode === 'merge') return choice.listsOnly ? 'As partly merged,' : 'As merged,';
  if (choice?.mode === 'use') return `With ${possessive(lookup.nameOf(choice.mod))} version,`;
  if (!conflict.winner) return 'Only one version is used, and which is not known, so';
  return `As things stand, ${lookup.nameOf(conflict.winner)} ${conflict.certain ? 'wins' : 'probably wins'} and`;
}

function explainRecord(lookup: RecordLookup, conflict: Conflict): Explanation {
  const { game, nameOf } = lookup;
  const versions = lookup.versions(conflict);
  const choice = activeChoice(conflict);
  const merge = mergeRow(versions, choice?.mode === 'merge' ? choice.picks : {});
  const shown = new Map<string, string>();
  const display = (text: string): string =>
    shown.get(text) ?? (shown.set(text, game.records?.display?.(text, lookup) ?? text).get(text) as string);
  const outcome = { ...versions, result: applyChoice(versions, choice).fields, merged: merge.fields, display, nameOf };
  const listed = conflict.mods.flatMap((mod) => versions.sides.filter((side) => side.mod === mod));
  const base = versions.base ? 'present' : lookup.base.knows(conflict.kind, conflict.key) ? 'absent' : 'unknown';

  const notes = [...Map.groupBy(merge.omissions, ({ mod }) => mod)].map(([mod, omissions]) => {
    const fields = joined(omissions.map(({ field }) => fieldLabel(field, versions.rule(field))));
    return `${nameOf(mod)} leaves out ${fields}. A merge takes that for an oversight, and keeps the value.`;
  });
  if (base === 'unknown') {
    notes.push(
      "The game's own version was not found, so it is not known which mod changed what, nor whether all of them lack something that the game has gained since.",
    );
  }
  const companion = game.records?.companion?.(conflict);
  if (companion && lookup.label(companion) !== null) notes.push(companion.reason);

  const lost = losses(outcome);
  return {
    summary: `${leadIn(lookup, conflict)} ${lost.length > 0 ? `you lose ${joined(lost)}` : 'nothing is lost'}.`,
    notes,
    view: {
      type: 'record',
      base,
      fields: fieldTable({ ...outcome, listed, disagreements: mergeRow(versions).disagreements }),
    },
  };
}

function explainWhole(lookup: RecordLookup, conflict: Conflict): Explanation {
  const claims = lookup.claimsOn(conflict);
  const choice = activeChoice(conflict);
  const used = choice?.mode === 'use' ? choice.mod : conflict.winner;
  const value = claims.find((claim) => claim.mod === used)?.value;
  const losers = claims.filter((claim) => claim.value !== value).map(({ mod }) => possessive(lookup.nameOf(mod)));
  const { holds, wins, consequence } = lookup.game.claims.kind(conflict.kind, conflict.key);
  const loss = `${leadIn(lookup, conflict)} you lose ${used ? `${joined(losers)} version` : 'the others'}.`;
  const summary = wins === 'nobody' && consequence ? consequence : loss;
  if (holds === 'name') return { summary, notes: [], view: { type: 'places' } };
  const files = claims.map((claim) => ({ mod: claim.mod, bytes: lookup.fileOf(claim) }));
  return { summary, notes: [], view: fileView(lookup.game, files, used ?? (conflict.mods.at(-1) as string)) };
}

export function explainConflict(
  { modSet, conflict }: { modSet: ModSet; conflict: Conflict },
  contents: ContentStore,
): Explanation & Pick<ConflictDetail, 'about'> & { whyNotBoth: string | null } {
  using lookup = new RecordLookup(modSet, contents);
  const { cards, claims, folders } = lookup.game;
  const about = cards?.ofRecord?.(conflict, lookup.checkContext([], folders)) ?? null;
  const duplicate = resolveDuplicate(lookup, conflict);
  const whyNotBoth = duplicate
    ? duplicate.whyNotBoth
    : 'Only two things that mods made up under one key can both be kept.';
  const explanation = { ...(conflict.mergeable ? explainRecord : explainWhole)(lookup, conflict), about, whyNotBoth };
  explanation.summary = duplicate?.summary ?? explanation.summary;
  // With both kept, the fields no longer compete, and a table would wrongly show one side as lost.
  if (keepsBoth(conflict) && !whyNotBoth) explanation.view = { type: 'places' };
  explanation.notes.unshift(...(duplicate?.notes ?? []));
  if (conflict.identical) return { ...explanation, summary: 'The mods say the same, so nothing is lost.' };
  if (conflict.state === 'healed') return { ...explanation, summary: `Nothing is lost. ${conflict.healing}` };

  if (conflict.state === 'meant')
    explanation.summary = `${lookup.nameOf(conflict.winner as string)} is an add-on, and overrides this on purpose.`;

  const { notes, summary } = explanation;
  const { consequence } = claims.kind(conflict.kind, conflict.key);
  notes.unshift(...[conflict.healing, consequence].filter((note): note is string => Boolean(note) && note !== summary));
  if (conflict.winner && !conflict.certain) notes.push('Which mod wins here has not been verified in the game.');
  return explanation;
}
