import { toErrorData } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import type { NamedMod } from '../../games/contract/index.ts';
import type { ContentStore } from '../../store/contents.ts';
import { readPackageIndex } from '../../store/packages.ts';
import { type Setting, Workbench } from '../conflicts/workbench.ts';
import type { GameFolders } from '../game.ts';
import { finding } from '../rules.ts';

/** A check that trips over one odd mod must not take the list and the deploy button with it. */
function checkAcross(bench: Workbench, disabled: NamedMod[], folders: GameFolders | null): Finding[] {
  try {
    return bench.game.check?.(bench.context(disabled, folders)) ?? [];
  } catch (failure) {
    const { reason, file } = toErrorData(failure);
    return [finding('check-failed', `The mods could not be checked together: ${reason}`, { file })];
  }
}

/** From what was stored when the mods were indexed: none of their files is opened. */
export function runChecks(
  { setting, disabled, folders }: { setting: Setting; disabled: NamedMod[]; folders: GameFolders | null },
  contents: ContentStore,
): { findings: Finding[]; baseData: boolean } {
  using bench = new Workbench(setting, contents);
  const findings = [
    ...setting.mods.flatMap(({ id, package: stored }) =>
      readPackageIndex(bench.db, stored).findings.map((finding) => ({ ...finding, mod: id })),
    ),
    ...checkAcross(bench, disabled, folders),
  ];
  const { fault, files } = bench.base;
  if (fault) {
    const message = `The game's own data cannot be read, so less was checked: ${fault.reason}.`;
    findings.push(
      finding('base-unreadable', message, { file: fault.file, fix: "Verify the game's files in its store." }),
    );
  }
  return { findings, baseData: !bench.game.records?.base || (files.length > 0 && !fault) };
}
