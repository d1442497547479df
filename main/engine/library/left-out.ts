import { isPaperwork } from '../../games/kit/folder-game.ts';
import { folderOf, nameOf } from '../../platform/paths.ts';
import { inputsOf, type Source } from '../build/cache.ts';
import type { FindResult } from './find.task.ts';

/** Documents, a mod page's pictures, and the list that BG3 Mod Manager puts beside a pak. */
const FOR_PEOPLE =
  /\.(md|pdf|url)$|(^|\.)info\.json$|^(preview|screenshot|thumb(nail)?|icon|logo|cover|banner)[^.]*\.(png|jpe?g|gif|webp)$/i;

/** The files that a build reads, and those that it warns of by itself. */
function mentionedBy({ recipe }: Source): string[] {
  const warned = recipe.warnings.flatMap(({ severity, file }) => (file && severity !== 'note' ? file : []));
  return [...inputsOf(recipe), ...warned];
}

/** The files of a download that would be dropped unsaid. The user hears of the files and folders in `told` anyway. */
export function unusedFiles(files: { path: string }[], mods: FindResult['mods'], told: string[]): string[] {
  const covered = new Set(told);
  for (const { form, where, source } of mods)
    for (const path of mentionedBy(source)) covered.add(form === 'source' && where ? `${where}/${path}` : path);
  const isCovered = (path: string): boolean => covered.has(path) || (path !== '' && isCovered(folderOf(path)));
  const isForPeople = (name: string): boolean => isPaperwork(name) || FOR_PEOPLE.test(name);
  return files.flatMap(({ path }) => (isCovered(path) || isForPeople(nameOf(path)) ? [] : path));
}
