import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { type ErrorData, errorText, toErrorData } from '../../../shared/errors.ts';
import { addAppCommands } from './commands/app.ts';
import { addArchiveCommands } from './commands/archives.ts';
import { addBuildCommands } from './commands/builds.ts';
import { addCheckCommands } from './commands/check.ts';
import { addConflictCommands } from './commands/conflicts.ts';
import { addDeployCommands } from './commands/deploy.ts';
import { addGameCommands } from './commands/games.ts';
import { addHistoryCommands } from './commands/history.ts';
import { addInstallCommands } from './commands/install.ts';
import { addModCommands } from './commands/mods.ts';
import { addNewCommand } from './commands/new.ts';
import { addOrganiseCommands } from './commands/organise.ts';
import { addPlayCommands } from './commands/play.ts';
import { addProfileCommands } from './commands/profiles.ts';
import { addRepakCommand } from './commands/repak.ts';
import { addResolveCommands } from './commands/resolve.ts';
import { addWrapperCommand, withWrapperSpelling } from './commands/wrapper.ts';
import { Terminal } from './terminal.ts';

const COMMAND_GROUPS = [
  addAppCommands,
  addGameCommands,
  addInstallCommands,
  addModCommands,
  addOrganiseCommands,
  addProfileCommands,
  addBuildCommands,
  addConflictCommands,
  addResolveCommands,
  addCheckCommands,
  addDeployCommands,
  addPlayCommands,
  addNewCommand,
  addHistoryCommands,
  addArchiveCommands,
  addRepakCommand,
  addWrapperCommand,
];

/** Returns the exit code: 0, 1 for a failure, 2 for wrong usage. */
export async function run(args: string[]): Promise<number> {
  const program = new Command('modwright')
    .description(manifest.description)
    .version(manifest.version)
    .option('--home <dir>', 'where Modwright keeps its library (or set MODWRIGHT_HOME)')
    .option('--json', 'print one JSON value')
    .exitOverride();
  const terminal = new Terminal(() => program.opts());
  for (const addCommands of COMMAND_GROUPS) addCommands(program, terminal);

  try {
    await program.parseAsync(withWrapperSpelling(args), { from: 'user' });
    return terminal.failed ? 1 : 0;
  } catch (failure) {
    const isParser = failure instanceof CommanderError;
    if (isParser && failure.exitCode === 0) return 0;
    const error: ErrorData = isParser ? { code: 'usage', reason: failure.message } : toErrorData(failure);
    // The parser has already said what is wrong.
    if (!isParser) terminal.warn(`modwright: ${errorText(error)}${hintFor(error)}`);
    if (error.stack) process.stderr.write(`${error.stack}\n`);
    if (args.includes('--json')) terminal.printJson({ error: { ...error, message: errorText(error) } });
    return error.code === 'usage' ? 2 : 1;
  } finally {
    await terminal.close();
  }
}

function hintFor({ code, needsPassword }: ErrorData): string {
  if (needsPassword) return '. The commands install and unpack take it with --password.';
  return code === 'unrecognised' ? ' Add --force to use it anyway.' : '';
}
