import type { Expression } from '../../../formats/lua/ast.ts';
import { returnedBy, returnsNoTable } from '../../../formats/lua/modules.ts';
import { findAssignments, findCalls, globalAssignments, globalName } from '../../../formats/lua/query.ts';
import { walk } from '../../../formats/lua/walk.ts';
import type { Finding } from '../../contract/index.ts';
import type { Script } from '../../kit/lua.ts';
import { finding } from '../rules.ts';

export const MODINIT = 'modinit.lua';

const ASSERTED = ['init', 'load'];
const SIM_CONSTRUCTOR_ENTRIES = [
  'earlyInit',
  'lateInit',
  'earlyLoad',
  'lateLoad',
  'unload',
  'earlyUnload',
  'lateUnload',
];

/** Methods that mods call on `modApi`, and that the game's own does not have. */
const SIM_CONSTRUCTOR_METHODS = ['insertUIElements', 'modifyUIElements', 'addNewUIScreen'];
const NO_FUNCTION = ['nil', 'boolean', 'number', 'string', 'table'];

/** The values of `modApi.requirements = ...`, whatever the parameter is called. */
function requirementLists({ chunk, resolver }: Script): Expression[] {
  return findAssignments(chunk).flatMap(({ target, value }) => {
    if (target.kind !== 'index' || target.object.kind !== 'name') return [];
    if (resolver.string(target.key) !== 'requirements' || resolver.definition(target.object)?.kind !== 'name')
      return [];
    return value ?? [];
  });
}

export function requirementsIn(script: Script): { name: string; line: number }[] {
  const { resolver } = script;
  return requirementLists(script).flatMap((list) =>
    [...resolver.members(list).fields.values()].flatMap((entry) => {
      const name = resolver.string(entry);
      return entry && name ? [{ name, line: entry.line }] : [];
    }),
  );
}

export function checkRequirements(script: Script): Finding[] {
  const { path: file, resolver } = script;
  const kindOf = (value: Expression | undefined): string => resolver.definition(value)?.kind ?? '';
  const isWrong = (list: Expression): boolean =>
    ['string', 'number', 'boolean'].includes(kindOf(list)) ||
    [...resolver.members(list).fields.values()].some((entry) => ['number', 'boolean', 'table'].includes(kindOf(entry)));
  const message = "The requirements are not a list of mods' names, so they cannot put this mod after those.";
  const fix = 'Write modApi.requirements = { "Sim Constructor", "Another Mod" }.';
  return requirementLists(script)
    .filter(isWrong)
    .map(({ line }) => finding('requirements-type', message, { file, line, fix }));
}

/** The entry points that the file returns, with their lines. */
function entryPoints({ chunk, resolver }: Script): { lines: Map<unknown, number | null>; complete: boolean } {
  const returned = returnedBy(chunk);
  const { fields, complete } = resolver.members(returned);
  // `init = init` with no such function is nil. A file that is included may still define a global of that name.
  const defined = new Set(globalAssignments(chunk).map(({ name }) => name));
  const lines = new Map<unknown, number | null>();
  for (const [key, value] of fields) {
    const global = value && globalName(value);
    const isUndefined = global === key && !defined.has(global);
    if (!isUndefined && !NO_FUNCTION.includes(resolver.definition(value)?.kind ?? ''))
      lines.set(key, value?.line ?? null);
  }
  return { lines, complete: complete || returnsNoTable(chunk, resolver) };
}

/** The first call of a method of Sim Constructor that the script neither defines nor asks for first. */
function extendedCallLine({ chunk }: Script): number | undefined {
  const named = new Set<string>();
  walk(chunk, (node) => {
    if (node.kind === 'string') named.add(node.value);
  });
  return findCalls(chunk).find(({ method = '' }) => SIM_CONSTRUCTOR_METHODS.includes(method) && !named.has(method))
    ?.line;
}

/** Where the mod returns an entry point or calls a method that only Sim Constructor has; undefined if it does not. */
export function simConstructorLine(script: Script): number | null | undefined {
  const { lines } = entryPoints(script);
  const entry = SIM_CONSTRUCTOR_ENTRIES.find((name) => lines.has(name));
  return entry ? lines.get(entry) : extendedCallLine(script);
}

export function checkEntryPoints(script: Script): Finding[] {
  const { lines, complete } = entryPoints(script);
  return ASSERTED.filter((name) => complete && !lines.has(name)).map((name) =>
    finding('entry-point-missing', `${MODINIT} returns no "${name}" function, so the game stops when it starts.`, {
      file: script.path,
      line: script.chunk.body.at(-1)?.line,
      fix: `Define ${name}, even if empty, and end the file with: return { init = init, load = load }`,
    }),
  );
}
