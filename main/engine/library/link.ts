import { realpath } from 'node:fs/promises';
import { basename } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { buildPackage } from '../build/build-package.ts';
import { inFolder } from '../build/in-folder.ts';
import { outputFolders, saveBuild } from '../build/linked.ts';
import type { Context } from '../context.ts';
import { disownSourceFiles, keptNotice } from '../deploy/deploy.ts';
import { exclusively } from '../exclusive.ts';
import { type Game, refOf } from '../game.ts';
import { withHistoryEntry } from '../history/entry.ts';
import { buildNotices, type InstallResult } from './install.ts';
import { libraryOf, refuseWhileBisecting } from './mods.ts';
import { addOrUpdateMod, earlierVersion, registerPackage } from './register.ts';

export function link(context: Context, game: Game, folder: string): Promise<InstallResult> {
  return exclusively(context, game, `Linking ${basename(folder)}`, async (progress) => {
    refuseWhileBisecting(context, game);
    const started = { trigger: 'link', startedAt: Date.now() } as const;
    const ours = outputFolders(context, game);
    const source = await context.pool.run(
      'readSingleSource',
      { game: refOf(game), folder: await realpath(folder), ours },
      progress.signal,
    );
    if (ours.includes(source.dir)) {
      throw new UserError('Modwright writes to this folder, so it cannot be a source', { file: source.dir });
    }
    const built = await buildPackage(context, game, source, { progress }).catch((error) =>
      Promise.reject(inFolder(source.dir, error)),
    );
    const library = libraryOf(context, game);
    const existing =
      library.find((mod) => mod.kind === 'linked' && mod.source === source.dir) ??
      earlierVersion(game, library, built.info);
    const stored = await registerPackage(context, game, built, { replaces: existing, progress });

    const kept = existing?.kind === 'linked' ? await disownSourceFiles(context, game, progress) : [];
    const ids: string[] = [];
    withHistoryEntry(context.db, game, 'install', () => {
      const linked = { kind: 'linked', source: source.dir, package: stored, info: built.info } as const;
      const { row, id } = addOrUpdateMod(context.db, game, linked, existing);
      saveBuild(context, row, started, built);
      ids.push(id);
      return `Linked ${built.info.name}`;
    });
    const moved = existing && existing.source !== source.dir;
    const notices = moved ? [`${built.info.name} now comes from this folder, not from ${existing.source}.`] : [];
    kept.push(...(await disownSourceFiles(context, game, progress)));
    return { game, ids, failures: [], notices: [...notices, ...kept.map(keptNotice), ...buildNotices(built)] };
  });
}
