import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { orFault, UserError } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import { walk } from '../../platform/walk.ts';
import { type GameRef, gameOf } from '../game.ts';
import { finding } from '../rules.ts';

/** Turns the binaries in a folder of our own into the sources that build them. One that cannot be read stays. */
export function decompileFolder({ game, dir }: { game: GameRef; dir: string }): Finding[] {
  const { decompiler } = gameOf(game).build;
  return walk(dir, () => false).flatMap(({ path }) => {
    const source = decompiler?.(path);
    if (!source || existsSync(join(dir, source.path))) return [];
    const bytes = orFault(() => source.from(readFileSync(join(dir, path))));
    if (bytes instanceof UserError)
      return finding('left-binary', `It was left as it is: ${bytes.data.reason.replace(/\.$/, '')}.`, { file: path });
    writeFileSync(join(dir, source.path), bytes);
    rmSync(join(dir, path));
    return [];
  });
}
