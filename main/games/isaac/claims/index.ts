import type { Expression } from '../../../formats/lua/ast.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, ClaimKind, ClaimParts, FileTree, ModIndex, ModInfo } from '../../contract/index.ts';
import { fileKind, kindAmong, nameKind } from '../../kit/claims.ts';
import { isLua, readScripts } from '../../kit/lua.ts';
import { checkLoadedValues } from '../../kit/lua-returns.ts';
import { slipFinding } from '../../kit/lua-slips.ts';
import type { IsaacData } from '../manifest.ts';
import { finding } from '../rules.ts';
import { type Core, coreIn, type Start, startsIn } from '../scripts/dss-core.ts';
import { checkMenu, menusIn } from '../scripts/dss-menus.ts';
import { type Foreign, GAME_MODULES, missingScripts, traceLoads } from '../scripts/loads.ts';
import { type NameFacts, readNames, type Use } from '../scripts/names.ts';
import { contentHash, entityClaims, resourceClaims } from './assets.ts';
import { checkLayout } from './layout.ts';
import { checkXml } from './xml.ts';

export interface Facts extends NameFacts {
  starts: Start[];
  /** Lower-case paths. */
  scripts?: string[];
  foreign?: Foreign[];
}

const HUB_MENU = 'Menu';

function indexScripts(files: FileTree, owner: string): ModIndex<Facts> {
  const paths = files.paths.filter(isLua);
  const { scripts, findings } = readScripts(files, paths);
  const trace = traceLoads(files, scripts);
  const { fileOf, loads, loadedBy } = trace;
  const cores = new Map([...scripts].map(([path, script]) => [path, coreIn(script)]));
  const lowersText = [...cores.values()].some((core) => core?.lowersText);

  const claims: Claim[] = [];
  const starts: Start[] = [];
  const foreign: Foreign[] = [];
  for (const [path, script] of scripts) {
    if (!trace.mayRun(path) || cores.get(path)) continue;
    if (trace.reached.has(path)) {
      const missing = missingScripts(script, files, trace);
      findings.push(...missing.findings, ...checkLoadedValues(script, (call) => loadedBy(call, script)));
      foreign.push(...missing.foreign);
    }
    for (const { loader, module } of loads.get(path) ?? []) {
      const file = loader === 'require' && module && !GAME_MODULES.includes(module) && fileOf(module);
      if (file)
        claims.push({ kind: 'module', key: module.replaceAll('/', '.'), value: contentHash(files, file), file });
    }

    const coreFrom = (expression: Expression): Core | undefined => {
      const call = script.resolver.definition(expression);
      return call?.kind === 'call' ? cores.get(loadedBy(call, script)?.path ?? '') : undefined;
    };
    const started = startsIn(script, coreFrom);
    starts.push(...started.starts);
    findings.push(...started.findings);
    for (const menu of menusIn(script)) {
      const place = { file: path, line: menu.line };
      findings.push(...checkMenu(menu, script, lowersText));
      if (menu.name !== undefined) claims.push({ kind: 'dss-menu', key: menu.name, value: owner, ...place });
      if (menu.name !== HUB_MENU) continue;
      const message = `"${HUB_MENU}" is the name of the Dead Sea Scrolls hub, so one of the two replaces the other.`;
      findings.push(finding('dss-menu-reserved', message, { ...place, fix: 'Name the menu after the mod.' }));
    }
  }
  const { slips, facts } = readNames([...scripts.values()], trace);
  findings.push(...slips.map(slipFinding));
  return { claims, findings, facts: { ...facts, starts, foreign, scripts: paths.map(pathKey) } };
}

/** A mod whose every file for the game lies in a folder that only REPENTOGON reads. */
function extenderFolder({ paths }: FileTree): Use | undefined {
  const loaded = paths.filter((path) => /^(?:main\.lua$|(?:content|resources)[^/]*\/)/i.test(path));
  const [file] = loaded;
  if (!file || !loaded.every((path) => /^\w+-repentogon\//i.test(path))) return undefined;
  return { name: file.replace(/\/.*/, ''), file, line: null, certain: true };
}

function index(files: FileTree, { id, data }: ModInfo<IsaacData>): ModIndex<Facts> {
  const owner = `${id} ${data.workshop}`;
  const entities = entityClaims(files, owner);
  const { claims, findings, facts } = indexScripts(files, owner);
  return {
    claims: [...resourceClaims(files), ...entities.claims, ...claims],
    findings: [...checkLayout(files), ...checkXml(files), ...entities.findings, ...findings],
    facts: { ...facts, extender: facts.extender ?? extenderFolder(files) },
  };
}

const KINDS: Record<string, ClaimKind> = {
  // That the first mod's resource is used is another mod manager's finding, unverified against the game.
  file: fileKind('first', false),
  entity: nameKind('Entity', {
    consequence: "Both mods' scripts take this id, variant and subtype for their own entity. Disable one of the mods.",
  }),
  module: fileKind('first', true, {
    label: 'Required script',
    ignoresCase: false,
    consequence: "The first mod's file serves every mod that requires this name. An author avoids that with include().",
  }),
  'dss-menu': nameKind('Dead Sea Scrolls menu', {
    wins: 'last',
    certain: true,
    consequence: 'The menu that is added last replaces the other. One of them needs another name.',
  }),
};

export const claims: ClaimParts<IsaacData, Facts> = { version: 2, kind: kindAmong(KINDS), index };
