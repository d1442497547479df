import type { Cell, ConflictDetail, View } from '../../../shared/conflict-detail.ts';
import type { Conflict } from '../../../shared/model.ts';
import { cardLines, count, table } from './text.ts';

export type NameOf = (mod: string) => string;

const WIDEST_CELL = 44;

function stateOf({ state, resolution, stale, unsafe }: Conflict, nameOf: NameOf): string {
  const chosen =
    resolution?.mode === 'use'
      ? `uses ${nameOf(resolution.mod)}`
      : { merge: 'merged', both: 'keeps both', accept: 'accepted' }[resolution?.mode ?? 'accept'];
  const text = { open: '', identical: '', healed: 'healed', meant: 'meant', partly: 'partly merged', resolved: chosen }[
    state
  ];
  return [text, unsafe && 'not safe', stale && 'the mods have changed since you chose'].filter(Boolean).join('; ');
}

export function conflictLines(conflict: Conflict, nameOf: NameOf): string[] {
  const { id, kindLabel, label, mods, winner, certain, healing, reason } = conflict;
  const state = stateOf(conflict, nameOf);
  const names = mods.map((mod) => `${nameOf(mod)}${mod !== winner ? '' : certain ? ' (wins)' : ' (probably wins)'}`);
  return [
    `${id}  ${kindLabel}: ${label}${state && ` [${state}]`}`,
    `    ${names.join(', ')}`,
    ...[healing, reason].flatMap((sentence) => (sentence ? `    ${sentence}` : [])),
  ];
}

function cellText({ text, mark }: Cell): string {
  const shown = (text ?? (mark === 'removed' ? '(missing)' : '')).replace(/\s+/g, ' ');
  const short = shown.length > WIDEST_CELL ? `${shown.slice(0, WIDEST_CELL - 1)}…` : shown;
  return `${{ added: '+ ', changed: '* ', removed: '- ', same: '', silent: '' }[mark]}${short}`;
}

function viewLines(view: View, { mods }: Conflict, nameOf: NameOf): string[] {
  switch (view.type) {
    case 'record': {
      const rows = view.fields
        .filter((field) => field.differs)
        .flatMap(({ name, disagreement, lines }) =>
          lines.map((line, index) => [
            index === 0 ? `${name}${disagreement ? ' (disagree)' : ''}` : '',
            ...[line.base, ...line.mods, line.result].map(cellText),
          ]),
        );
      return table([['Field', 'The game', ...mods.map(nameOf), 'Result'], ...rows]);
    }
    case 'text':
      return view.diffs.flatMap(({ from, to, hunks }) => [
        `--- ${nameOf(from)}`,
        `+++ ${nameOf(to)}`,
        ...hunks.flatMap((hunk) => [
          `@@ line ${hunk[0]?.from ?? hunk[0]?.to}`,
          ...hunk.map(({ sign, text }) => sign + text),
        ]),
      ]);
    case 'image':
      return table(view.images.map(({ mod, caption }) => [nameOf(mod), caption]));
    case 'binary':
      return table(view.files.map(({ mod, size }) => [nameOf(mod), count(size, 'byte')]));
    case 'places':
      return [];
  }
}

export function detailLines({ conflict, summary, notes, view, about }: ConflictDetail, nameOf: NameOf): string[] {
  return [
    ...conflictLines({ ...conflict, healing: null }, nameOf).slice(0, 1),
    ...conflict.places.map(({ mod, file, line }) => `    ${nameOf(mod)}: ${file}${line ? `:${line}` : ''}`),
    '',
    summary,
    ...(conflict.reason && conflict.resolution?.mode !== 'both' ? [`A merge is not safe. ${conflict.reason}`] : []),
    '',
    ...viewLines(view, conflict, nameOf),
    ...(about ? ['', ...(conflict.resolution ? ['Before any patch:'] : []), ...cardLines(about)] : []),
    ...notes.flatMap((note) => ['', note]),
  ];
}
