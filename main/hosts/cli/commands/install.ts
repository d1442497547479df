import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { Output } from '../../../../shared/api.ts';
import { type ErrorData, errorText, UserError } from '../../../../shared/errors.ts';
import type { Choice, Offer } from '../../../../shared/model.ts';
import { openWithPasswords } from '../../../../shared/passwords.ts';
import type { Terminal } from '../terminal.ts';
import { table } from '../text.ts';

const choiceLines = (choices: Choice[]): string[] =>
  table(choices.map(({ key, name, version, where }) => [`  ${key}.`, name, version, where]));

function matching(choices: Choice[], pick: string): Choice {
  const lower = pick.toLowerCase();
  const exact = choices.filter(({ key, name, where }) => [key, name, where].some((it) => it.toLowerCase() === lower));
  const [match, ...others] =
    exact.length > 0 ? exact : choices.filter(({ where }) => where.toLowerCase().includes(lower));
  if (match && others.length === 0) return match;
  throw new UserError(`"${pick}" matches ${match ? 'several' : 'none'} of the mods on offer.`, { code: 'usage' });
}

/** A person is asked. A script gets every mod, unless some are variants of one. */
async function choose(terminal: Terminal, { choices, needsChoice }: Offer, picks: string[]): Promise<Choice[]> {
  if (picks.length > 0) return picks.map((pick) => matching(choices, pick));
  if (!needsChoice) return choices;
  const hasVariants = new Set(choices.map((choice) => choice.group)).size < choices.length;
  if (terminal.interactive) {
    terminal.warn('There are several mods to choose from:', ...choiceLines(choices));
    const answer = await terminal.ask(`Install which? (numbers${hasVariants ? '' : ', or Enter for all'}) `);
    const numbers = answer.split(/[\s,]+/).filter(Boolean);
    if (numbers.length > 0) return numbers.map((number) => matching(choices, number));
  }
  if (!hasVariants) return choices;
  const offered = choices.map(({ key, where }) => `${key} (${where})`).join(', ');
  throw new UserError(`There are variants of one mod. Choose with --pick: ${offered}.`, { code: 'usage' });
}

/** Opens the downloads, and asks a person for the password of each that needs one. */
async function openAsking(terminal: Terminal, game: string, paths: string[], given: string[]): Promise<Offer> {
  const { api } = terminal;
  const ask = async ({ file, reason }: ErrorData) =>
    terminal.interactive ? terminal.ask(`${file}: ${reason}. Password (or Enter to leave it out): `) : '';
  return openWithPasswords(
    async (passwords) => api['install.open']({ game, paths, passwords: [...passwords, ...given] }),
    async (offer) => api['install.discard']({ offer }),
    ask,
  );
}

/** By key, whether each mod that we are unsure of is an update. Without a person or a flag, the engine decides. */
async function askAboutUpdates(terminal: Terminal, chosen: Choice[], flag?: boolean): Promise<Record<string, boolean>> {
  const isUpdate: Record<string, boolean> = {};
  for (const { key, name, unsure, updates } of chosen) {
    if (!unsure || (flag === undefined && !terminal.interactive)) continue;
    const question = `Is ${name} a new version of ${unsure.name}, from ${unsure.source}?`;
    const answer = flag === undefined ? await terminal.ask(`${question} ${updates === null ? '(y/N)' : '(Y/n)'} `) : '';
    isUpdate[key] = flag ?? (answer.trim() ? /^\s*y/i.test(answer) : updates !== null);
  }
  return isUpdate;
}

interface InstallFlags {
  pick: string[];
  password: string[];
  list?: boolean;
  update?: boolean;
  beside?: boolean;
}

export function addInstallCommands(program: Command, terminal: Terminal): void {
  const report = (verb: string, result: Output<'mods.link'>): void => {
    const done = result.mods.filter((mod) => verb === 'Linked' || mod.kind === 'installed');
    terminal.warn(...result.notices);
    terminal.result(
      result,
      done.map((mod) => `${verb} ${mod.name} ${mod.version}`.trim()),
    );
  };

  program
    .command('install <game> <paths...>')
    .description('install or update mods from files, archives or folders')
    .option(
      '--pick <mod>',
      'of several, install this one: a number, a name or part of its path; repeatable',
      (pick, picks: string[]) => [...picks, pick],
      [],
    )
    .option(
      '--password <text>',
      'for archives that need one; repeatable',
      (password, passwords: string[]) => [...passwords, password],
      [],
    )
    .addOption(new Option('--update', 'where it is unsure whether a download is an update, it is').conflicts('beside'))
    .option('--beside', 'where it is unsure, it is another mod')
    .option('--list', 'show what the downloads hold, and install nothing')
    .action(async (game: string, paths: string[], { pick, password, list, update, beside }: InstallFlags) => {
      const offer = await openAsking(
        terminal,
        game,
        paths.map((path) => resolve(path)),
        password,
      );
      const { choices, failures } = offer;
      terminal.failed = failures.length > 0;
      if (list) {
        terminal.warn(...failures.map(errorText));
        return terminal.result({ choices, failures }, choiceLines(choices));
      }
      const chosen = await choose(terminal, offer, pick);
      const isUpdate = await askAboutUpdates(terminal, chosen, beside ? false : update);
      const keys = chosen.map((choice) => choice.key);
      const result = await terminal.api['install.finish']({ offer: offer.id, keys, isUpdate });
      terminal.failed = result.failures.length > 0;
      report('Installed', result);
    });

  program
    .command('adopt <game>')
    .description("take the mods that lie in the game into the list, changing nothing in the game's folders")
    .option('--list', 'show them, and adopt nothing')
    .action(async (game: string, { list }: { list?: boolean }) => {
      const NONE = 'There are no mods in the game but those in the list.';
      if (list) {
        const { found } = await terminal.api['mods.unmanaged']({ game });
        const rows = found.map(({ path, enabled }) => [enabled ? 'on' : 'off', path]);
        return terminal.result({ found }, found.length > 0 ? table(rows) : [NONE]);
      }
      const result = await terminal.api['mods.adopt']({ game });
      const lines = result.mods.map(({ name, enabled }) => `Adopted ${name}${enabled ? '' : ' (off)'}`);
      terminal.warn(...result.notices);
      terminal.result(result, lines.length + result.notices.length > 0 ? lines : [NONE]);
    });

  program
    .command('link <game> <folder>')
    .description('add a source folder, which stays in place and is rebuilt when it changes')
    .action(async (game: string, folder: string) => {
      report('Linked', await terminal.api['mods.link']({ game, folder: resolve(folder) }));
    });
}
