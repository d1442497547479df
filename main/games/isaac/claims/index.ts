import type { Expression } from '../../../formats/lua/ast.ts';
import { loadIn, moduleLoads } from '../../../formats/lua/modules.ts';
import type { Claim, ClaimKind, ClaimParts, FileTree, ModIndex, ModInfo } from '../../contract/index.ts';
import { fileKind, kindAmong, nameKind } from '../../kit/claims.ts';
import { isLua, reachedFrom, readScripts } from '../../kit/lua.ts';
import type { IsaacData } from '../manifest.ts';
import { finding } from '../rules.ts';
import { type Core, coreIn, type Start, startsIn } from '../scripts/dss-core.ts';
import { checkMenu, menusIn } from '../scripts/dss-menus.ts';
import { contentHash, entityClaims, resourceClaims } from './assets.ts';

export interface Facts {
  starts: Start[];
}

const LOADERS = ['require', 'include'];
const GAME_MODULES = ['json'];
const HUB_MENU = 'Menu';

function indexScripts(files: FileTree, owner: string): ModIndex<Facts> {
  const { scripts, findings } = readScripts(files, files.paths.filter(isLua));
  const fileOf = (module: string): string | undefined =>
    (files.find(`${module.replaceAll('.', '/')}.lua`) ?? (isLua(module) ? files.find(module) : undefined))?.path;
  const loads = new Map([...scripts].map(([path, it]) => [path, moduleLoads(it.chunk, it.resolver, LOADERS)]));
  const main = files.find('main.lua');
  const { reached, complete } = reachedFrom(main ? [main.path] : [], loads, fileOf);
  const cores = new Map([...scripts].map(([path, script]) => [path, coreIn(script)]));
  const lowersText = [...cores.values()].some((core) => core?.lowersText);

  const claims: Claim[] = [];
  const starts: Start[] = [];
  for (const [path, script] of scripts) {
    // Mods keep the example that comes with Dead Sea Scrolls, and never load it.
    const mayRun = reached.has(path) || (!complete && !/(^|\/)examplemod\.lua$/i.test(path));
    if (!mayRun || cores.get(path)) continue;
    for (const { loader, module } of loads.get(path) ?? []) {
      const file = loader === 'require' && module && !GAME_MODULES.includes(module) && fileOf(module);
      if (file)
        claims.push({ kind: 'module', key: module.replaceAll('/', '.'), value: contentHash(files, file), file });
    }

    const coreFrom = (expression: Expression): Core | undefined => {
      const call = script.resolver.definition(expression);
      const module = call?.kind === 'call' && loadIn(call, script.resolver, LOADERS);
      return module && !module.optional ? cores.get(fileOf(module.module ?? '') ?? '') : undefined;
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
  return { claims, findings, facts: { starts } };
}

function index(files: FileTree, { id, data }: ModInfo<IsaacData>): ModIndex<Facts> {
  const owner = `${id} ${data.workshop}`;
  const entities = entityClaims(files, owner);
  const { claims, findings, facts } = indexScripts(files, owner);
  return {
    claims: [...resourceClaims(files), ...entities.claims, ...claims],
    findings: [...entities.findings, ...findings],
    facts,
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

export const claims: ClaimParts<IsaacData, Facts> = { version: 1, kind: kindAmong(KINDS), index };
