import { readdirSync } from 'node:fs';
import { basename, join, parse, relative } from 'node:path';
import { type ErrorData, inFile, orFault, UserError } from '../../../shared/errors.ts';
import { linksInZip } from '../../formats/zip/read.ts';
import type { FoundMod } from '../../games/contract/index.ts';
import { some } from '../../games/kit/wording.ts';
import { fileSource, requireFolder } from '../../platform/files.ts';
import { liesIn } from '../../platform/paths.ts';
import { describeFile, type WalkedFile, walk } from '../../platform/walk.ts';
import { isDownloadArchive } from '../archives/extract.task.ts';
import { isSplit, mainPartOf, mayBeArchive } from '../archives/split.ts';
import type { Source } from '../build/cache.ts';
import { isClutter, isHousekeeping } from '../build/ignore.ts';
import { inFolder } from '../build/in-folder.ts';
import { checkRecipePaths } from '../build/recipe-paths.ts';
import { sourceAmong } from '../build/source.task.ts';
import { folderTree } from '../disk.ts';
import { type GameRef, gameOf } from '../game.ts';
import { finding } from '../rules.ts';
import { unusedFiles } from './left-out.ts';

export interface FindResult {
  mods: { where: string; form: FoundMod['form']; source: Source }[];
  /** Mods that were recognised but cannot be read; their files are relative to `dir`, or absolute. */
  failures: { where: string; base: string; error: ErrorData }[];
  /** Archives that belong to no mod, and so may hold more. */
  archives: string[];
  /** Files that no mod uses, and that nothing else tells of. */
  leftOut: string[];
}

/** A file and those named after it, as the parts of a split archive are. */
function withCompanions(dir: string, file: string): WalkedFile[] {
  const stem = parse(file).name.toLowerCase();
  return readdirSync(dir)
    .filter((name) => name.toLowerCase().startsWith(stem))
    .flatMap((name) => describeFile(dir, name) ?? []);
}

const walkDownload = (dir: string, ours: string[], isUnwanted = isClutter): WalkedFile[] =>
  walk(dir, (path) => isUnwanted(path) || ours.includes(join(dir, path)));

/** The archives among `paths`, each by its main part, and the faults of parts that lack theirs. */
function archivesAmong(dir: string, paths: string[]): Pick<FindResult, 'archives' | 'failures'> & { parts: string[] } {
  const [archives, parts] = [new Set<string>(), [] as string[]];
  const failures = new Map<string, FindResult['failures'][number]>();
  for (const path of paths) {
    const main = orFault(() => mainPartOf(join(dir, path)));
    if (main instanceof UserError) failures.set(main.data.reason, { where: path, base: dir, error: main.data });
    else if (isDownloadArchive(main)) archives.add(relative(dir, main).replaceAll('\\', '/'));
    else continue;
    parts.push(path);
  }
  return { archives: [...archives], failures: [...failures.values()], parts };
}

/** The mods in a folder, or with `only`, the mod that this one file in it is. */
export function findMods(input: {
  game: GameRef;
  dir: string;
  name: string;
  only?: string;
  isUnpacked?: boolean;
  /** Somebody may be working in the folder, so editors' temporary files are no part of it. */
  isWorkedIn?: boolean;
  ours: string[];
}): FindResult {
  const { dir, name, only, ours } = input;
  if (only && isSplit(join(dir, only))) return { mods: [], failures: [], archives: [only], leftOut: [] };
  const files = only
    ? withCompanions(dir, only)
    : walkDownload(dir, ours, input.isWorkedIn ? isClutter : isHousekeeping);
  const found = gameOf(input.game)
    .build.find(folderTree(dir, name, files), input.isUnpacked ?? false)
    .filter((mod) => !only || mod.where === only);

  const result: Pick<FindResult, 'mods' | 'failures'> = { mods: [], failures: [] };
  const read = (mod: FoundMod, base: string): Source => {
    if (mod.form === 'source')
      return sourceAmong({ ...input, dir: base, name: mod.where ? basename(base) : name }, files, mod.where);
    const recipe = mod.recipe();
    checkRecipePaths(recipe);
    const used = new Set(recipe.files.flatMap((step) => step.inputs));
    const links = used.has(mod.where) ? linksInZip(fileSource(join(dir, mod.where))) : [];
    const message = `The zip is installed as it is, and the game cannot follow its links: ${some(links)}.`;
    const warnings = [...recipe.warnings, ...(links.length > 0 ? [finding('unpack', message)] : [])];
    return { dir, recipe: { ...recipe, warnings }, files: files.filter((file) => used.has(file.path)) };
  };
  for (const mod of found) {
    const base = mod.form === 'source' ? join(dir, mod.where) : dir;
    try {
      result.mods.push({ where: mod.where, form: mod.form, source: read(mod, base) });
    } catch (error) {
      result.failures.push({ where: mod.where, base, error: inFile(join(dir, mod.where), error).data });
    }
  }

  const sources = result.mods.filter((mod) => mod.form === 'source');
  // A built mod inside its own source folder is skipped, as repositories often keep an old build there.
  result.mods = result.mods.filter(
    (mod) =>
      mod.form === 'source' ||
      !sources.some(
        ({ where, source }) => liesIn(where, mod.where) && source.recipe.info.id === mod.source.recipe.info.id,
      ),
  );
  const taken = new Set(
    result.mods.flatMap((mod) => (mod.form === 'ready' ? mod.source.files.map((f) => f.path) : [])),
  );
  const { archives, failures, parts } = archivesAmong(
    dir,
    (only ? [only] : files.map((file) => file.path).filter(mayBeArchive)).filter(
      (path) => !taken.has(path) && !sources.some(({ where }) => liesIn(where, path)),
    ),
  );
  return {
    mods: result.mods,
    // What a game cannot read as its own zip may still be a download that holds one.
    failures: [...result.failures.filter(({ where }) => !parts.includes(where)), ...failures],
    archives,
    leftOut: only ? [] : unusedFiles(files, result.mods, [...parts, ...result.failures.map(({ where }) => where)]),
  };
}

/** The one source in a folder, which may be a repository that holds it deeper down. */
export function readSingleSource({ game, folder, ours }: { game: GameRef; folder: string; ours: string[] }): Source {
  requireFolder(folder);
  const files = walkDownload(folder, ours);
  const places = gameOf(game)
    .build.find(folderTree(folder, basename(folder), files), false)
    .flatMap((mod) => (mod.form === 'source' ? [mod.where] : []));
  if (places.length > 1 && !places.includes('')) {
    throw new UserError(`it holds several mods; choose one of ${places.join(', ')}`, { file: folder });
  }
  const where = places.includes('') ? '' : (places[0] ?? '');
  const dir = join(folder, where);
  try {
    return sourceAmong({ game, dir, ours }, files, where);
  } catch (error) {
    throw inFolder(dir, error);
  }
}
