import type { Index, Statement } from '../../../formats/lua/ast.ts';
import { returnsIn } from '../../../formats/lua/flow.ts';
import { globalReads, isTested } from '../../../formats/lua/globals.ts';
import { dottedName, findAssignments, findCalls, globalName } from '../../../formats/lua/query.ts';
import { walk } from '../../../formats/lua/walk.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Script } from '../../kit/lua.ts';
import { definedIn, findSlips, meantAmong, type Slip } from '../../kit/lua-slips.ts';
import { EXTENDER_GLOBALS, EXTENDER_MODULES, GAME_CALLBACKS, GAME_GLOBALS, LIBRARIES } from './game-names.ts';
import type { Trace } from './loads.ts';

/** Where a mod relies on a name that neither it nor the game defines. */
export interface Use {
  name: string;
  file: string;
  line: number | null;
  /** The mod cannot start without it. */
  certain: boolean;
}

export interface NameFacts {
  /** What shows that the mod needs REPENTOGON. */
  extender?: Use;
  libraries?: Use[];
  /** The libraries that the mod is, or brings with it. */
  provides?: string[];
}

const EXTENDER = 'REPENTOGON';
const KNOWN = [...GAME_GLOBALS, ...EXTENDER_MODULES, ...EXTENDER_GLOBALS, ...LIBRARIES.keys()];

/** The members of `ModCallbacks` that are read, and that neither the game has nor the mod adds. */
function strangeCallbacks(scripts: Script[]): { name: string; file: string; node: Index }[] {
  const added = new Set(scripts.flatMap(({ chunk }) => findAssignments(chunk).map(({ target }) => dottedName(target))));
  return scripts.flatMap(({ path: file, chunk }) => {
    const found: { name: string; file: string; node: Index }[] = [];
    walk(chunk, (node) => {
      if (node.kind !== 'index' || node.key.kind !== 'string' || globalName(node.object) !== 'ModCallbacks') return;
      const name = node.key.value;
      if (!GAME_CALLBACKS.includes(name) && !added.has(dottedName(node))) found.push({ name, file, node });
    });
    return found;
  });
}

/** `if not REPENTOGON then return end`, or the same with `error`. */
function stopsWithoutExtender(statement: Statement): boolean {
  const [first] = statement.kind === 'if' ? statement.clauses : [];
  const test = first?.condition;
  if (!first || !test) return false;
  const isNil = test.kind === 'binary' && test.operator === '==' && test.right.kind === 'nil';
  const absent = test.kind === 'unary' && test.operator === 'not' ? test.operand : isNil ? test.left : undefined;
  if (!absent || globalName(absent) !== EXTENDER) return false;
  return first.body.some((it) => returnsIn(it).length > 0 || (it.kind === 'call' && findCalls(it, 'error').length > 0));
}

/** The slips in a mod's names, and what its names show that it needs. */
export function readNames(all: Script[], { reached, certain, mayRun }: Trace): { slips: Slip[]; facts: NameFacts } {
  const scripts = all.filter(({ path }) => mayRun(path));
  const defined = new Set(scripts.flatMap(({ chunk }) => definedIn(chunk)));
  const reads = scripts.flatMap(({ path: file, chunk }) => globalReads(chunk).map((read) => ({ ...read, file })));
  const tested = new Set(reads.filter(isTested).map(({ node }) => node.name));
  const slips = findSlips(all, { known: KNOWN, listsClasses: true }).filter(
    ({ file, meant }) => mayRun(file) && !EXTENDER_GLOBALS.includes(meant),
  );

  const uses: Use[] = [];
  for (const { name, file, node } of strangeCallbacks(scripts)) {
    const meant = meantAmong(name, GAME_CALLBACKS, true);
    if (meant) slips.push({ name, meant, file, line: node.line });
    else uses.push({ name, file, line: node.line, certain: certain.has(node) });
  }
  const usesOf = (global: string): Use[] =>
    (defined.has(global) || tested.has(global) ? [] : reads)
      .filter(({ node, parent }) => node.name === global && (parent.kind === 'index' || parent.kind === 'call'))
      .map(({ node, file }) => ({ name: global, file, line: node.line, certain: certain.has(node) }));
  uses.push(...EXTENDER_MODULES.flatMap(usesOf));
  const main = scripts.find(({ path }) => pathKey(path) === 'main.lua');
  const stop = main?.chunk.body.find(stopsWithoutExtender);
  if (main && stop) uses.unshift({ name: EXTENDER, file: main.path, line: stop.line, certain: true });

  // A mod that asks whether the extender is there has probably put its other uses behind that question.
  const isAware = reads.some(({ node }) => node.name === EXTENDER);
  const extender = uses.find((use) => use.certain) ?? uses.find(({ file }) => !isAware && reached.has(file));
  const libraries = [...LIBRARIES.keys()];
  return {
    slips,
    facts: {
      extender,
      libraries: libraries.flatMap((name) => usesOf(name).find((use) => use.certain) ?? []),
      provides: libraries.filter((name) => defined.has(name)),
    },
  };
}
