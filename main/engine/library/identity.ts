import { basename } from 'node:path';
import type { ModInfo } from '../../games/contract/index.ts';
import { plainName, siteName, splitVersion } from '../../games/kit/names.ts';
import { memoised } from '../../platform/memoised.ts';
import { archiveStem } from '../archives/split.ts';
import type { Game } from '../game.ts';
import type { LibraryMod } from './mods.ts';

// Tells which installed mod a download is a version of. An id that the mod declares settles that. Many mods declare
// none, and their id is made from a file's name, which sites and people change. Then the names are the only evidence.

/** A mod of a download. `otherIds` are those of the download's other mods. */
export interface Arrival {
  info: ModInfo;
  download: string;
  otherIds: Set<string>;
}

/** Where it is not sure, the user is asked, and `isUpdate` is what we assume without an answer. */
export interface Match {
  mod: LibraryMod;
  isSure: boolean;
  isUpdate: boolean;
}

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** What a name says. Each of a library's names is read once, however many downloads are compared with it. */
const readName = memoised((name: string) => {
  const { stem, version } = splitVersion(name);
  const site = siteName(name);
  return {
    /** Sites turn spaces into underscores. */
    stem: stem.toLowerCase().replace(/[ _-]+/g, ' '),
    /** Also without what may or may not be a version: "v2", or "1.2_abcdef". */
    roughStem: lettersOf(plainName(name).replace(/[ _-]+(v\d+|v?\d+(\.\d+)+)[a-z]?([ _-].*)?$/i, '')),
    isVersioned: site !== null || version !== '',
    page: site?.page ?? null,
  };
});

const readDownloadName = memoised((path: string) =>
  readName(/\.\w{2,4}$/.test(path) ? archiveStem(path) : basename(path)),
);

/** "Hat 1.0" and "Hat_1.1_trg5df". */
function areVersions(a: ReturnType<typeof readName>, b: typeof a): boolean {
  return a.stem === b.stem && (a.isVersioned || b.isVersioned);
}

function compareDownloads(one: string, other: string): 'same' | 'other page' | 'unrelated' {
  const [a, b] = [readDownloadName(one), readDownloadName(other)];
  if (a.page && b.page) return a.page === b.page ? 'same' : 'other page';
  return a.roughStem.includes(b.roughStem) || b.roughStem.includes(a.roughStem) ? 'same' : 'unrelated';
}

/** Two files of one name, but for the version and what a site adds. */
export function isSameRelease(one: string, other: string): boolean {
  return readDownloadName(one).stem === readDownloadName(other).stem && compareDownloads(one, other) === 'same';
}

const isIdFromName = ({ id, name }: ModInfo): boolean => lettersOf(id).includes(readName(name).roughStem);

const sure = (mod: LibraryMod): Match => ({ mod, isSure: true, isUpdate: true });
const unsure = (mod: LibraryMod, isUpdate: boolean): Match => ({ mod, isSure: false, isUpdate });

function matchById(game: Game, mod: LibraryMod, { info, download }: Arrival): Match {
  const isNextVersion = isSameRelease(mod.source, download) && readDownloadName(download).isVersioned;
  if (!isNextVersion && game.build.isSameMod?.(mod.info, info) === false) return unsure(mod, false);
  // A mod with no version has no manifest, so "Textures" and "Textures" may be two authors' work.
  const saysNothing = !mod.info.version && !info.version;
  const downloads = mod.kind === 'linked' ? 'same' : compareDownloads(mod.source, download);
  if (downloads === 'other page' && (saysNothing || mod.info.name !== info.name)) return unsure(mod, false);
  return downloads === 'unrelated' && saysNothing ? unsure(mod, true) : sure(mod);
}

function matchByName(game: Game, mod: LibraryMod, { info, download }: Arrival): Match | null {
  const [a, b] = [readName(mod.info.name), readName(info.name)];
  const fitsByIds = areVersions(readName(mod.info.id), readName(info.id));
  if (!fitsByIds && (a.roughStem === '' || a.roughStem !== b.roughStem)) return null;
  const isVersioned = [a, b, readDownloadName(mod.source), readDownloadName(download)].some((it) => it.isVersioned);
  const fitsByNames = a.stem === b.stem && isVersioned && isIdFromName(mod.info) && isIdFromName(info);
  const isDenied =
    compareDownloads(mod.source, download) === 'other page' || game.build.isSameMod?.(mod.info, info) === false;
  return (fitsByIds || fitsByNames) && !isDenied ? sure(mod) : unsure(mod, false);
}

/** The mod has another name and id, but it is the only one in a new version of the same download. */
function matchByDownload(installed: LibraryMod[], { download, otherIds }: Arrival): Match | null {
  const name = readDownloadName(download);
  if (otherIds.size > 0 || !name.isVersioned) return null;
  const [mod, ...others] = installed.filter(({ source }) => isSameRelease(source, download));
  if (!mod || others.length > 0) return null;
  return unsure(mod, name.page !== null && name.page === readDownloadName(mod.source).page);
}

export function matchInstalled(game: Game, library: LibraryMod[], arrival: Arrival): Match | null {
  const strength = ({ mod, isSure, isUpdate }: Match): number =>
    4 * Number(isSure) + 2 * Number(isUpdate) + Number(isSameRelease(mod.source, arrival.download));
  const best = (matches: Match[]): Match | undefined => matches.sort((a, b) => strength(b) - strength(a))[0];

  const namesakes = library.filter((mod) => mod.kind !== 'external' && mod.info.id === arrival.info.id);
  const others = library.filter((mod) => mod.kind === 'installed' && !arrival.otherIds.has(mod.info.id));
  return (
    best(namesakes.map((mod) => matchById(game, mod, arrival))) ??
    best(others.flatMap((mod) => matchByName(game, mod, arrival) ?? [])) ??
    matchByDownload(others, arrival)
  );
}
