import type { Call, LuaNode } from '../../../formats/lua/ast.ts';
import { runOnLoad } from '../../../formats/lua/flow.ts';
import { loadIn, moduleLoads } from '../../../formats/lua/modules.ts';
import { findCalls } from '../../../formats/lua/query.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import { isLua, reachedFrom, type Script } from '../../kit/lua.ts';
import { meantName } from '../../kit/spelling.ts';
import { finding } from '../rules.ts';

const LOADERS = ['require', 'include'];
export const GAME_MODULES = ['json'];
/** Lua's own modules, and those that come with `--luadebug`. */
const BUILT_IN =
  /^(?:coroutine|debug|io|math|os|package|string|table|utf8|enums|json\.lua|main|mobdebug|socket(?:\..*)?)$/;

/** A `require` of a script that the mod lacks. Another mod may have it. */
export interface Foreign {
  module: string;
  file: string;
  line: number;
  fix: string;
}

/** The paths that a module's name may stand for. */
export function pathsFor(module: string): string[] {
  const path = `${module.replace(/[.\\]/g, '/')}.lua`;
  return [path, ...(isLua(module) ? [module, path.replace(/\/lua(?=\.lua$)/i, '')] : []), `resources/scripts/${path}`];
}

/** Which of a mod's scripts load which. */
export function traceLoads(files: FileTree, scripts: Map<string, Script>) {
  const fileOf = (module: string): string | undefined =>
    pathsFor(module).flatMap((it) => files.find(it)?.path ?? [])[0];
  const loads = new Map([...scripts].map(([path, it]) => [path, moduleLoads(it.chunk, it.resolver, LOADERS)]));
  const entries = [files.find('main.lua')?.path ?? []].flat();
  const { reached, complete } = reachedFrom(entries, loads, fileOf);
  const loadedBy = (call: Call, { resolver }: Script): Script | undefined => {
    const load = loadIn(call, resolver, LOADERS);
    return load && !load.optional ? scripts.get(fileOf(load.module ?? '') ?? '') : undefined;
  };

  /** What runs every time that the game starts. */
  const certain = new Set<LuaNode>();
  const started = new Set(entries.flatMap((path) => scripts.get(path) ?? []));
  for (const script of started) {
    for (const node of runOnLoad(script.chunk)) {
      certain.add(node);
      const loaded = node.kind === 'call' && loadedBy(node, script);
      if (loaded) started.add(loaded);
    }
  }
  // Mods keep the example that comes with Dead Sea Scrolls, and never load it.
  const mayRun = (path: string): boolean => reached.has(path) || (!complete && !/(^|\/)examplemod\.lua$/i.test(path));
  return { fileOf, loads, loadedBy, reached, certain, mayRun };
}

export type Trace = ReturnType<typeof traceLoads>;

export function missingScripts(script: Script, files: FileTree, { fileOf, certain }: Trace) {
  const { path: file, chunk, resolver } = script;
  const attempts = findCalls(chunk, 'pcall', 'xpcall').flatMap(({ args }) => resolver.definition(args[0]) ?? []);
  const tried = new Set(attempts.flatMap((attempt) => findCalls(attempt).map(({ callee }) => callee)));
  const findings: Finding[] = [];
  const foreign: Foreign[] = [];
  for (const call of findCalls(chunk)) {
    const { loader, module, optional } = loadIn(call, resolver, LOADERS) ?? {};
    if (!module || optional || tried.has(call.callee) || fileOf(module)) continue;
    if (GAME_MODULES.includes(module) || BUILT_IN.test(module)) continue;
    const own = files.paths.filter(isLua).map((path) => path.slice(0, -'.lua'.length).replaceAll('/', '.'));
    const meant = meantName(module.replaceAll('/', '.'), own);
    const place = { file, line: call.line, fix: meant ? `Write "${meant}".` : 'Correct the name, or add the script.' };
    const isCertain = certain.has(call.callee);
    if (loader === 'include') {
      const message = `The mod has no script "${module}", so this include fails.`;
      findings.push(finding('script-missing', message, { ...place, milder: !isCertain }));
      continue;
    }
    // Behind a condition, a name that is not like the mod's own is another mod's, used if it is there.
    const isLikeOwn = meant || own.some((name) => pathKey(name).startsWith(pathKey(`${module.split(/[./]/)[0]}.`)));
    if (isCertain || isLikeOwn) foreign.push({ module, ...place });
  }
  return { findings, foreign };
}
