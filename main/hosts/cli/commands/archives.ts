import { resolve } from 'node:path';
import type { Command } from 'commander';
import { type OptionFlags, optionsOf, withOptionFlags } from '../game-options.ts';
import type { Terminal } from '../terminal.ts';
import { count, findingLines } from '../text.ts';

interface UnpackFlags {
  output: string;
  game?: string;
  password?: string;
}

export function addArchiveCommands(program: Command, terminal: Terminal): void {
  withOptionFlags(program.command('pack <game> <folder>'))
    .description("build a source folder into the game's archive")
    .requiredOption('-o, --output <file>', 'the archive to write')
    .action(async (game: string, folder: string, { output, ...flags }: OptionFlags & { output: string }) => {
      const result = await terminal.api['archives.pack']({
        game,
        folder: resolve(folder),
        file: resolve(output),
        options: optionsOf(game, flags),
      });
      terminal.warn(...result.warnings.flatMap((warning) => findingLines(warning)));
      terminal.result(
        result,
        result.files.map((file) => `Wrote ${file}`),
      );
    });

  withOptionFlags(program.command('unpack <archive>'))
    .description('extract an archive')
    .requiredOption('-o, --output <dir>', 'the folder to fill')
    .option('--game <game>', "write this game's binary tables and texts as the sources that build them")
    .option('--password <text>', 'for an archive that needs one')
    .action(async (archive: string, { output, game, password, ...flags }: OptionFlags & UnpackFlags) => {
      const options = game ? optionsOf(game, flags) : undefined;
      const result = await terminal.api['archives.unpack']({
        file: resolve(archive),
        dir: resolve(output),
        game,
        options,
        password,
      });
      terminal.warn(...result.warnings.flatMap((warning) => findingLines(warning)));
      terminal.result(result, [`Unpacked ${count(result.files.length, 'file')} into ${resolve(output)}`]);
    });

  program
    .command('inspect <archive>')
    .description("list an archive's entries; the format is found by content")
    .action(async (archive: string) => {
      const listing = await terminal.api['archives.inspect']({ file: resolve(archive) });
      const details = Object.entries(listing.details).map(([name, value]) => `${name} ${value}`);
      terminal.result(listing, [
        [listing.format, ...details, count(listing.entries.length, 'entry', 'entries')].join(', '),
        ...listing.entries.map(({ path, size, ...more }) =>
          [String(size).padStart(12), ...Object.values(more), path].join('  '),
        ),
      ]);
    });
}
