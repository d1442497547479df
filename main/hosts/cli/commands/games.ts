import { resolve } from 'node:path';
import { Argument, type Command } from 'commander';
import type { Input } from '../../../../shared/api.ts';
import type { GameSummary } from '../../../../shared/model.ts';
import { isFolder } from '../../../platform/files.ts';
import { type OptionFlags, optionsOf, withOptionFlags } from '../game-options.ts';
import type { Terminal } from '../terminal.ts';
import { findingLinesAmong, keptLines, table } from '../text.ts';

const splitList = (list: string): string[] =>
  list
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

function noticeLines({ id: game, notice, noticeOption, options }: GameSummary): string[] {
  const option = options.find(({ id }) => id === noticeOption);
  return [
    ...(notice ? [notice] : []),
    ...(option?.downloadUrl ? [`  modwright game download ${game} ${option.id}`] : []),
    ...(option ? [`  modwright game options ${game} --option ${option.id}=<${option.type}>`] : []),
  ];
}

export function addGameCommands(program: Command, terminal: Terminal): void {
  const command = program.command('game').description('add, list and remove games');

  command
    .command('list')
    .description('the supported games, and where the added ones are')
    .action(async () => {
      const { games, faults } = await terminal.api['games.list']({});
      terminal.warn(...faults);
      const rows = games.map(({ id, name, setup }) => [
        id,
        name,
        setup ? `${setup.dir}${setup.demo ? ' (demo)' : ''}` : 'not added',
      ]);
      terminal.result({ games, faults }, table(rows));
    });

  command
    .command('define <name>')
    .description('describe a game that is not built in, so that it can be added')
    .requiredOption('--mods-dir <dir>', 'where mods go, below the game\'s folder; "." for that folder itself')
    .option(
      '--mods <kind>',
      'what a mod is: folders, files or overlay; by default files with --extensions, else folders',
    )
    .option('--extensions <list>', 'for mods that are single files, such as pak,sig', splitList)
    .option('--wins <end>', 'which end of the list wins a shared file: first, last or none')
    .option('--manifest <file>', 'the file that every mod has, such as manifest.json')
    .option(
      '--private-paths <list>',
      'files and folders that mods never share, such as config.json; "." for all',
      splitList,
    )
    .option('--program <file>', "the program that starts the game, below the game's folder")
    .action(async (name: string, { program, ...keys }: Omit<Input<'games.define'>, 'name'> & { program?: string }) => {
      const defined = await terminal.api['games.define']({ name, ...keys, programs: program ? [program] : undefined });
      terminal.result(defined, [
        `Wrote ${defined.file}`,
        `Add the game with: modwright game add ${defined.id} <folder>`,
      ]);
    });

  withOptionFlags(command.command('add <game> <dir>'))
    .description("add a game, or change an added game's folders")
    .option('--user-dir <dir>', 'the folder where the game keeps mods and settings, if it is not found')
    .option('--force', 'accept a folder that is not recognised')
    .action(
      async (
        game: string,
        dir: string,
        { userDir, force, ...flags }: OptionFlags & { userDir?: string; force?: boolean },
      ) => {
        const folders = { dir: resolve(dir), userDir: userDir && resolve(userDir) };
        const added = await terminal.api['games.add']({ game, ...folders, force, options: optionsOf(game, flags) });
        const chosen = added.setup?.userDir;
        const user = chosen
          ? [`Its user folder is ${chosen}${isFolder(chosen) ? '' : ', which does not exist yet'}`]
          : [];
        terminal.result(added, [`Added ${added.name} at ${added.setup?.dir}`, ...user, ...noticeLines(added)]);
      },
    );

  const showOptions = (summary: GameSummary): void =>
    terminal.result(summary, [
      ...summary.options.flatMap(({ id, value, hint }) => [`${id} = ${value ?? '(not set)'}`, `    ${hint}`]),
      ...(summary.options.length === 0 ? [`${summary.name} has no options.`] : []),
      ...noticeLines(summary),
    ]);

  withOptionFlags(command.command('options <game>'))
    .description("show a game's options, or set them; an empty value clears one")
    .action(async (game: string, flags: OptionFlags) => {
      showOptions(await terminal.api['games.configure']({ game, options: optionsOf(game, flags) }));
    });

  command
    .command('download <game> <option>')
    .description("fetch an option's file, such as a schema")
    .option('--from <url>', 'another address than the usual one')
    .action(async (game: string, option: string, { from }: { from?: string }) => {
      showOptions(await terminal.api['games.download']({ game, option, from }));
    });

  command
    .command('deploy-on-save <game>')
    .addArgument(new Argument('<state>').choices(['on', 'off']))
    .description('whether a save in a linked folder also deploys')
    .action(async (game: string, state: string) => {
      const summary = await terminal.api['games.configure']({ game, deployOnSave: state === 'on' });
      terminal.result(summary, [`Deploy on save is ${state} for ${summary.name}.`]);
    });

  command
    .command('remove <game>')
    .description('purge, then forget the game and its mods')
    .action(async (game: string) => {
      const result = await terminal.api['games.remove']({ game });
      terminal.warn(...findingLinesAmong([], result.findings));
      const isPurged = !result.findings.some(({ rule }) => rule === 'game-missing');
      terminal.result(result, [...keptLines(result), isPurged ? 'Purged and removed.' : 'Removed.']);
    });
}
