import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import type { Output } from '../../../../shared/api.ts';
import type { Card } from '../../../../shared/card.ts';
import { safeFileName } from '../../../platform/paths.ts';
import type { Terminal } from '../terminal.ts';
import { cardLines, listLines, modLines, table } from '../text.ts';

function savePictures(cards: Card[], dir: string): void {
  mkdirSync(dir, { recursive: true });
  for (const { title, image } of cards) {
    const [, extension, data] = /^data:image\/(\w+)[^,]*;base64,(.*)$/s.exec(image ?? '') ?? [];
    if (data) writeFileSync(join(dir, `${safeFileName(title)}.${extension}`), Buffer.from(data, 'base64'));
  }
}

export function addModCommands(program: Command, terminal: Terminal): void {
  const show = (list: Output<'mods.list'>): void =>
    terminal.result(list, list.mods.length > 0 ? listLines(list) : ['No mods yet. Add some with "install" or "link".']);

  program
    .command('list <game>')
    .description("the mods, in the game's own order")
    .action(async (game: string) => show(await terminal.api['mods.list']({ game })));

  for (const [name, enabled] of [
    ['enable', true],
    ['disable', false],
  ] as const) {
    program
      .command(`${name} <game> <mods...>`)
      .description(`turn mods ${enabled ? 'on' : 'off'}`)
      .action(async (game: string, mods: string[]) =>
        show(await terminal.api['mods.setEnabled']({ game, mods, enabled })),
      );
  }

  program
    .command('order <game> <mods...>')
    .description('move these mods to the front, in this order')
    .action(async (game: string, mods: string[]) => show(await terminal.api['mods.order']({ game, mods })));

  program
    .command('sort <game>')
    .description('put needed mods before those that need them; in Total War, order the rest by name')
    .action(async (game: string) => {
      const result = await terminal.api['mods.sort']({ game });
      const moved = result.mods.filter((mod) => result.moved.includes(mod.id)).map((mod) => mod.name);
      terminal.result(result, [
        ...modLines(result.mods),
        moved.length > 0 ? `Moved ${moved.join(', ')}.` : 'Nothing had to move.',
      ]);
    });

  program
    .command('remove <game> <mods...>')
    .description('take mods out of the library; a linked folder is left as it is')
    .action(async (game: string, mods: string[]) => show(await terminal.api['mods.remove']({ game, mods })));

  program
    .command('show <game> <mod>')
    .description('what a mod adds, as a player would see it: its upgrades, its menus')
    .option('-o, --output <dir>', 'save the pictures there')
    .action(async (game: string, mod: string, { output }: { output?: string }) => {
      const { cards } = await terminal.api['mods.cards']({ game, mod });
      if (output) savePictures(cards, output);
      terminal.result(
        { cards },
        cards.length > 0 ? cards.flatMap(cardLines) : ['There is nothing of this mod to show.'],
      );
    });

  program
    .command('files <game> <mod>')
    .description("a mod's files, with those inside its archives")
    .action(async (game: string, mod: string) => {
      const result = await terminal.api['mods.files']({ game, mod });
      terminal.result(
        result,
        table(result.files.map(({ path, size, archive }) => [archive ? `  ${path}` : path, String(size)])),
      );
    });
}
