import type { Call, Expression, LuaNode } from '../../formats/lua/ast.ts';
import { returnedKinds } from '../../formats/lua/modules.ts';
import { globalName } from '../../formats/lua/query.ts';
import { walk } from '../../formats/lua/walk.ts';
import type { Finding } from '../contract/index.ts';
import type { Script } from './lua.ts';
import { finding } from './rules.ts';

/** The value that this node needs to be a table or a function. */
function usedBy(node: LuaNode): Expression | undefined {
  if (node.kind === 'index') return node.object;
  if (node.kind !== 'call') return undefined;
  return /^i?pairs$/.test(globalName(node.callee) ?? '') ? node.args[0] : node.callee;
}

/** For the shared rule `script-returns-nothing`. Nothing is found for a script that returns something. */
export function checkReturns(loaded: Script, { path: file }: Script, line: number): Finding[] {
  const kinds = returnedKinds(loaded.chunk, loaded.resolver);
  if (kinds.length === 0 || kinds.some((kind) => kind !== 'nil')) return [];
  const message = `This uses what ${loaded.path} returns, but that script returns nothing, so it fails here.`;
  return [
    finding('script-returns-nothing', message, { file, line, fix: 'End that script with "return" and its table.' }),
  ];
}

/** Where a script uses the result of another that has none. `loadedBy` gives the mod's script that a call loads. */
export function checkLoadedValues(script: Script, loadedBy: (call: Call) => Script | undefined): Finding[] {
  const firstUses = new Map<Script, number>();
  walk(script.chunk, (node) => {
    const source = script.resolver.definition(usedBy(node));
    const loaded = source?.kind === 'call' && loadedBy(source);
    if (loaded && !firstUses.has(loaded)) firstUses.set(loaded, node.line);
  });
  return [...firstUses].flatMap(([loaded, line]) => checkReturns(loaded, script, line));
}
