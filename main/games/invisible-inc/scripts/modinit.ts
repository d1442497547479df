import { returnedBy } from '../../../formats/lua/modules.ts';
import { findAssignments, globalAssignments, globalName } from '../../../formats/lua/query.ts';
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

/** The names in `modApi.requirements = { ... }`, whatever the parameter is called. */
export function requirementsIn({ chunk, resolver }: Script): { name: string; line: number }[] {
  return findAssignments(chunk).flatMap(({ target, value }) => {
    if (target.kind !== 'index' || target.object.kind !== 'name') return [];
    if (resolver.string(target.key) !== 'requirements' || resolver.definition(target.object)?.kind !== 'name')
      return [];
    return [...resolver.members(value).fields.values()].flatMap((entry) => {
      const name = resolver.string(entry);
      return entry && name ? [{ name, line: entry.line }] : [];
    });
  });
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
    if (!isUndefined && resolver.constant(value) !== null) lines.set(key, value?.line ?? null);
  }
  const last = chunk.body.at(-1)?.kind;
  return { lines, complete: returned ? complete : last !== 'if' && last !== 'do' };
}

/** Where the mod returns an entry point that only Sim Constructor calls; undefined if it does not. */
export function simConstructorLine(script: Script): number | null | undefined {
  const { lines } = entryPoints(script);
  return lines.get(SIM_CONSTRUCTOR_ENTRIES.find((name) => lines.has(name)));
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
