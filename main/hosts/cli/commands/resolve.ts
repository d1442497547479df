import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { UserError } from '../../../../shared/errors.ts';
import type { Resolution } from '../../../../shared/model.ts';
import { conflictLines } from '../conflict-text.ts';
import type { Terminal } from '../terminal.ts';
import { count, modLines, table } from '../text.ts';
import { modNames } from './conflicts.ts';

type Picks = Record<string, string | null>;

interface Options {
  merge?: boolean;
  use?: string;
  field?: Picks;
  prefer?: string;
  accept?: boolean;
  keepBoth?: boolean;
  reset?: boolean;
  dryRun?: boolean;
}

function addPick(text: string, picks: Picks = {}): Picks {
  const [, field, mod] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!field || !mod) throw new InvalidArgumentError('Write it as <field>=<mod>, or <field>=base.');
  return { ...picks, [field]: mod === 'base' ? null : mod };
}

async function resolveAll(terminal: Terminal, game: string, { merge, dryRun }: Options): Promise<void> {
  const { api } = terminal;
  if (!merge) return terminal.result(await api['conflicts.reset']({ game }), ['Every choice was taken back.']);
  const result = await api['conflicts.mergeAll']({ game, dryRun });
  const merged = new Set(result.merged);
  const left = result.conflicts.filter(
    ({ id, identical, resolved, unsafe }) => unsafe || (!identical && !resolved && !merged.has(id)),
  );
  const byId = new Map(result.conflicts.map((conflict) => [conflict.id, conflict]));
  const nameOf = await modNames(api, game);
  terminal.result(result, [
    ...result.changes.flatMap(({ conflict: id, fields }) => [
      `${id}  ${byId.get(id)?.kindLabel}: ${byId.get(id)?.label}`,
      ...(fields.length > 0 ? fields : ['The game gets this already.']).map((line) => `    ${line}`),
    ]),
    `${dryRun ? 'Would merge' : 'Merged'} ${count(merged.size, 'conflict')}${result.partly.length > 0 ? `, and ${result.partly.length} in part` : ''}.`,
    ...(left.length > 0 ? ['Left for you to decide:', ...left.flatMap((it) => conflictLines(it, nameOf))] : []),
  ]);
}

async function resolveOne(terminal: Terminal, game: string, conflict: string, options: Options): Promise<void> {
  const { api } = terminal;
  if (options.prefer) {
    const result = await api['conflicts.prefer']({ game, conflict, mod: options.prefer });
    return terminal.result(result, modLines(result.mods));
  }
  const before = (await api['conflicts.open']({ game, conflict })).conflict.resolution;
  const picks = options.field ? { ...(before?.mode === 'merge' ? before.picks : {}), ...options.field } : {};
  let resolution: Resolution | null = { mode: 'merge', picks };
  if (options.use) resolution = { mode: 'use', mod: options.use };
  if (options.keepBoth) resolution = { mode: 'both' };
  if (options.accept) resolution = { mode: 'accept' };
  if (options.reset) resolution = null;
  const result = await api['conflicts.resolve']({ game, conflict, resolution });
  const { summary, conflict: after } = await api['conflicts.open']({ game, conflict });
  const isDoubtful = after.resolution?.mode === 'merge' && after.reason;
  terminal.result(result, [summary, ...(isDoubtful ? [`This merge is not safe. ${after.reason}`] : [])]);
}

export function addResolveCommands(program: Command, terminal: Terminal): void {
  program
    .command('resolve <game> [conflict]')
    .description('choose what happens in a conflict; the next deploy applies it')
    .option('--merge', 'merge it, or with no id, all that is safe')
    .option('--dry-run', 'with --merge and no id: show what would be merged, and why the rest would not')
    .option('--use <mod>', "use this mod's version")
    .option('--field <field=mod>', 'merge, with this field from this mod or from "base"; repeatable', addPick)
    .option('--keep-both', "where two mods made up one key, give one mod's thing a new key")
    .option('--prefer <mod>', 'move this mod just far enough to win')
    .option('--accept', 'leave it as it is')
    .option('--reset', 'take the choice back, or with no id, every choice')
    .action(async (game: string, conflict: string | undefined, options: Options) => {
      const { merge, use, field, keepBoth, prefer, accept, reset } = options;
      if ([merge || field, use, keepBoth, prefer, accept, reset].filter(Boolean).length !== 1) {
        throw new UserError('Give one of --merge, --use, --field, --keep-both, --prefer, --accept and --reset.', {
          code: 'usage',
        });
      }
      if (options.dryRun && (conflict || !merge))
        throw new UserError('--dry-run goes with --merge and no id. "conflicts" with an id shows one merge.', {
          code: 'usage',
        });
      if (conflict) return resolveOne(terminal, game, conflict, options);
      if (field || !(merge || reset)) throw new UserError('Name the conflict by its id.', { code: 'usage' });
      return resolveAll(terminal, game, options);
    });

  program
    .command('patch <game>')
    .description('what the generated patch holds')
    .option('-o, --output <path>', 'export it as a mod, to a file or into a folder')
    .action(async (game: string, { output }: { output?: string }) => {
      if (output) {
        const result = await terminal.api['patch.export']({ game, path: resolve(output) });
        return terminal.result(
          result,
          result.files.map((file) => `Wrote ${file}`),
        );
      }
      const result = await terminal.api['patch.get']({ game });
      terminal.result(result, [
        ...(result.patch
          ? table(result.patch.records.map(({ kindLabel, label }) => [kindLabel, label]))
          : ['There is no patch.']),
        ...(result.stale ? ['The mods have changed; the next deploy rebuilds it.'] : []),
      ]);
    });
}
