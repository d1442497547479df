import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { BUILT_IN } from '../games/registry.ts';
import { resourcePath } from '../platform/resources.ts';
import { readSetup } from '../store/games.ts';
import { pack } from './archives/pack.ts';
import { mergeAll } from './conflicts/resolve.ts';
import type { Context } from './context.ts';
import { deploy } from './deploy/deploy.ts';
import type { Game } from './game.ts';
import { addGame } from './library/games.ts';
import { link } from './library/link.ts';
import type { Installer } from './library/offers.ts';

/** `resources/demo/<game>/demo.json`. Paths are relative to the game's folder in the sandbox. */
interface DemoPlan {
  /** Empty stand-ins for the files by which the game is recognised. */
  markers: string[];
  /** Sources to pack first: the game's own data, and mods that arrive as downloads. */
  pack: { from: string; to: string }[];
  /** Files in the sandbox, by option. */
  fileOptions?: Record<string, string>;
  install: string[];
  link: string[];
}

/** Copies the files that `to` lacks, so the user's edits stay. Node's `cp` cannot read from a packaged app. */
function copyMissing(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) copyMissing(source, target);
    else if (!existsSync(target)) writeFileSync(target, readFileSync(source));
  }
}

async function setUp(
  context: Context,
  installer: Installer,
  bare: Game,
  sandbox: string,
  merge: boolean,
): Promise<void> {
  const resources = resourcePath('demo', bare.id);
  const plan: DemoPlan = JSON.parse(readFileSync(join(resources, 'demo.json'), 'utf8'));
  const at = (path: string): string => join(sandbox, bare.id, path);
  copyMissing(join(resources, 'sandbox'), at(''));
  for (const marker of plan.markers.map(at)) {
    mkdirSync(dirname(marker), { recursive: true });
    writeFileSync(marker, '', { flag: 'a' });
  }
  const options = Object.fromEntries(
    Object.entries(plan.fileOptions ?? {}).map(([option, path]) => [option, at(path)]),
  );
  await addGame(context, bare, { dir: at('game'), userDir: at('user'), demo: true, options });
  const { game } = context.added(bare.id);
  await context.scratch.within(async (sources) => {
    if (plan.pack.length > 0) copyMissing(join(resources, 'packed'), sources);
    for (const { from, to } of plan.pack) await pack(context, game, join(sources, from), at(to));
  });

  const offer = await installer.open(game, plan.install.map(at));
  await installer.finish(
    offer.id,
    offer.choices.map((choice) => choice.key),
  );
  for (const folder of plan.link) await link(context, game, at(folder));
  if (merge) await mergeAll(context, game);
  await deploy(context, game);
}

/** Sets up a sandbox for each game that the user has not really added. Its mods are installed in the ordinary way. */
export async function createDemo(
  context: Context,
  installer: Installer,
  sandbox: string,
  merge: boolean,
  only?: string[],
): Promise<Game[]> {
  const free = (only ?? [...BUILT_IN.keys()])
    .map((id) => context.anyGame(id))
    .filter(
      (game) =>
        existsSync(resourcePath('demo', game.id, 'demo.json')) && readSetup(context.db, game.id)?.demo !== false,
    );
  if (free.length === 0) throw new UserError('Your own games are set up here, and the demo leaves them alone.');
  for (const game of free) await setUp(context, installer, game, sandbox, merge);
  return free;
}
