import { pathKey } from '../../../platform/paths.ts';
import type { Base, CheckContext, CheckedMod, Finding } from '../../contract/index.ts';
import { isInMaps, isStartupScript } from '../build/paths.ts';
import { listInstalled, mountAll } from '../deploy/installed.ts';
import type { Heroes5Data } from '../manifest.ts';
import { ENUMS, SCRIPT } from '../records/base.ts';
import { TYPES } from '../records/xdb.ts';
import { finding } from '../rules.ts';
import { type Edition, isShipped, targetOf } from '../setup.ts';
import type { Facts } from './facts.ts';
import { ABSENT_FUNCTIONS } from './functions.ts';
import { checkNames } from './names.ts';

type Context = CheckContext<Heroes5Data, Facts>;
type Mod = CheckedMod<Heroes5Data, Facts>;

/** Large mods that others build on are often installed by hand, so their scripts count too. */
function scriptsInstalledByHand({ folders, mods, disabled }: Context, edition: Edition): Set<string> {
  const ours = new Set([...mods, ...disabled].map(({ info }) => pathKey(targetOf(info.data, edition))));
  const archives = (folders ? listInstalled(folders.game, edition) : []).filter(
    ({ path }) => !isShipped(path) && !ours.has(pathKey(path)),
  );
  const keys = mountAll(archives).mounted.flatMap(({ archive }) => [...archive.entries.keys()]);
  return new Set(keys.filter((key) => key.endsWith('.lua')));
}

function checkScriptNeeds(context: Context, edition: Edition): Finding[] {
  const { mods, lookup } = context;
  const defined = new Set(mods.flatMap(({ facts }) => facts.defines));
  const isKnown = (key: string): boolean =>
    isStartupScript(key) ||
    lookup.label({ kind: 'file', key }) !== null ||
    lookup.base.get({ kind: SCRIPT, key }) !== null;
  const needy = mods
    .map((mod) => ({
      mod,
      links: mod.facts.links.filter(({ target }) => !isKnown(pathKey(target))),
      wants: mod.facts.wants.filter(({ name }) => !defined.has(name)),
    }))
    .filter(({ links, wants }) => links.length + wants.length > 0);
  if (needy.length === 0) return [];

  const byHand = scriptsInstalledByHand(context, edition);
  const mayBeDefinedByHand = [...byHand].some((key) => !isInMaps(key));
  return needy.flatMap(({ mod, links, wants }) => {
    const missing = Map.groupBy(
      links.filter(({ target }) => !byHand.has(pathKey(target))),
      ({ target }) => pathKey(target),
    );
    const scripts = [...missing.values()].flatMap(([first, ...more]) => {
      if (!first) return [];
      const { target, meant, file, line } = first;
      const isSure =
        lookup.base.knows(SCRIPT) ||
        (mod.info.data.extension === 'h5m' && isInMaps(target) && !/^maps\/scenario\//i.test(target));
      const where = isSure ? 'neither the game nor any mod has it' : 'no enabled mod has it, though the game may';
      const message = `${target} is loaded here${more.length > 0 ? ` and in ${more.length} more` : ''}, but ${where}.`;
      const fix = meant ? `Write /${meant}.` : 'Correct the path, or install the mod that has this script.';
      return [finding('script-missing', message, { milder: !isSure && !meant, mod: mod.id, file, line, fix })];
    });
    // Scripts that we have not seen may define anything.
    const isSure = !mayBeDefinedByHand && links.length === 0;
    const functions = wants.map(({ name, file, line }) => {
      const message = `The game has no function ${name}, and no enabled mod defines it${isSure ? '' : ', though a script from elsewhere may'}.`;
      return finding('lua-no-such-function', message, {
        milder: !isSure,
        mod: mod.id,
        file,
        line,
        fix: ABSENT_FUNCTIONS.get(name),
      });
    });
    return [...scripts, ...functions];
  });
}

function checkEnums({ id, facts }: Mod, base: Base): Finding[] {
  const shipped = facts.enums.length > 0 ? base.get({ kind: ENUMS, key: TYPES })?.row.fields : undefined;
  // A closing count rises with every addition.
  const [first, ...more] = facts.enums.filter(
    ([name, value]) => (shipped?.[name] ?? value) !== value && !/(?:COUNT|_MAX|_LAST)_*$/i.test(name),
  );
  if (!first) return [];
  const [name, value] = first;
  const others = more.length > 0 ? `, and ${more.length} more numbers differ` : '';
  const message = `${name} is ${value} here and ${shipped?.[name]} in the game${others}. Maps and saved games store these numbers.`;
  return [finding('enum-renumbered', message, { mod: id, file: TYPES, fix: 'Add new values at the end only.' })];
}

function checkTableSizes({ id, facts }: Mod, base: Base): Finding[] {
  return facts.rowCounts.flatMap(({ file, rows }) => {
    const cells = Object.keys(base.get({ kind: 'file', key: file })?.row.fields ?? {});
    const shipped = cells.filter((cell) => /^\/objects\/[^/]+$/.test(cell)).length;
    if (shipped === 0 || rows <= shipped) return [];
    const message = `This table has ${rows} rows where the game has ${shipped}. More than that need a patched executable.`;
    return [finding('needs-patched-game', message, { mod: id, file, fix: "Start the game as the mod's author says." })];
  });
}

export function check(context: Context, edition: Edition): Finding[] {
  const { base } = context.lookup;
  return [
    ...checkScriptNeeds(context, edition),
    ...context.mods.flatMap((mod) => [
      ...checkNames(mod, base),
      ...checkEnums(mod, base),
      ...checkTableSizes(mod, base),
    ]),
  ];
}
