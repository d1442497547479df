import type { LuaNode } from '../../../formats/lua/ast.ts';
import { findCalls, globalName } from '../../../formats/lua/query.ts';
import { walk } from '../../../formats/lua/walk.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import type { Script } from '../../kit/lua.ts';
import { checkLoadedValues, checkReturns } from '../../kit/lua-returns.ts';
import { finding } from '../rules.ts';
import { pathBelow, type ScriptAt } from './index.ts';

/** `scripts` holds the files below the folder `scriptsAt`. */
export function missingScripts(script: Script, scripts: FileTree, scriptsAt: string): Finding[] {
  const findings: Finding[] = [];
  const beginnings = new Set<LuaNode>();
  walk(script.chunk, (node) => {
    if (node.kind !== 'binary' || node.operator !== '..') return;
    beginnings.add(node.left);
    const path = beginnings.has(node) ? undefined : pathBelow('scriptPath', node, script);
    if (!path || path.endsWith('/')) return;
    const whole = `${scriptsAt}/${path}`;
    if (scripts.find(`${whole}.lua`) || scripts.find(whole)) return;
    if (scripts.paths.some((other) => pathKey(other).startsWith(`${pathKey(whole)}/`))) return;
    const place = { file: script.path, line: node.line, fix: 'Correct the path, or add the script.' };
    findings.push(finding('script-missing', `The mod has no script ${path.replace(/(\.lua)?$/, '.lua')}.`, place));
  });
  return findings;
}

/** Uses of a script's result where it has none. The game keeps the result of an ability's script as the ability. */
export function missingResults(script: Script, scriptAt: ScriptAt): Finding[] {
  const included = checkLoadedValues(script, ({ callee, args }) =>
    /^(?:include|reinclude|require)$/.test(globalName(callee) ?? '')
      ? scriptAt(pathBelow('scriptPath', args[0], script))
      : undefined,
  );
  const abilities = findCalls(script.chunk).flatMap(({ method, args, line }) => {
    const ability = method === 'addAbilityDef' && scriptAt(pathBelow('scriptPath', args[1], script));
    return ability ? checkReturns(ability, script, line) : [];
  });
  return [...included, ...abilities];
}

export function missingKwads(script: Script, mod: FileTree): Finding[] {
  return findCalls(script.chunk).flatMap(({ member, args, line }) => {
    const path = member === 'MountPackage' ? pathBelow('dataPath', args[0], script) : undefined;
    if (!path || mod.find(path)) return [];
    const message = `${path} is mounted, but the mod does not have it, so art or sound may be missing.`;
    const fix = "Use the mod's released download, or make the file with Klei's KWAD builder.";
    return finding('kwad-missing', message, { file: script.path, line, fix });
  });
}
