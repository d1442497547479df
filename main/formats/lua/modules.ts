import type { Call, Chunk, Expression, LuaNode } from './ast.ts';
import { returnsIn } from './flow.ts';
import { findCalls, globalName } from './query.ts';
import type { LuaResolver } from './resolve.ts';
import { walk } from './walk.ts';

export interface ModuleLoad {
  /** The global that does it, such as `require`. */
  loader: string;
  /** Absent when it is computed. */
  module?: string;
  /** Through `pcall`, so the script goes on without it. */
  optional: boolean;
  line: number;
}

/** What a file gives to whoever loads it. */
export function returnedBy(chunk: Chunk): Expression | undefined {
  const last = chunk.body.at(-1);
  return last?.kind === 'return' ? last.values[0] : undefined;
}

/** The kinds of expression that the file may return, with `nil` for none. Empty where it exports in another way. */
export function returnedKinds(chunk: Chunk, resolver: LuaResolver): Expression['kind'][] {
  if (findCalls(chunk, 'module').length > 0) return [];
  const kinds = returnsIn(chunk).map(({ values: [value] }) => resolver.definition(value)?.kind ?? 'nil');
  return kinds.length > 0 ? kinds : ['nil'];
}

/** True only where that is sure. */
export function returnsNoTable(chunk: Chunk, resolver: LuaResolver): boolean {
  const kinds = returnedKinds(chunk, resolver);
  return kinds.length > 0 && kinds.every((kind) => ['nil', 'boolean', 'number', 'string', 'function'].includes(kind));
}

/** The call as a use of one of `loaders`: direct, under another name, or as `pcall(require, 'x')`. */
export function loadIn(call: Call, resolver: LuaResolver, loaders: string[]): ModuleLoad | undefined {
  const optional = globalName(call.callee) === 'pcall';
  const [callee, argument] = optional ? call.args : [call.callee, ...call.args];
  if (!callee || call.method) return undefined;
  const loader = globalName(callee) ?? resolver.originalName(callee);
  if (!loaders.includes(loader)) return undefined;
  // A bundler writes a `require` of its own, whose names are no files.
  const isOwn = resolver.definition(callee)?.kind === 'function';
  return { loader, module: isOwn ? undefined : resolver.string(argument), optional, line: call.line };
}

/** Every use of `loaders`. One that is handed on as a value counts as a computed load, as anything may come of it. */
export function moduleLoads(chunk: Chunk, resolver: LuaResolver, loaders: string[]): ModuleLoad[] {
  const loads: ModuleLoad[] = [];
  const understood = new Set<LuaNode | undefined>();
  walk(chunk, (node) => {
    const load = node.kind === 'call' && loadIn(node, resolver, loaders);
    if (load) {
      loads.push(load);
      understood.add(load.optional ? node.args[0] : node.callee);
    } else if (node.kind === 'local') {
      for (const value of node.values) understood.add(value);
    } else if (node.kind === 'name' && !node.local && loaders.includes(node.name) && !understood.has(node)) {
      loads.push({ loader: node.name, optional: false, line: node.line });
    }
  });
  return loads;
}
