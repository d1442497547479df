import type { Chunk, Expression, LuaNode } from '../../../formats/lua/ast.ts';
import { findCalls, globalAssignments, globalName, type NamedCall } from '../../../formats/lua/query.ts';
import { LuaResolver } from '../../../formats/lua/resolve.ts';
import { walk } from '../../../formats/lua/walk.ts';
import { hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim } from '../../contract/index.ts';
import { isStartupScript, linkedPath } from '../build/paths.ts';
import type { Link } from '../checks/facts.ts';
import { GLOBAL_KINDS } from './kinds.ts';

export type Scope = keyof typeof GLOBAL_KINDS;

export interface Script {
  path: string;
  chunk: Chunk;
  /** Calls of globals. `original` is the name after aliases. */
  calls: (NamedCall & { original: string })[];
  loads: Link[];
  /** The globals that it assigns. */
  defines: Set<string>;
  /** Where the mod's startup scripts load it. None for a map's own script. */
  scopes: Set<Scope>;
}

const ENTRY_POINTS: Record<Scope, string[]> = {
  adventure: ['advmap-startup', 'advmap-common', 'events', 'common'],
  combat: ['combat-startup', 'combat-common', 'common'],
};

/** The lines of calls inside `pcall(function() ... end)` and mods' own versions of it: those are allowed to fail. */
function triedLines(calls: NamedCall[]): Set<number> {
  const attempts = calls.filter(({ name }) => /pcall$/i.test(name)).flatMap(({ args }) => args.slice(0, 1));
  return new Set(attempts.flatMap((attempt) => findCalls(attempt).map(({ line }) => line)));
}

function readScript(path: string, chunk: Chunk, shared: LuaResolver): Script {
  const own = new LuaResolver([chunk]);
  const calls = findCalls(chunk).flatMap((call) => {
    if (call.method || call.callee.kind !== 'name') return [];
    const alias = own.definition(call.callee);
    const original = alias?.kind === 'name' && globalName(alias) ? shared.originalName(alias) : '';
    return original ? [{ ...call, original }] : [];
  });
  const tried = triedLines(calls);
  const loads = calls.flatMap(({ original, args, line }): Link[] => {
    // Several startup scripts may each set the alias, and the resolver then leaves it alone.
    const target = /^do[fF]ile$/.test(original) ? own.string(args[0]) : undefined;
    return target ? [{ target: linkedPath(target), file: path, line, optional: tried.has(line) }] : [];
  });
  const defines = new Set(globalAssignments(chunk).map(({ name }) => name));
  return { path, chunk, calls, loads, defines, scopes: new Set() };
}

/** By path key. */
export function traceScripts(chunks: Map<string, Chunk>): Map<string, Script> {
  const shared = new LuaResolver([...chunks].flatMap(([path, chunk]) => (isStartupScript(path) ? [chunk] : [])));
  const scripts = new Map([...chunks].map(([path, chunk]) => [pathKey(path), readScript(path, chunk, shared)]));
  for (const scope of ['adventure', 'combat'] as const) {
    const reached = new Set(ENTRY_POINTS[scope].map((name) => `scripts/${name}.lua`));
    for (const key of reached) {
      scripts.get(key)?.scopes.add(scope);
      for (const { target } of scripts.get(key)?.loads ?? []) reached.add(pathKey(target));
    }
  }
  return scripts;
}

/** A map names its battle scripts in many ways, so for those the file's name has to do. */
export const isForBattles = ({ path, scopes }: Script): boolean =>
  scopes.size > 0 ? !scopes.has('adventure') : /combat|battle/i.test(path.slice(path.lastIndexOf('/') + 1));

function detailOf(node: LuaNode): unknown {
  if (node.kind === 'name') return node.name;
  if (node.kind === 'function') return [node.parameters.map(({ name }) => name), node.body.length];
  if (node.kind === 'call') return [node.method, node.args.length];
  if (node.kind === 'if') return node.clauses.map(({ body }) => body.length);
  if (node.kind === 'table') return node.fields.map(({ key }) => key !== undefined);
  return 'operator' in node ? node.operator : 'value' in node ? node.value : 'body' in node ? node.body.length : null;
}

function signatureOf(value: Expression | undefined): unknown[] {
  const parts: unknown[] = [];
  if (value) walk(value, (node) => void parts.push(node.kind, detailOf(node)));
  return parts;
}

/** What the mod's own scripts define as they load. The startup scripts' definitions meet in their file's conflict. */
export function globalClaims(scripts: Iterable<Script>): Claim[] {
  const claims = new Map<string, Claim>();
  for (const { path, chunk, scopes } of scripts) {
    if (scopes.size === 0 || isStartupScript(path)) continue;
    for (const { name, value, line, inFunction } of globalAssignments(chunk)) {
      if (inFunction) continue;
      const claim = { key: name, value: hashValue(signatureOf(value)), file: path, line, within: path };
      for (const scope of scopes) claims.set(`${scope} ${name}`, { ...claim, kind: GLOBAL_KINDS[scope] });
    }
  }
  return [...claims.values()];
}
