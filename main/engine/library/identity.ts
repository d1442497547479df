import { basename } from 'node:path';
import type { ModInfo } from '../../games/contract/index.ts';
import { lettersOf, plainName, siteName, splitVersion } from '../../games/kit/names.ts';
import { memoised } from '../../platform/memoised.ts';
import { archiveStem, mayBeArchive } from '../archives/split.ts';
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

/** What a name says. Each of a library's names is read once, however many downloads are compared with it. */
const readName = memoised((name: string) => {
  const { stem, version } = splitVersion(name);
  const site = siteName(name);
  const tagged = /_(v?\d[a-z\d.-]*)_[a-z\d]{6,10}$/i.exec(name);
  return {
    /** Sites turn spaces into underscores, and may drop punctuation. */
    stem: stem
      .toLowerCase()
      .replace(/['’(),]/g, '')
      .replace(/[ _-]+/g, ' '),
    /** Also without what may or may not be a version: "v2", or "1.2_abcdef". */
    roughStem: lettersOf(plainName(name).replace(/[ _-]+(v\d+|v?\d+(\.\d+)+)[a-z]?([ _-].*)?$/i, '')),
    isVersioned: site !== null || version !== '',
    version: site?.version || version || (tagged?.[1] ?? ''),
    isFromSite: site !== null,
    /** It ends as a site's names do, though the tag may be a word. */
    mayBeFromSite: tagged !== null,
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

/** `other file` is one that a site lists apart: on another page, or under another title, as an optional file is. */
function compareDownloads(one: string, other: string): 'alike' | 'other file' | 'unrelated' {
  const [a, b] = [readDownloadName(one), readDownloadName(other)];
  if (a.page && b.page && a.page !== b.page) return 'other file';
  if (a.isFromSite && b.isFromSite) return a.roughStem === b.roughStem ? 'alike' : 'other file';
  return a.roughStem.includes(b.roughStem) || b.roughStem.includes(a.roughStem) ? 'alike' : 'unrelated';
}

/** Two files of one name, but for the version and what a site adds. */
export function isSameRelease(one: string, other: string): boolean {
  const [a, b] = [readDownloadName(one), readDownloadName(other)];
  const mayBeTagged = (a.isFromSite && b.mayBeFromSite) || (b.isFromSite && a.mayBeFromSite);
  return (
    (a.stem === b.stem || (mayBeTagged && a.roughStem === b.roughStem)) && compareDownloads(one, other) === 'alike'
  );
}

/** True where the names show that `later` is another whole version of the same download. */
export function isOtherVersion(earlier: string, later: string): boolean {
  const [a, b] = [readDownloadName(earlier), readDownloadName(later)];
  return isSameRelease(earlier, later) && a.version !== b.version && !/fix|patch|update/i.test(b.version);
}

const isIdFromName = ({ id, name }: ModInfo): boolean => lettersOf(id).includes(readName(name).roughStem);

const sure = (mod: LibraryMod): Match => ({ mod, isSure: true, isUpdate: true });
const unsure = (mod: LibraryMod, isUpdate: boolean): Match => ({ mod, isSure: false, isUpdate });

/** A mod with no version has no manifest, so "Textures" and "Textures" may be two authors' work. */
const sayNothing = (a: ModInfo, b: ModInfo): boolean => !a.version && !b.version;

function matchById(game: Game, mod: LibraryMod, { info, download }: Arrival): Match {
  if (!isOtherVersion(mod.source, download) && game.build.isSameMod?.(mod.info, info) === false)
    return unsure(mod, false);
  if (mod.kind === 'linked' || mod.source === download) return sure(mod);
  const downloads = compareDownloads(mod.source, download);
  if (sayNothing(mod.info, info)) {
    if (downloads !== 'alike') return unsure(mod, downloads === 'unrelated');
    // Two archives of one name and version may be variants, and a browser calls any second "Hats.zip" "Hats (1).zip".
    const areArchives = mayBeArchive(mod.source) && mayBeArchive(download);
    const isSameVersion = readDownloadName(mod.source).version === readDownloadName(download).version;
    return areArchives && isSameVersion ? unsure(mod, true) : sure(mod);
  }
  const isNamedAlike =
    lettersOf(mod.info.name) === lettersOf(info.name) ||
    readName(mod.info.name).roughStem === readName(info.name).roughStem;
  if (downloads === 'alike' || isNamedAlike) return sure(mod);
  // Authors who start from a template often keep its id.
  return unsure(mod, downloads === 'unrelated');
}

function matchByName(game: Game, mod: LibraryMod, { info, download }: Arrival): Match | null {
  const [a, b] = [readName(mod.info.name), readName(info.name)];
  const fitsByIds = areVersions(readName(mod.info.id), readName(info.id));
  if (!fitsByIds && (a.roughStem === '' || a.roughStem !== b.roughStem)) return null;
  if (compareDownloads(mod.source, download) !== 'alike' || game.build.isSameMod?.(mod.info, info) === false)
    return unsure(mod, false);
  const areNamed = isIdFromName(mod.info) && isIdFromName(info);
  const isVersioned = [a, b, readDownloadName(mod.source), readDownloadName(download)].some((it) => it.isVersioned);
  if (fitsByIds || (areNamed && isVersioned && a.stem === b.stem)) return sure(mod);
  return unsure(mod, areNamed && isOtherVersion(mod.source, download));
}

/** The mod has another name and id, but it is the only one in a new version of the same download. */
function matchByDownload(installed: LibraryMod[], { info, download, otherIds }: Arrival): Match | null {
  const { isVersioned, page } = readDownloadName(download);
  if (otherIds.size > 0 || !isVersioned) return null;
  const [mod, ...others] = installed.filter(({ source }) => isSameRelease(source, download));
  if (!mod || others.length > 0 || !isOtherVersion(mod.source, download)) return null;
  return unsure(mod, sayNothing(mod.info, info) && page !== null && page === readDownloadName(mod.source).page);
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
