import { blameFile, UserError } from '../../../shared/errors.ts';
import type { Recipe, Step } from '../../games/contract/index.ts';
import { pathKey, safeSegments } from '../../platform/paths.ts';

function checkSteps(steps: Step[]): void {
  const taken = new Map<string, string>();
  for (const { path, inputs } of steps) {
    const [file] = inputs;
    blameFile(file, () => safeSegments(path));
    const other = taken.get(pathKey(path));
    if (other) {
      throw new UserError(`the game cannot tell this from ${other}, as it ignores letter case; remove one`, { file });
    }
    taken.set(pathKey(path), file);
  }
}

/** Whatever a mod calls its files, they must be safe to write on Windows, and be told apart there. */
export function checkRecipePaths(recipe: Recipe): void {
  checkSteps(recipe.files);
  for (const archive of recipe.archives) {
    safeSegments(archive.path);
    checkSteps(archive.entries);
  }
}
