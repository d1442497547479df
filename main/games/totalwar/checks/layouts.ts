import type { Finding } from '../../contract/index.ts';
import { some } from '../../kit/wording.ts';
import type { Context } from '../claims/facts.ts';
import { versionInGame } from '../records/base.ts';
import { shortName } from '../records/fragment.ts';
import { finding } from '../rules.ts';
import type { Edition } from '../setup/index.ts';
import type { Loaded } from './loaded.ts';

/** Tables whose layout is not the game's. Each rule speaks once for a mod. */
export function checkLayouts(edition: Edition, { lookup }: Context, loaded: Loaded): Finding[] {
  const differing = loaded(({ layouts }) => layouts ?? []).flatMap((layout) => {
    const current = versionInGame(lookup.base, layout.table);
    return current === null || current === layout.version
      ? []
      : { ...layout, current, isOlder: layout.version < current };
  });
  return [...Map.groupBy(differing, ({ mod, isOlder }) => `${mod} ${isOlder}`).values()].flatMap((group) => {
    const tables = some([
      ...new Set(group.map((it) => `${shortName(it.table)} (version ${it.version}, not ${it.current})`)),
    ]);
    return group.slice(0, 1).map(({ mod, file, isOlder }) => {
      const message = isOlder
        ? `It has tables that are older than the game's, so their rows lack the newer columns: ${tables}.`
        : `It has tables that are not the game's version, and may be made for the other Warhammer: ${tables}.`;
      const fix = `Get a version for today's ${edition.name}, or update the tables with RPFM.`;
      return finding(isOlder ? 'table-outdated' : 'table-other-version', message, { mod, file, fix });
    });
  });
}
