import { join } from 'node:path';
import type { Finding } from '../../../shared/model.ts';
import type { ModInfo, PackageFile } from '../../games/contract/index.ts';
import { compareText } from '../../platform/paths.ts';
import { queueForCleanup } from '../../store/packages.ts';
import type { BuildDetails } from '../conflicts/index-package.ts';
import type { Context } from '../context.ts';
import { type Game, refOf } from '../game.ts';
import type { Progress } from '../jobs.ts';
import { batches } from '../pool/pool.ts';
import { buildArchive } from './build-archive.ts';
import {
  type BuildCache,
  type PlannedStep,
  recipeHash,
  type Source,
  type StepOutcome,
  type StepResult,
  sizeOfInputs,
  stampsHash,
  stepPlanner,
} from './cache.ts';
import { progressOver } from './progress.ts';

/** Which source file an output was compiled from, and that file's hash at the time. */
export interface CompiledSource {
  output: string;
  path: string;
  hash: string;
}

export interface BuiltPackage extends BuildDetails {
  info: ModInfo;
  files: PackageFile[];
  warnings: Finding[];
  steps: number;
  remade: number;
  cache: BuildCache;
}

/** Builds a recipe's outputs into the store. After a failure, those already stored are queued for cleanup. */
export async function buildPackage(
  context: Context,
  game: Game,
  source: Source,
  { cache = null, mod = null, progress }: { cache?: BuildCache | null; mod?: string | null; progress: Progress },
): Promise<BuiltPackage> {
  const { db, pool, scratch } = context;
  const { dir, recipe } = source;
  const { signal } = progress;
  const planSteps = stepPlanner(source, cache);
  const loose = planSteps(recipe.files);
  const archives = recipe.archives.map((archive) => ({ archive, plannedSteps: planSteps(archive.entries, archive) }));
  const verb = archives.length > 0 ? 'Building' : 'Copying';
  const onDone = progressOver(
    [...loose, ...archives.flatMap(({ plannedSteps }) => plannedSteps)],
    sizeOfInputs,
    (share) => progress.report(`${verb} ${recipe.info.name}`, share, mod),
  );

  const files: PackageFile[] = [];
  const done: (StepOutcome & StepResult & { planned: PlannedStep })[] = [];
  await scratch
    .within(async (folder) => {
      const store = (batch: PlannedStep[]) =>
        pool.run('storeFiles', { game: refOf(game), dir, scratch: folder, batch }, signal);
      for await (const [batch, results] of pool.inOrder(batches(loose, sizeOfInputs), store)) {
        for (const [index, result] of results.entries()) {
          const planned = batch[index] as PlannedStep;
          files.push({ path: planned.step.path, ...result.content });
          done.push({ ...result, planned });
          onDone(planned);
        }
      }
      for (const { archive, plannedSteps } of archives) {
        const file = join(folder, 'archive');
        const entries = await buildArchive(context, { game, dir, archive, plannedSteps, file, signal, onDone });
        const content = await pool.run('storeArchive', file, signal);
        files.push({ path: archive.path, ...content });
        for (const entry of entries) done.push({ ...entry, content });
      }
    })
    .catch((error) => {
      queueForCleanup(
        db,
        files.map((file) => file.hash),
      );
      throw error;
    });

  return {
    dir,
    compiledSources: done
      .filter(({ planned: { step } }) => step.compiler && step.path !== step.inputs[0])
      .map(({ planned: { step }, inputHashes }) => ({
        output: step.path,
        path: step.inputs[0],
        hash: inputHashes[0] ?? '',
      })),
    entries: done.flatMap(({ planned, entry }): BuildDetails['entries'] => (entry ? [[planned.id, entry.hash]] : [])),
    info: recipe.info,
    files: files.sort((a, b) => compareText(a.path, b.path)),
    warnings: [...recipe.warnings, ...done.flatMap((step) => step.warnings)],
    steps: done.length,
    remade: done.filter((step) => !step.reused).length,
    cache: cacheOf(game, source, done),
  };
}

function cacheOf(
  game: Game,
  source: Source,
  done: (StepOutcome & StepResult & { planned: PlannedStep })[],
): BuildCache {
  const hashes = new Map(
    done.flatMap(({ planned, inputHashes }) =>
      planned.inputs.map(({ path }, index) => [path, inputHashes[index]] as const),
    ),
  );
  return {
    recipe: recipeHash(game, source.recipe),
    stamps: stampsHash(game, source.files),
    inputs: source.files.flatMap(({ path, stamp }): BuildCache['inputs'] => {
      const hash = hashes.get(path);
      return stamp && hash ? [[path, stamp, hash]] : [];
    }),
    made: done.map(({ planned, key, warnings, content, entry }) => [planned.id, { key, warnings, content, entry }]),
  };
}
