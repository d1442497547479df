import { mkdtemp, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { type ErrorData, toErrorData, UserError } from '../../../shared/errors.ts';
import { LIMITS } from '../../formats/limits.ts';
import { plainName } from '../../games/kit/names.ts';
import { some } from '../../games/kit/wording.ts';
import { isInside } from '../../platform/paths.ts';
import { archiveStem } from '../archives/split.ts';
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

export interface OpenOptions {
  passwords?: string[];
  /** The download is a folder that somebody may be working in: an author's source, or a mod in the game. */
  isWorkedIn?: boolean;
}

/** Looks for mods at any depth of a file or folder, unpacking into `scratch` on the way. Throws if it finds no sign of one. */
export async function openDownload(
  { pool, home }: Context,
  game: Game,
  download: string,
  scratch: string,
  progress: Progress,
  { passwords, isWorkedIn }: OpenOptions = {},
): Promise<Download> {
  const result: Download = { candidates: [], failures: [], remarks: [] };
  const leftOut: string[] = [];
  let wasUnpacked = false;

  /** `shown` is what the user would call `dir`. */
  const search = async (dir: string, shown: string, name: string, depth: number, only?: string): Promise<void> => {
    const explainFrom = (base: string, whole: string) => (error: ErrorData) => {
      const file = resolve(base, error.file ?? whole);
      return { ...error, file: isInside(dir, file) ? join(shown, relative(dir, file)) : file };
    };
    const found = await pool.run(
      'findMods',
      {
        game: refOf(game),
        dir,
        name,
        only,
        isUnpacked: depth > 0,
        isWorkedIn: isWorkedIn && depth === 0,
        ours: [home],
      },
      progress.signal,
    );
    const inDownload = (path: string): string => relative(download, join(shown, path)).replaceAll('\\', '/');
    for (const path of found.leftOut) leftOut.push(inDownload(path));
    for (const { where, form, source } of found.mods) {
      const explain = explainFrom(source.dir, join(dir, where));
      result.candidates.push({
        download,
        where: inDownload(where),
        source,
        // A ready mod's errors name its files in the package, which the user has never seen.
        explain: (error) => explain(form === 'ready' ? { ...error, file: inputOf(source, error.file) } : error),
      });
    }
    for (const { base, error } of found.failures) result.failures.push(explainFrom(base, '')(error));
    for (const archive of found.archives) {
      if (depth >= LIMITS.nesting) {
        const reason = `it lies within ${LIMITS.nesting} other archives; unpack the outer ones yourself`;
        result.failures.push(explainFrom(dir, archive)({ code: 'failed', reason }));
        continue;
      }
      progress.report(`Unpacking ${basename(archive)}`);
      const unpacked = await mkdtemp(join(scratch, 'a'));
      try {
        const input = { file: join(dir, archive), dir: unpacked, passwords };
        const warnings = await pool.run('extractArchive', input, progress.signal);
        result.remarks.push(...warnings.map((warning) => `${basename(archive)}: ${warning}`));
      } catch (error) {
        progress.signal.throwIfAborted();
        result.failures.push(explainFrom(dir, archive)(toErrorData(error)));
        continue;
      }
      wasUnpacked = true;
      await search(unpacked, join(shown, archive), plainName(archiveStem(archive)), depth + 1);
    }
  };

  const stats = await stat(download);
  if (stats.isDirectory()) await search(download, download, basename(download), 0);
  else await search(dirname(download), dirname(download), plainName(archiveStem(download)), 0, basename(download));

  if (leftOut.length > 0) {
    const [were, them] = leftOut.length === 1 ? ['was', 'it'] : ['were', 'them'];
    result.remarks.push(`${basename(download)}: ${some(leftOut)} ${were} left out, as no mod there uses ${them}.`);
  }
  if (result.candidates.length + result.failures.length > 0) return result;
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
