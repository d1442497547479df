import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { blameFile } from '../../../shared/errors.ts';
import { writeChunks } from '../../platform/files.ts';
import { hashFile } from '../../platform/hash-file.ts';
import type { Content, ContentStore } from '../../store/contents.ts';
import { folderTree } from '../disk.ts';
import type { Game } from '../game.ts';
import { type PlannedStep, reusedOutcome, type StepOutcome, stepKey } from './cache.ts';
import { partOf } from './parts.ts';

/** Runs a step's assembler, which writes one large file in chunks, and stores the result. */
export function assemble(
  game: Game,
  { dir, scratch }: { dir: string; scratch: string },
  planned: PlannedStep,
  contents: ContentStore,
): StepOutcome & { content: Content } {
  const { step, inputs, previous } = planned;
  const changeTimes = (): string =>
    inputs.map(({ path }) => statSync(join(dir, path), { bigint: true }).ctimeNs).join();
  const before = changeTimes();
  const inputHashes = inputs.map(({ path, hash }) => hash ?? hashFile(join(dir, path)));
  const untouched = reusedOutcome(game, planned, null, inputHashes);
  if (untouched && previous && contents.has(previous.content)) return { ...untouched, content: previous.content };
  const file = join(scratch, randomUUID());
  const warnings = blameFile(step.inputs[0], () => {
    const made = partOf(game.build.assemblers, step.assembler as string)(folderTree(dir, '', inputs), step);
    writeChunks(file, made.chunks);
    return made.warnings;
  });
  // If an input was saved meanwhile, the hashes may not describe the result. An empty key stops its reuse.
  return {
    key: changeTimes() === before ? stepKey(game, step, null, inputHashes) : '',
    inputHashes,
    warnings,
    reused: false,
    content: contents.addByMoving(file),
  };
}
