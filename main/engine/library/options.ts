import { createWriteStream } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { toErrorData, UserError } from '../../../shared/errors.ts';
import { saveOptions } from '../../store/games.ts';
import type { Context } from '../context.ts';
import { exclusively } from '../exclusive.ts';
import { type Game, refOf } from '../game.ts';
import type { Progress } from '../jobs.ts';
import { optionOf } from './options.task.ts';

const LARGEST_DOWNLOAD = 256 * 1024 * 1024;

/** An empty value clears an option. */
export async function checkOptions({ pool }: Context, game: Game, options: Record<string, string>): Promise<void> {
  for (const [id, value] of Object.entries(options)) {
    optionOf(game, id);
    if (value !== '') await pool.run('validateOption', { game: refOf(game), id, value });
  }
}

export async function setOptions(context: Context, game: Game, options: Record<string, string>): Promise<void> {
  await checkOptions(context, game, options);
  const merged = Object.entries({ ...context.added(game.id).setup.options, ...options });
  saveOptions(context.db, game.id, Object.fromEntries(merged.filter(([, value]) => value !== '')));
  context.changed(game);
}

async function download(url: string, file: string, { signal, report }: Progress): Promise<void> {
  const response = await fetch(url, { signal }).catch(() => {
    signal.throwIfAborted();
    throw new UserError('it cannot be reached; check your connection', { file: url });
  });
  if (!response.ok || !response.body) throw new UserError(`the server answered ${response.status}`, { file: url });
  const { body } = response;
  const total = Number(response.headers.get('content-length'));
  async function* counted(): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const chunk of body) {
      done += chunk.length;
      if (done > LARGEST_DOWNLOAD) throw new UserError('it is far larger than it should be', { file: url });
      report('Downloading', done <= total ? done / total : null);
      yield chunk;
    }
  }
  await pipeline(counted(), createWriteStream(file)).catch((error) => {
    signal.throwIfAborted();
    throw toErrorData(error).stack ? new UserError('the download broke off; try again', { file: url }) : error;
  });
}

/** The one thing that Modwright fetches, and only when asked. A bad download leaves the earlier one in place. */
export function downloadOption(context: Context, game: Game, id: string, from?: string): Promise<void> {
  const option = optionOf(game, id);
  if (!option.download) throw new UserError(`${option.label} cannot be downloaded.`, { code: 'usage' });
  const url = from ?? option.download.url;
  const target = join(context.home, 'downloads', option.download.fileName);
  return exclusively(context, game, `Downloading ${option.download.fileName}`, (progress) =>
    context.scratch.within(async (folder) => {
      const file = join(folder, 'download');
      await download(url, file, progress);
      await checkOptions(context, game, { [id]: file }).catch((error) => {
        throw new UserError(toErrorData(error).reason, { file: url });
      });
      await mkdir(dirname(target), { recursive: true });
      await rename(file, target);
      await setOptions(context, game, { [id]: target });
    }),
  );
}
