import { toErrorData } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import type { ModIndex, ModInfo, PackageFile } from '../../games/contract/index.ts';
import { hashValue } from '../../platform/hash.ts';
import { saveClaims, saveContestedSlots } from '../../store/claims.ts';
import type { ContentStore } from '../../store/contents.ts';
import { Database, libraryFile } from '../../store/database.ts';
import {
  awaitsComparing,
  deleteUnusedPackages,
  findPackage,
  insertPackage,
  readPackageFiles,
  readPackageInfo,
  saveIndexResult,
  setCompared,
  setUncompared,
  takeUnusedHashes,
} from '../../store/packages.ts';
import { type BuildDetails, claimRows, indexPackage } from '../conflicts/index-package.ts';
import { type Game, type GameRef, gameOf } from '../game.ts';
import { finding } from '../rules.ts';

interface PackageTaskInput {
  game: GameRef;
  home: string;
}

export interface NewPackage extends BuildDetails {
  info: ModInfo;
  files: PackageFile[];
  warnings: Finding[];
}

const NOTHING: ModIndex = { claims: [], findings: [], facts: null };

/**
 * Finds the slots that a package shares with others. The one that it `replaces` shares nearly all of them, so that one
 * is skipped, and is compared only if it is ever listed again.
 */
function compare(db: Database, game: Game, id: number, replaces: number | null): void {
  saveContestedSlots(db, game.id, id, replaces);
  if (replaces !== null) setUncompared(db, replaces);
  setCompared(db, id, game.claims.version);
}

/** The claims are not flushed, as losing them in a power cut only means indexing again. */
function saveIndex(db: Database, game: Game, id: number, index: ModIndex, replaces: number | null): void {
  db.withoutFlush(() => saveClaims(db, id, index.claims, claimRows(game)));
  db.transaction(() => {
    saveIndexResult(db, id, game.claims.version, index);
    compare(db, game, id, replaces);
  });
}

/** Saves stored files as a package, and indexes it unless it is the patch. `replaces` is the mod's earlier package. */
export function storePackage(
  input: PackageTaskInput & { built: NewPackage; replaces: number | null; isPatch: boolean },
  contents: ContentStore,
): number {
  const { built } = input;
  const game = gameOf(input.game);
  using db = new Database(libraryFile(input.home));
  const hash = hashValue([built.info, built.files, built.warnings, built.compiledSources]);
  const known = findPackage(db, game.id, hash);
  if (known !== undefined) {
    if (awaitsComparing(db, known, game.claims.version)) db.transaction(() => compare(db, game, known, input.replaces));
    return known;
  }

  const index = input.isPatch ? NOTHING : indexPackage(game, built, contents);
  const id = db.transaction(() => insertPackage(db, game.id, hash, built));
  saveIndex(db, game, id, index, input.replaces);
  return id;
}

/** A package that cannot be read stays in the list, with a finding. */
export function reindexPackage(
  { game: ref, home, id }: PackageTaskInput & { id: number },
  contents: ContentStore,
): void {
  const game = gameOf(ref);
  using db = new Database(libraryFile(home));
  if (awaitsComparing(db, id, game.claims.version)) {
    db.transaction(() => compare(db, game, id, null));
    return;
  }
  const stored = {
    info: readPackageInfo<ModInfo>(db, id),
    files: readPackageFiles(db, id),
    dir: '',
    compiledSources: [],
    entries: [],
  };
  let index: ModIndex;
  try {
    index = indexPackage(game, stored, contents);
  } catch (cause) {
    const message = `It cannot be read: ${toErrorData(cause).reason}.`;
    index = { ...NOTHING, findings: [finding('mod-unreadable', message, { fix: 'Install the mod again.' })] };
  }
  saveIndex(db, game, id, index, null);
}

export function clearUnused(home: string, contents: ContentStore): void {
  using db = new Database(libraryFile(home));
  db.withoutFlush(() => deleteUnusedPackages(db));
  for (const hash of db.withoutFlush(() => takeUnusedHashes(db))) contents.remove(hash);
}
