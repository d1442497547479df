import { dirname } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { LaunchParts } from '../../games/contract/index.ts';
import { isFolder } from '../../platform/files.ts';
import type { Machine } from '../../platform/machine.ts';
import { type Command, commandOnPath, isProgram } from '../../platform/programs.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import { prefixAround } from '../../platform/user-folders.ts';
import type { Game, GameFolders } from '../game.ts';
import { installsAt } from './installs.ts';

function findProgram({ platform }: Machine, name: string, { programs }: LaunchParts, dir: string): string {
  const files = [...(programs[platform] ?? []), ...programs.win32].map((path) => spelledOnDisk(dir, path));
  const program = files.find(isProgram);
  if (!program) throw new UserError(`this program starts ${name}, and it is missing`, { file: files[0] });
  return program;
}

function runItself(machine: Machine, program: string, args: string[], { dir, userDir }: GameFolders): Command {
  const cwd = dirname(program);
  if (machine.platform === 'win32' || !/\.exe$/i.test(program)) return { program, args, cwd };
  // In any other prefix the game would not see what was deployed to its user folder.
  const prefix = prefixAround(userDir) ?? prefixAround(dir);
  // Wine quotes arguments itself, and would escape ours.
  const plain = args.map((arg) => arg.replaceAll('"', ''));
  return {
    ...commandOnPath(machine, 'wine', [program, ...plain]),
    cwd,
    ...(prefix && { env: { WINEPREFIX: prefix } }),
  };
}

/**
 * Starts the game through its store if it can, for the store's Proton, sign-in and cloud saves, and otherwise directly.
 */
export async function launchCommand(machine: Machine, game: Game, folders: GameFolders): Promise<Command> {
  const { name, launch } = game;
  const { dir } = folders;
  if (!launch) throw new UserError(`Modwright cannot start ${name}. Deploy, then start it as you usually do.`);
  if (!isFolder(dir)) throw new UserError(`the folder of ${name} is gone; if it moved, add it again`, { file: dir });

  const { args = [], storeArgs = args, direct } = launch;
  const required = direct ? findProgram(machine, name, launch, dir) : null;
  const [install] = direct && machine.platform === 'win32' ? [] : await installsAt(machine, game, dir);
  return (
    install?.command(storeArgs) ??
    runItself(machine, required ?? findProgram(machine, name, launch, dir), args, folders)
  );
}
