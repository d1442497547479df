import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { errorCode, isFolder } from './files.ts';
import { type Machine, windowsTool } from './machine.ts';

export interface Command {
  program: string;
  /**
   * On Windows these are passed unquoted, as programs read quotes differently. One with a space must hold its own
   * quotes.
   */
  args: string[];
  cwd: string;
  /** Added to our own environment. */
  env?: Record<string, string>;
}

export const isProgram = (file: string): boolean => existsSync(file) && !isFolder(file);

export function onPath({ env }: Machine, name: string): string | undefined {
  const folders = (env.PATH ?? '').split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

export function commandOnPath(machine: Machine, name: string, args: string[]): Command {
  const program = onPath(machine, name);
  if (!program) throw new UserError(`The program "${name}" is needed to start this game, and was not found.`);
  return { program, args, cwd: machine.home };
}

/** Hands a link to the program that registered for it. */
export function linkCommand(machine: Machine, link: string): Command {
  const { platform, env, home } = machine;
  if (platform !== 'win32') return commandOnPath(machine, platform === 'darwin' ? 'open' : 'xdg-open', [link]);
  return { program: windowsTool(env, 'rundll32.exe'), args: ['url.dll,FileProtocolHandler', link], cwd: home };
}

/** The command as text to show the user. It is not safe to give to a shell. */
export function commandText({ program, args, env = {} }: Command): string {
  const quoted = (word: string): string => (/\s/.test(word) && !word.includes('"') ? `"${word}"` : word);
  const variables = Object.entries(env).map(([name, value]) => `${name}=${quoted(value)}`);
  return [...variables, quoted(program), ...args.map(quoted)].join(' ');
}

const START_FAULTS: Record<string, string> = {
  ENOENT: 'it, or a program that it needs, is missing',
  EACCES: process.platform === 'win32' ? 'it may need to run as administrator' : 'it is not marked as executable',
};

/** Starts the program without a shell. It keeps running after Modwright exits. */
export async function startDetached({ program, args, cwd, env }: Command): Promise<void> {
  try {
    const child = spawn(program, args, {
      cwd,
      // ELECTRON_RUN_AS_NODE would make Heroic, an Electron app, start as plain Node.
      env: { ...process.env, ...env, ELECTRON_RUN_AS_NODE: undefined },
      detached: true,
      stdio: 'ignore',
      ...(process.platform === 'win32' && { windowsVerbatimArguments: true, argv0: `"${program}"` }),
    });
    child.unref();
    await once(child, 'spawn');
  } catch (error) {
    const code = errorCode(error) ?? 'no reason was given';
    throw new UserError(`this program would not start: ${START_FAULTS[code] ?? code}`, { file: program });
  }
}
