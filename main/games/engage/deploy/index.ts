import { PATCH_ID } from '../../../../shared/patch.ts';
import { hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Folders, ListedMod, OpenMod, PackageFile, Payload } from '../../contract/index.ts';
import type { FolderDeploy } from '../../kit/folder-game.ts';
import type { EngageData } from '../build/index.ts';
import { bookName, isTakenWhole, MODS_FOLDER } from '../build/paths.ts';
import type { Config } from '../manifest.ts';
import { combine } from '../records/books/combine.ts';
import type { Dump } from '../records/books/dump.ts';
import { bookOfKey, keyBook } from '../records/books/keys.ts';
import { PATCH_FILE, type PatchedRows, readPatchedRows } from '../records/books/patched-rows.ts';
import { tryBook } from '../records/books/read.ts';
import { modFolders } from './order.ts';
import { isMod, modsOnCard, survey } from './sd-card.ts';

type Mod = ListedMod<EngageData>;

interface Copy {
  mod: Mod;
  file: PackageFile;
}

interface Combined {
  bytes: Buffer;
  /** The indexes of the copies that it stands for. One that cannot be read is left to Cobalt. */
  covers: number[];
}

/** The last result for each book. Every look at the deploy's status plans again, and books run to megabytes. */
const recent = new Map<string, { inputs: string; combined: Combined | null }>();

function combineCopies(
  name: string,
  copies: Copy[],
  patchedRows: PatchedRows,
  dump: Dump,
  open: OpenMod<EngageData>,
): Combined | null {
  const decided = [...patchedRows].filter(([key]) => bookOfKey(key) === name).map(([key, row]) => [key, row?.text]);
  if (copies.length < 2 && decided.length === 0) return null;
  const inputs = hashValue([dump.stamp, copies.map(({ file }) => file.hash), decided]);
  const known = recent.get(name);
  if (known?.inputs === inputs) return known.combined;

  const base = dump.book(name);
  if (!base) return null;
  const books = copies.map(({ mod, file }) => tryBook(open(mod).read(file.path)));
  const covers = [...books.keys()].filter((index) => books[index]);
  const keyed = books.flatMap((book) => (book ? keyBook(name, book, base) : []));
  const combined = covers.length > 0 ? { bytes: combine(base, keyed, patchedRows), covers } : null;
  recent.set(name, { inputs, combined });
  return combined;
}

/** What goes out in place of a mod's file; null for nothing. */
function substitutes(enabled: Mod[], dump: Dump, open: OpenMod<EngageData>): Map<PackageFile, Payload | null> {
  const result = new Map<PackageFile, Payload | null>();
  const patchedRows = new Map(
    enabled.filter(({ info }) => info.data.isPatch).flatMap((mod) => [...readPatchedRows(open(mod))]),
  );
  const all = enabled.flatMap((mod) => mod.files.map((file) => ({ mod, file })));
  for (const [path, copies] of Map.groupBy(all, ({ file }) => pathKey(file.path))) {
    const name = bookName(path);
    const combined = name ? combineCopies(name, copies, patchedRows, dump, open) : null;
    // The first copy of a file wins, and nothing can be put surely first, so the others stay behind.
    const patched = copies.find(({ mod }) => mod.id === PATCH_ID) ?? copies.find(({ mod }) => mod.info.data.isPatch);
    for (const [index, { file }] of copies.entries()) {
      if (combined?.covers.includes(index)) result.set(file, index === combined.covers.at(-1) ? combined.bytes : null);
      else if (path === PATCH_FILE || (patched && patched.file !== file && isTakenWhole(path))) result.set(file, null);
    }
  }
  return result;
}

export const deploy = (folders: Folders, dump: Dump): FolderDeploy<EngageData, Config> => ({
  folderNames: modFolders,
  // As folders, never zips: Cobalt opens a zip's entries by their exact case, and mods do not keep to it.
  place(mods, open) {
    const replaced = substitutes(
      mods.filter((mod) => mod.enabled),
      dump,
      open,
    );
    return ({ files }, folder) =>
      files.flatMap((file) => {
        const content = replaced.has(file) ? replaced.get(file) : { hash: file.hash, size: file.size };
        return content ? { path: `${folder}/${file.path}`, content } : [];
      });
  },
  isMod,
  copies: {
    among: () => modsOnCard(folders),
    isCopy: ({ manifest }, { info }) => info.id === manifest?.id,
    message: ({ info }) => `This is a second copy of ${info.name}, and Cobalt loads both.`,
    fix: `Move it out of ${MODS_FOLDER}.`,
  },
  survey: (mods, isOurs) => survey(folders, mods, isOurs),
});
