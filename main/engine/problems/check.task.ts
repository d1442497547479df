import { toErrorData } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import type { NamedMod } from '../../games/contract/index.ts';
import type { ContentStore } from '../../store/contents.ts';
import { readPackageIndex } from '../../store/packages.ts';
import { type ModSet, RecordLookup } from '../conflicts/record-lookup.ts';
import type { GameFolders } from '../game.ts';
import { finding } from '../rules.ts';

/** Runs the game's checks. If one throws, that becomes a finding, so that the list and deploys still work. */
function checkAcross(lookup: RecordLookup, disabled: NamedMod[], folders: GameFolders | null): Finding[] {
  try {
    return lookup.game.check?.(lookup.checkContext(disabled, folders)) ?? [];
  } catch (failure) {
    const { reason, file } = toErrorData(failure);
    return [finding('check-failed', `The mods could not be checked together: ${reason}`, { file })];
  }
}

/** Checks the mods, using what was stored when they were indexed. */
export function runChecks(
  { modSet, disabled, folders }: { modSet: ModSet; disabled: NamedMod[]; folders: GameFolders | null },
  contents: ContentStore,
): { findings: Finding[]; baseData: boolean } {
  using lookup = new RecordLookup(modSet, contents);
  const findings = [
    ...modSet.mods.flatMap(({ id, package: stored }) =>
      readPackageIndex(lookup.db, stored).findings.map((finding) => ({ ...finding, mod: id })),
    ),
    ...checkAcross(lookup, disabled, folders),
  ];
  const { fault, files } = lookup.base;
  if (fault) {
    const message = `The game's own data cannot be read, so less was checked: ${fault.reason}.`;
    findings.push(
      finding('base-unreadable', message, { file: fault.file, fix: "Verify the game's files in its store." }),
    );
  }
  return { findings, baseData: !lookup.game.records?.base || (files.length > 0 && !fault) };
}
