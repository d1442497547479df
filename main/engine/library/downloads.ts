import { mkdtemp, stat } from 'node:fs/promises';
import { basename, dirname, join, parse, relative, resolve } from 'node:path';
import { type ErrorData, fromErrorData, toErrorData, UserError } from '../../../shared/errors.ts';
import { LIMITS } from '../../formats/limits.ts';
import { plainName } from '../../games/kit/names.ts';
import { isInside } from '../../platform/paths.ts';
import type { Source } from '../build/cache.ts';
import type { Context } from '../context.ts';
import { type Game, refOf } from '../game.ts';
import type { Progress } from '../jobs.ts';

export interface Candidate {
  download: string;
  where: string;
  source: Source;
  /** Rewrites an error about an unpacked copy so that it names the file the user knows. */
  explain(error: ErrorData): ErrorData;
}

export interface Download {
  candidates: Candidate[];
  /** Parts that could not be read, in a download that holds other mods. */
  failures: ErrorData[];
  remarks: string[];
}

/** Looks for mods at any depth of a file or folder, unpacking into `scratch` on the way. */
export async function openDownload(
  { pool, home }: Context,
  game: Game,
  download: string,
  scratch: string,
  progress: Progress,
): Promise<Download> {
  const result: Download = { candidates: [], failures: [], remarks: [] };
  let wasUnpacked = false;

  /** `shown` is what the user would call `dir`. */
  const search = async (dir: string, shown: string, name: string, depth: number, only?: string): Promise<void> => {
    const explainFrom = (base: string, whole: string) => (error: ErrorData) => {
      const file = resolve(base, error.file ?? whole);
      return { ...error, file: isInside(dir, file) ? join(shown, relative(dir, file)) : file };
    };
    const found = await pool.run(
      'findMods',
      { game: refOf(game), dir, name, only, isUnpacked: depth > 0, ours: [home] },
      progress.signal,
    );
    for (const { where, form, source } of found.mods) {
      const explain = explainFrom(source.dir, join(dir, where));
      result.candidates.push({
        download,
        where: relative(download, join(shown, where)).replaceAll('\\', '/'),
        source,
        // A ready mod's errors name its files in the package, which the user has never seen.
        explain: (error) => explain(form === 'ready' ? { ...error, file: inputOf(source, error.file) } : error),
      });
    }
    for (const { where, base, error } of found.failures) {
      if (!found.archives.includes(where)) result.failures.push(explainFrom(base, '')(error));
    }
    for (const archive of found.archives) {
      if (depth >= LIMITS.nesting) {
        const reason = `it lies within ${LIMITS.nesting} other archives; unpack the outer ones yourself`;
        result.failures.push(explainFrom(dir, archive)({ code: 'failed', reason }));
        continue;
      }
      progress.report(`Unpacking ${basename(archive)}`);
      const unpacked = await mkdtemp(join(scratch, 'a'));
      try {
        result.remarks.push(
          ...(await pool.run('extractArchive', { file: join(dir, archive), dir: unpacked }, progress.signal)),
        );
      } catch (error) {
        progress.signal.throwIfAborted();
        result.failures.push(explainFrom(dir, archive)(toErrorData(error)));
        continue;
      }
      wasUnpacked = true;
      await search(unpacked, join(shown, archive), plainName(parse(archive).name), depth + 1);
    }
  };

  const stats = await stat(download);
  if (stats.isDirectory()) await search(download, download, basename(download), 0);
  else await search(dirname(download), dirname(download), plainName(parse(download).name), 0, basename(download));

  if (result.candidates.length > 0) return result;
  if (result.failures[0]) throw fromErrorData(result.failures[0]);
  // A download that failed leaves an empty file, or an error page under the archive's name.
  if (stats.isFile() && !wasUnpacked && (stats.size === 0 || /\.(zip|7z|rar)$/i.test(download))) {
    const cause = stats.size === 0 ? 'the file is empty' : 'this is not an archive, whatever its name';
    throw new UserError(`${cause}; download it again`, { file: download });
  }
  throw new UserError(`no ${game.name} mod was found in it`, { file: download });
}

function inputOf({ recipe }: Source, file: string | undefined): string | undefined {
  return recipe.files.find((step) => step.path === file)?.inputs[0] ?? file;
}
