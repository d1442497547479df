import { dosDay } from '../../../formats/zip/dates.ts';
import type { ZipRecord } from '../../../formats/zip/directory.ts';
import { dosDateTime } from '../../../formats/zip/write.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { DiskPath, FileTree, Finding } from '../../contract/index.ts';
import { secondCopies } from '../../kit/second-copies.ts';
import { someFiles } from '../../kit/wording.ts';
import type { GameArchive } from '../build/archive.ts';
import { isGameFile, isMergeable } from '../build/paths.ts';
import { mapOverreach } from '../checks/archive.ts';
import { extensionOf } from '../manifest.ts';
import { finding } from '../rules.ts';
import { comparePriority, type Edition, isShipped, mounts, targetOf } from '../setup.ts';
import { LAST_BEATABLE } from './dates.ts';
import { listInstalled, type Mounted, mountAll, winnerOf } from './installed.ts';
import { type Mod, openMods } from './layout.ts';

/** A date is local time somewhere, so it may run ahead of the clock by this much. */
const DAY_MS = 24 * 60 * 60 * 1000;

const USE_TRIBES = 'Use the mod with Tribes of the East.';

const isSame = (a: ZipRecord, b: ZipRecord | undefined): boolean => a.crc === b?.crc && a.size === b.size;
const contentOf = ({ entries }: GameArchive) => [...entries].filter(([key]) => isGameFile(key));
const named = (records: ZipRecord[]): string => someFiles(records.map(({ path }) => path));

/** Archives installed by hand that hold exactly what the mod does. */
function copiesOf(mod: Mod, content: [string, ZipRecord][], byHand: Mounted[]): Finding[] {
  const found = content.length > 0 ? byHand.map(({ file, archive }) => ({ path: file, archive })) : [];
  return secondCopies(finding, found, [mod], {
    isCopy: ({ archive }) =>
      content.every(([key, own]) => isSame(own, archive.entries.get(key))) &&
      contentOf(archive).length === content.length,
    message: ({ info }) => `This is a second copy of ${info.name}, which stays in the game when the mod is disabled.`,
    fix: "Move it out of the game's folder.",
  });
}

/** What becomes of one of our mods beside one archive that is not ours. */
function meeting(mod: Mod, ours: [string, ZipRecord][], other: Mounted, edition: Edition): Finding[] {
  const { name } = mod.info;
  const { entries } = other.archive;
  const place = { mod: mod.id, file: other.file.path };
  const shared = ours.filter(([key]) => entries.has(key));
  const differing = shared.flatMap(([key, own]) =>
    entries.get(key) && !isSame(own, entries.get(key)) ? (entries.get(key) as ZipRecord) : [],
  );
  if (differing.length === 0 || !mod.enabled) return [];
  if (comparePriority(other.path, targetOf(mod.info.data, edition), edition) > 0) {
    const message = `${name} cannot replace ${named(differing)}: the game puts ${other.path} first, whatever the dates.`;
    return [finding('fixed-priority', message, { ...place, fix: USE_TRIBES })];
  }

  const findings: Finding[] = [];
  const adopt = 'Adopt that archive, to order or merge the two.';
  const unbeaten = differing.filter(({ dosTime }) => dosTime > LAST_BEATABLE);
  const beaten = differing.filter(({ dosTime }) => dosTime <= LAST_BEATABLE);
  if (unbeaten.length > 0) {
    const message = `${name} loses ${named(unbeaten)} to ${other.path}, whose dates are the last that a zip can hold.`;
    findings.push(finding('date-unbeatable', message, { ...place, fix: adopt }));
  }
  const future = beaten.find(({ dosTime }) => dosTime > dosDateTime(Date.now() + DAY_MS));
  if (future) {
    const message = `To beat ${other.path}, ${name} and the mods below it are dated ${dosDay(future.dosTime)} or later. It has not been verified that the game accepts future dates.`;
    findings.push(finding('date-in-future', message, { ...place, fix: adopt }));
  }
  if (beaten.length > 0 && !isShipped(other.path)) {
    const vital = beaten.filter(({ path }) => isMergeable(path));
    const message = `${name} replaces ${named([...new Set([...vital, ...beaten])])} of ${other.path}, which was installed by hand.`;
    findings.push(finding('overrides-unmanaged', message, { ...place, milder: vital.length === 0, fix: adopt }));
  }
  return findings;
}

/** What a hand-installed archive loses, on the paths that none of our mods takes. */
function losses(loser: Mounted, others: Mounted[], taken: Set<string>, edition: Edition): Finding[] {
  const lost = contentOf(loser.archive).flatMap(([key, record]) => {
    const winner = taken.has(key) ? undefined : winnerOf(key, others, edition);
    return winner && !isSame(record, winner.record) ? [{ record, to: winner.from.path }] : [];
  });
  return [...Map.groupBy(lost, ({ to }) => to)].map(([to, items]) => {
    const loss = `${loser.path} loses ${named(items.map(({ record }) => record))} to ${to}`;
    if (comparePriority(to, loser.path, edition) > 0) {
      return finding('fixed-priority', `${loss}, whatever the dates.`, { file: loser.file.path, fix: USE_TRIBES });
    }
    const message = `${loss}, by the dates inside them.`;
    const fix = 'Adopt it: its place in the list then decides.';
    return finding(isShipped(to) ? 'unmanaged-too-old' : 'unmanaged-clash', message, { file: loser.file.path, fix });
  });
}

function looseFiles(game: DiskPath, taken: Set<string>): Finding[] {
  const data = game.at('data');
  const tops = new Set([...taken].map((key) => key.split('/', 1)[0]));
  const hiding = data
    .list()
    .filter(({ name }) => tops.has(pathKey(name)))
    .flatMap((top) => (top.isFolder() ? top.tree().paths.map((path) => `${top.name}/${path}`) : top.name))
    .filter((path) => taken.has(pathKey(path)));
  if (hiding.length === 0) return [];
  const message = `The data folder has loose copies of what your mods hold: ${someFiles(hiding)}. Which the game reads has not been verified.`;
  return [
    finding('loose-file', message, { file: data.path, fix: 'Move the loose files away if a mod seems to do nothing.' }),
  ];
}

/** Archives put by hand in a folder from which the game reads only another kind. */
function skipped(game: DiskPath, edition: Edition): Finding[] {
  return mounts(edition).flatMap(({ folder, extensions }) =>
    game
      .at(folder)
      .list()
      .flatMap((file) => {
        const extension = extensionOf(file.name);
        if (!extension || extensions.includes(extension) || file.isFolder()) return [];
        const message = `The game reads no .${extension} files from ${folder}, so this one does nothing.`;
        const fix = 'Install it with Modwright, which puts it in the right folder, and delete this copy.';
        return finding('archive-skipped', message, { file: file.path, fix });
      }),
  );
}

export function survey(
  { edition, game, isOurs }: { edition: Edition; game: DiskPath; isOurs(file: DiskPath): boolean },
  mods: Mod[],
  open: (mod: Mod) => FileTree,
): Finding[] {
  const { mounted, faults } = mountAll(listInstalled(game, edition).filter(({ file }) => !isOurs(file)));
  const ours = openMods(mods, open).map(({ mod, archive }) => ({ mod, content: contentOf(archive) }));
  const taken = new Set(ours.flatMap(({ mod, content }) => (mod.enabled ? content.map(([key]) => key) : [])));
  const byHand = mounted.filter(({ path }) => !isShipped(path));
  return [
    ...faults.map(({ file: { path: file }, fault }) =>
      finding('archive-unreadable', `This archive cannot be read, so it may beat your mods: ${fault.reason}.`, {
        file,
        fix: "Replace it, or move it out of the game's folder.",
      }),
    ),
    ...ours.flatMap(({ mod, content }) => mounted.flatMap((other) => meeting(mod, content, other, edition))),
    ...ours.flatMap(({ mod, content }) => copiesOf(mod, content, byHand)),
    ...byHand.flatMap((other) => losses(other, mounted, taken, edition)),
    ...byHand.flatMap(({ archive, file: { path: file } }) => (/\.h5m$/i.test(file) ? mapOverreach(archive, file) : [])),
    ...looseFiles(game, taken),
    ...skipped(game, edition),
  ];
}
