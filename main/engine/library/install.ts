import { type ErrorData, errorText, fromErrorData, toErrorData, type UserError } from '../../../shared/errors.ts';
import type { ModInfo } from '../../games/contract/index.ts';
import { isOlder } from '../../games/kit/names.ts';
import { type BuiltPackage, buildPackage } from '../build/build-package.ts';
import type { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { namesOf, withHistoryEntry } from '../history/entry.ts';
import type { Progress } from '../jobs.ts';
import type { Candidate, Download } from './downloads.ts';
import { removeDroppedMods } from './dropped-mods.ts';
import { type Arrival, isSameRelease, type Match, matchInstalled } from './identity.ts';
import { type LibraryMod, libraryOf, refuseWhileBisecting } from './mods.ts';
import { addOrUpdateMod, registerPackage } from './register.ts';

export interface InstallResult {
  game: Game;
  ids: string[];
  notices: string[];
  /** Downloads, or parts of them, that could not be installed. */
  failures: ErrorData[];
}

export interface OfferedMod extends Candidate, Arrival {
  key: string;
  match: Match | null;
  /** Whether the user says that it updates `match`. */
  answer?: boolean;
}

export interface OpenOffer {
  game: Game;
  scratch: string;
  downloads: Map<string, Download>;
  mods: OfferedMod[];
  failures: ErrorData[];
}

export const buildNotices = ({ info, warnings }: BuiltPackage): string[] =>
  warnings
    .filter((warning) => warning.severity !== 'note')
    .map(({ message, file, line }) => `${info.name}: ${file ? `${file}${line ? `:${line}` : ''}: ` : ''}${message}`);

/** For when nothing is left to install. One that a password would mend comes first, so that the host can ask for it. */
export function asOneError(failures: ErrorData[]): UserError {
  const first = failures.find(({ needsPassword }) => needsPassword) ?? (failures[0] as ErrorData);
  const others = failures.filter((failure) => failure !== first);
  if (others.length === 0) return fromErrorData(first);
  const alsoLocked = others.flatMap(({ needsPassword, file }) => (needsPassword && file) || []);
  return fromErrorData({ ...first, reason: [first.reason, ...others.map(errorText)].join('. Also '), alsoLocked });
}

/** It is asked again at each step, as an earlier download of the same batch may be the earlier version. */
function matchNow(context: Context, game: Game, offered: OfferedMod): Match | null {
  const library = libraryOf(context, game);
  if (offered.answer === undefined) {
    const match = matchInstalled(game, library, offered);
    // Nobody could be asked about a mod that came with the same batch, so it stays.
    return match && !match.isSure && match.mod.row !== offered.match?.mod.row ? { ...match, isUpdate: false } : match;
  }
  const mod = library.find(({ row }) => row === offered.match?.mod.row);
  return mod && offered.answer ? { mod, isSure: true, isUpdate: true } : null;
}

function updateNotices(info: ModInfo, now: { source: string; package: number }, match: Match | null): string[] {
  if (!match) return [];
  const { info: before, source } = match.mod;
  if (!match.isUpdate)
    return [`${info.name} was installed beside ${before.name}, from ${source}. If they are one mod, remove the older.`];
  if (before.id === info.id && before.version !== info.version)
    return [`${info.name} ${info.version} took the place of ${before.version}.`];
  const isOther = match.mod.package !== now.package && source !== now.source;
  return isOther ? [`${info.name} took the place of the one from ${source}.`] : [];
}

interface StoredMod {
  offered: OfferedMod;
  /** Its package. */
  stored: number;
  built: BuiltPackage;
}

/** Why `existing` must stay, if it must. An older version replaces a newer only where it was installed by itself. */
function reasonToKeep(
  existing: LibraryMod,
  { info, download }: OfferedMod,
  hasCompany: boolean,
  isNew: boolean,
): string | null {
  if (existing.kind === 'linked')
    return `it is linked to ${existing.source}. Remove the linked mod to use the download`;
  const isBundled = hasCompany && !isSameRelease(existing.source, download);
  const areNumbers = [info, existing.info].every(({ version }) => /^\d+(\.\d+)*$/.test(version));
  return (isNew || isBundled) && areNumbers && isOlder(info.version, existing.info.version)
    ? `it is version ${info.version}, and you have ${existing.info.version}. Install it by itself to go back`
    : null;
}

/** Puts one download's mods in the list, and adds to `ids` and `notices`. */
function listDownload(
  context: Context,
  offer: OpenOffer,
  mods: StoredMod[],
  { ids, notices }: Pick<InstallResult, 'ids' | 'notices'>,
): void {
  const { game } = offer;
  const path = (mods[0] as StoredMod).offered.download;
  const { remarks, failures } = offer.downloads.get(path) as Download;
  notices.push(...remarks);
  const [replaced, rows] = [[] as LibraryMod[], new Set<number>()];
  // A part that could not be read may be the mod that seems to be gone.
  let mayRemove = failures.length === 0;
  for (const { offered, stored, built } of mods) {
    const { info } = built;
    const found = matchNow(context, game, offered);
    const match = found && rows.has(found.mod.row) ? null : found;
    const existing = match?.isUpdate ? match.mod : undefined;
    const isNew = existing !== undefined && ids.includes(existing.id);
    const reason = existing && reasonToKeep(existing, offered, mods.length > 1, isNew);
    if (reason) {
      notices.push(`${info.name} was not installed: ${reason}.`);
      if (existing.kind === 'linked') ids.push(existing.id);
      mayRemove &&= !isNew;
      continue;
    }
    const mod = { kind: 'installed', source: path, package: stored, info } as const;
    notices.push(...updateNotices(info, mod, match), ...buildNotices(built));
    const { id, row } = addOrUpdateMod(context.db, game, mod, existing);
    ids.push(id);
    rows.add(row);
    if (existing) replaced.push(existing);
  }
  if (!mayRemove || rows.size === 0) return;
  const held = offer.mods.filter(({ download }) => download === path);
  notices.push(...removeDroppedMods(context, game, { held, replaced, rows }));
}

/** Everything is stored before the list is touched, so a cancelled install changes nothing. */
export async function install(
  context: Context,
  offer: OpenOffer,
  chosen: OfferedMod[],
  progress: Progress,
): Promise<InstallResult> {
  const { game } = offer;
  refuseWhileBisecting(context, game);
  const failures = [...offer.failures];
  const ready: StoredMod[] = [];
  for (const offered of chosen) {
    try {
      const built = await buildPackage(context, game, offered.source, { progress });
      const match = matchNow(context, game, offered);
      const replaces = match?.isUpdate ? match.mod : undefined;
      ready.push({ offered, built, stored: await registerPackage(context, game, built, { replaces, progress }) });
    } catch (error) {
      progress.signal.throwIfAborted();
      failures.push(offered.explain(toErrorData(error)));
    }
  }
  if (ready.length === 0) throw asOneError(failures);

  const notices = failures.map((failure) => `Left out ${errorText(failure)}`);
  const ids: string[] = [];
  withHistoryEntry(context.db, game, 'install', () => {
    for (const mods of Map.groupBy(ready, ({ offered }) => offered.download).values())
      listDownload(context, offer, mods, { ids, notices });
    return `Installed ${namesOf(ready.map(({ built }) => built))}`;
  });
  return { game, ids, notices, failures };
}
