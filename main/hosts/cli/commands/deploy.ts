import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Status } from '../../../../shared/model.ts';
import { PATCH_NAME } from '../../../../shared/patch.ts';
import type { Terminal } from '../terminal.ts';
import { changeLines, count, findingLinesAmong, keptLines } from '../text.ts';
import { reportFailures } from './builds.ts';
import { namedFindingLines } from './check.ts';
import { modNames } from './conflicts.ts';

const HEADLINES: Record<Status['state'], string> = {
  clean: 'Up to date: the game has what the list says.',
  pending: 'There are changes to deploy.',
  drifted:
    'Drift: the game\'s files changed outside Modwright. "deploy" puts them right; "keep" leaves your edits in place.',
  interrupted: 'A deploy stopped mid-way. Close the game, and "deploy" will finish it.',
};

export function addDeployCommands(program: Command, terminal: Terminal): void {
  program
    .command('deploy <game>')
    .description('rebuild what is stale, then make the game match the list')
    .option('--dry-run', 'show the plan and leave the game alone')
    .action(async (game: string, { dryRun }: { dryRun?: boolean }) => {
      const result = await terminal.api['deploy.run']({ game, dryRun });
      const { builds, changes, findings } = result;
      terminal.failed = builds.some((build) => build.error);
      const built = reportFailures(terminal, builds);
      terminal.warn(
        ...(await namedFindingLines(
          terminal.api,
          game,
          findings.filter(({ rule }) => rule !== 'build-failed'),
        )),
      );
      const outcome = `${dryRun ? 'Would deploy' : 'Deployed'} ${count(changes.length, 'change')}.`;
      terminal.result(result, [
        ...built,
        ...changeLines(changes),
        ...keptLines(result),
        changes.length > 0 ? outcome : 'Nothing to deploy.',
      ]);
    });

  program
    .command('status <game>')
    .description('what a deploy would do, and what has changed behind our back')
    .action(async (game: string) => {
      const status = await terminal.api['deploy.status']({ game });
      const { mods } = await terminal.api['mods.list']({ game });
      terminal.result(status, [
        status.away
          ? 'The game is not there. Nothing is deployed or purged until it is back.'
          : HEADLINES[status.state],
        ...status.drift.map(
          ({ path, message, turnedOff }) => `${path}: ${message}${turnedOff ? ' "keep" leaves them off.' : ''}`,
        ),
        ...status.edits.map((path) => `${path}: Your own version stands here.`),
        ...status.stale.map((id) => `  rebuild  ${mods.find((mod) => mod.id === id)?.name ?? PATCH_NAME}`),
        ...changeLines(status.changes),
        ...findingLinesAmong(mods, status.findings),
      ]);
    });

  const SETTLING = {
    keep: "keep your changes to deployed files, until the mod's own file changes, and keep mods off that you turned off in the game",
    revert: "put the mod's own files back; your versions go to the kept folder",
  };
  for (const action of ['keep', 'revert'] as const) {
    program
      .command(`${action} <game> [files...]`)
      .description(SETTLING[action])
      .action(async (game: string, files: string[]) => {
        const paths =
          files.length > 0
            ? files.map((file) => (existsSync(file) ? realpathSync.native(file) : resolve(file)))
            : undefined;
        const result = await terminal.api['deploy.settle']({ game, action, paths });
        const done =
          action === 'keep'
            ? (await terminal.api['deploy.status']({ game })).edits.map((path) => `Kept your ${path}`)
            : changeLines(result.changes);
        const nameOf = result.disabled.length > 0 ? await modNames(terminal.api, game) : String;
        done.push(...result.disabled.map((id) => `${nameOf(id)} is now off in the list too.`));
        terminal.result(result, done.length > 0 ? [...done, ...keptLines(result)] : ['No deployed file was changed.']);
      });
  }

  program
    .command('purge <game>')
    .description("take everything of ours out of the game's folders, and put back what was there")
    .action(async (game: string) => {
      const result = await terminal.api['deploy.purge']({ game });
      terminal.warn(...findingLinesAmong([], result.findings));
      const outcome = result.changes.length > 0 ? 'Purged.' : 'Nothing is deployed.';
      terminal.result(result, [...changeLines(result.changes), ...keptLines(result), outcome]);
    });
}
