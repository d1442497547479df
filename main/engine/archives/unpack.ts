import { basename } from 'node:path';
import type { Output } from '../../../shared/api.ts';
import type { Context } from '../context.ts';
import { type Game, refOf } from '../game.ts';
import { finding } from '../rules.ts';
import { stagingFor } from './staging.ts';

/** With a game, binary files that it can decompile are unpacked as their sources. */
export function unpack(
  { jobs, pool }: Context,
  file: string,
  dir: string,
  game?: Game,
  password?: string,
): Promise<Output<'archives.unpack'>> {
  return jobs.run(null, `Unpacking ${basename(file)}`, ({ signal }) =>
    stagingFor(dir, async (folder) => {
      const remarks = await pool.run(
        'extractArchive',
        { file, dir: folder, passwords: password ? [password] : [] },
        signal,
      );
      const left = game ? await pool.run('decompileFolder', { game: refOf(game), dir: folder }, signal) : [];
      const files = await pool.run('moveExtracted', { from: folder, to: dir });
      return { files, warnings: [...remarks.map((remark) => finding('unpack', remark, { file })), ...left] };
    }),
  );
}
