import type { Input, Output } from '../../../shared/api.ts';
import { UserError } from '../../../shared/errors.ts';
import { commandText, startDetached } from '../../platform/programs.ts';
import type { Context } from '../context.ts';
import { deploy } from '../deploy/deploy.ts';
import { type Game, refOf } from '../game.ts';
import { log } from '../log.ts';

export async function launch(
  context: Context,
  game: Game,
  options: Omit<Input<'games.launch'>, 'game'>,
): Promise<Output<'games.launch'>> {
  const { demo, dir, userDir } = context.added(game.id).setup;
  if (demo) throw new UserError(`This ${game.name} is the demo, which has no game to start. Add the real one to play.`);
  // The command is worked out before the deploy, so that a game that cannot be started is left unchanged.
  const command = await context.pool.run('planLaunch', { game: refOf(game), folders: { dir, userDir } });

  const deployed = await deploy(context, game, options);
  const failure = deployed.builds.find((build) => build.error)?.error;
  if (failure) {
    const { reason, file, line } = failure;
    throw new UserError(`${game.name} was not started, as a mod does not build: ${reason}`, { file, line });
  }

  if (!options.dryRun) {
    log(context.home, `${game.id} Starting ${commandText(command)}`);
    await startDetached(command);
  }
  return { command: commandText(command), deployed };
}
