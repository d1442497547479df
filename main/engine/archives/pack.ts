import { mkdir, rename, utimes } from 'node:fs/promises';
import { basename, dirname, extname, join, posix, relative } from 'node:path';
import type { Output } from '../../../shared/api.ts';
import { UserError } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import type { ArchiveOutput, Recipe, Step } from '../../games/contract/index.ts';
import { isFolder } from '../../platform/files.ts';
import { pathKey } from '../../platform/paths.ts';
import { ContentStore } from '../../store/contents.ts';
import { buildArchive } from '../build/build-archive.ts';
import { buildPackage } from '../build/build-package.ts';
import { type Source, sizeOfInputs, stepPlanner } from '../build/cache.ts';
import { inFolder } from '../build/in-folder.ts';
import { progressOver } from '../build/progress.ts';
import { Context } from '../context.ts';
import { type Game, refOf } from '../game.ts';
import type { Progress } from '../jobs.ts';
import { stagingFor } from './staging.ts';

interface Packing {
  context: Context;
  game: Game;
  staging: string;
  progress: Progress;
}

interface Staged {
  moves: [from: string, name: string][];
  warnings: Finding[];
}

/** Picks the output that the given file name asks for. Null means a zip of the whole mod. */
function outputFor({ files, archives }: Recipe, file: string): Step | ArchiveOutput | null {
  const outputs = [...archives, ...files.filter((step) => step.assembler)];
  const extension = extname(file).toLowerCase();
  const namesake = outputs.find(({ path }) => pathKey(posix.basename(path)) === pathKey(basename(file)));
  const isWholeMod =
    files.length === 0 && archives.length === 1 && (extension !== '.zip' || archives[0]?.writer === 'zip');
  if (namesake || isWholeMod) return namesake ?? (archives[0] as ArchiveOutput);
  if (extension === '.zip') return null;
  const [match, ...others] = outputs.filter(({ path }) => extname(path).toLowerCase() === extension);
  if (match && others.length === 0) return match;
  const names = outputs.map(({ path }) => posix.basename(path)).join(', ');
  throw new UserError(`name a .zip for the whole mod${names && `, or one of the files that it builds: ${names}`}`, {
    file,
  });
}

async function stageArchive(
  { context, game, staging, progress }: Packing,
  source: Source,
  archive: ArchiveOutput,
  name: string,
): Promise<Staged> {
  const plannedSteps = stepPlanner(source, null)(archive.entries, archive);
  const onDone = progressOver(plannedSteps, sizeOfInputs, (share) => progress.report(`Building ${name}`, share));
  const job = {
    game,
    dir: source.dir,
    archive,
    plannedSteps,
    file: join(staging, 'archive'),
    onDone,
    signal: progress.signal,
  };
  const entries = await buildArchive(context, job);
  return {
    moves: [[job.file, name]],
    warnings: [...source.recipe.warnings, ...entries.flatMap((entry) => entry.warnings)],
  };
}

/** Builds in a temporary store. The result is `wanted` and the files assembled with it, or with null a zip of all. */
async function stageBuilt(packing: Packing, source: Source, wanted: Step | null, name: string): Promise<Staged> {
  const { game, staging, progress } = packing;
  const alongside = source.recipe.files.filter((step) => step.assembler && step.inputs[0] === wanted?.inputs[0]);
  const recipe = wanted
    ? { ...source.recipe, files: alongside, archives: [] }
    : (game.build.forRelease?.(source.recipe) ?? source.recipe);
  const temporary = new Context(staging);
  const { files, warnings } = await buildPackage(temporary, game, { ...source, recipe }, { progress }).finally(() =>
    temporary.close(),
  );
  const stored = files.map((file) => ({ ...file, at: new ContentStore(staging).path(file) }));
  if (wanted)
    return { moves: stored.map(({ at, path }) => [at, path === wanted.path ? name : posix.basename(path)]), warnings };

  const inputs = stored.map(({ at, size }) => ({ path: relative(staging, at), size, stamp: null, modified: 0 }));
  const entries = stored.map(({ path, at }): Step => ({ path, inputs: [relative(staging, at)] }));
  const zip = { path: name, writer: 'zip', options: {}, entries };
  return stageArchive(packing, { dir: staging, recipe: { ...recipe, warnings }, files: inputs }, zip, name);
}

export function pack(context: Context, game: Game, folder: string, file: string): Promise<Output<'archives.pack'>> {
  return context.jobs.run(null, `Packing ${basename(folder)}`, async (progress) => {
    if (isFolder(file)) throw new UserError('this is a folder; name the archive to write', { file });
    context.pool.warmUp();
    const source = await context.pool.run(
      'readSingleSource',
      { game: refOf(game), folder, ours: [context.home, file] },
      progress.signal,
    );
    const output = outputFor(source.recipe, file);

    return stagingFor(dirname(file), async (staging) => {
      const packing = { context, game, staging, progress };
      const staged =
        output && 'writer' in output
          ? stageArchive(packing, source, output, basename(file))
          : stageBuilt(packing, source, output, basename(file));
      const { moves, warnings } = await staged.catch((error) => Promise.reject(inFolder(source.dir, error)));
      await mkdir(dirname(file), { recursive: true });
      for (const [from, name] of moves) {
        await utimes(from, new Date(), new Date());
        await rename(from, join(dirname(file), name));
      }
      return { files: moves.map(([, name]) => join(dirname(file), name)), warnings };
    });
  });
}
