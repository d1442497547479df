import { mkdtemp, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import type { Output } from '../../../shared/api.ts';
import { type ErrorData, toErrorData } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import { isInside } from '../../platform/paths.ts';
import { discard } from '../../platform/scratch.ts';
import { readLatestBuild } from '../../store/builds.ts';
import { saveSetup } from '../../store/games.ts';
import { readResolutions } from '../../store/resolutions.ts';
import { linkedMods } from '../build/linked.ts';
import { computeConflicts } from '../conflicts/list.ts';
import { modSetOf } from '../conflicts/mod-set.ts';
import { withMergeSafety } from '../conflicts/safe-merge.ts';
import { Context } from '../context.ts';
import type { Game } from '../game.ts';
import { libraryOf } from '../library/mods.ts';
import { Installer } from '../library/offers.ts';
import { finding } from '../rules.ts';
import { fatalClashes } from './fatal-clashes.ts';

const SEVERITIES = ['error', 'warning', 'note'];

/** Sorts the worst first and drops repeats, as the build and the index may both report one mistake. */
export function uniqueBySeverity(findings: Finding[]): Finding[] {
  const unique = new Map(findings.map((it) => [JSON.stringify([it.rule, it.mod, it.file, it.line, it.message]), it]));
  return [...unique.values()].sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

function failingBuilds(context: Context, game: Game): Finding[] {
  return linkedMods(context, game).flatMap((mod) => {
    const failure = mod.enabled ? readLatestBuild(context.db, mod.row)?.error : null;
    if (!failure) return [];
    return finding('build-failed', `${mod.info.name} does not build: ${failure.reason}`, {
      fix: 'Mend the file and save it. Until then the last good build is deployed.',
      mod: mod.id,
      file: failure.file,
      line: failure.line,
    });
  });
}

async function unsafeMerges(context: Context, game: Game): Promise<Finding[]> {
  if (
    !readResolutions(context.db, game.id)
      .values()
      .some(({ choice }) => choice.mode === 'merge')
  )
    return [];
  const conflicts = await withMergeSafety(context, game, await computeConflicts(context, game));
  return conflicts.flatMap(({ id, label, unsafe, reason }) => {
    const fix = `Open the conflict (${id}), and keep the merge or take it back.`;
    return unsafe
      ? finding('merge-unsafe', `The merge of ${label} is in force, but is not safe. ${reason}`, { fix })
      : [];
  });
}

async function problemsOfMods(context: Context, game: Game): Promise<Output<'problems.list'>> {
  const modSet = modSetOf(context, game);
  const disabled = libraryOf(context, game).filter((mod) => !mod.enabled);
  const [result, clashes] = await Promise.all([
    context.pool.run('runChecks', { modSet, disabled, folders: game.folders }),
    fatalClashes(context, game),
  ]);
  return { ...result, findings: uniqueBySeverity([...failingBuilds(context, game), ...result.findings, ...clashes]) };
}

/** The problems of the enabled mods, as they were last built, and of the user's merges. */
export async function findProblems(context: Context, game: Game): Promise<Output<'problems.list'>> {
  const [result, merges] = await Promise.all([problemsOfMods(context, game), unsafeMerges(context, game)]);
  return { ...result, findings: uniqueBySeverity([...result.findings, ...merges]) };
}

/** The errors among the mods' problems, which are shown with a deploy and its status. */
export async function errorsIn(context: Context, game: Game): Promise<Finding[]> {
  return (await problemsOfMods(context, game)).findings.filter(({ severity }) => severity === 'error');
}

function unbuildable(path: string, { reason, file = path, line }: ErrorData): Finding {
  const shown = file !== path && isInside(path, file) ? relative(path, file).replaceAll('\\', '/') : file;
  return finding('build-failed', `It does not build: ${reason}`, { file: shown, line, fix: 'Mend the file.' });
}

/** Checks one mod by installing it into a temporary library, so that it meets the same checks as an installed one. */
export function checkAlone(context: Context, game: Game, path: string): Promise<Finding[]> {
  return context.jobs.run(null, 'Checking', async ({ signal }) => {
    await stat(path);
    const temporary = new Context(await mkdtemp(join(tmpdir(), 'modwright-check-')));
    signal.addEventListener('abort', () => temporary.jobs.stop());
    try {
      saveSetup(temporary.db, game.id, { dir: temporary.home, userDir: null, demo: false });
      const installer = new Installer(temporary);
      const offer = await installer.open(game, [path], { isWorkedIn: true });
      const oneOfEach = new Map(offer.choices.map(({ group, key }) => [group, key]));
      const { failures } = await installer.finish(offer.id, [...oneOfEach.values()]);
      const modSet = modSetOf(temporary, game);
      const { findings } = await temporary.pool.run('runChecks', { modSet, disabled: [], folders: null }, signal);
      // The remedy is dropped, as it would disable a mod in the temporary library.
      const clashes = (await fatalClashes(temporary, game)).map(({ remedy: _, ...finding }) => finding);
      return uniqueBySeverity([...failures.map((failure) => unbuildable(path, failure)), ...findings, ...clashes]);
    } catch (failure) {
      const data = toErrorData(failure);
      if (data.code !== 'failed' || data.stack) throw failure;
      return [unbuildable(path, data)];
    } finally {
      await temporary.close();
      await discard(temporary.home);
    }
  });
}
