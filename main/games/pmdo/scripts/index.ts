import { loadIn, moduleLoads, returnedBy, returnsNoTable } from '../../../formats/lua/modules.ts';
import { globalName } from '../../../formats/lua/query.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, FileTree, Finding } from '../../contract/index.ts';
import { isLua, reachedFrom, readScripts, type Script } from '../../kit/lua.ts';
import { checkLoadedValues } from '../../kit/lua-returns.ts';
import { definedIn, findSlips, slipFinding, wordsOf } from '../../kit/lua-slips.ts';
import { finding } from '../rules.ts';
import { BASE_SERVICES, checkBaseClass, checkSubscriptions, servicesIn } from './services.ts';

const SCRIPTS = 'Data/Script/';
const ENTRY = /^(main|common|event|scriptvars|include)$/;
/** The tables that these return are merged across mods. */
const LAYERED = /^(ground|zone)\/[^/]+$/;
/** Loaded by a name that is in the game's data. */
const NAMED_BY_DATA = /^(ai|ground|zone|map)\/[^/]+$/;
/** The template that mods keep for reference. */
const TEMPLATE = /\/example_service(\/init)?\.lua$/i;
const GAME_GLOBALS = wordsOf(`
  AI DUNGEON GAME GROUND LUA_ENGINE SCRIPT SOUND STRINGS TASK UI XML _DATA _DIAG _DUNGEON _GAME _GROUND _MENU
  _SCRIPT_PATH _ZONE COMMON RogueEssence RogueElements PMDC luanet EngineServiceEvents BaseService Class Direction
  PrintInfo BATTLE_SCRIPT SINGLE_CHAR_SCRIPT ZONE_GEN_SCRIPT FLOOR_GEN_SCRIPT STATUS_SCRIPT MAP_STATUS_SCRIPT
  ITEM_SCRIPT REFRESH_SCRIPT SKILL_CHANGE_SCRIPT GROUND_ITEM_EVENT_SCRIPT
`);

export interface ScriptFacts {
  /** Lower-case paths of all scripts. */
  files: string[];
  /** What running scripts require that the mod does not have. */
  foreign: { module: string; optional: boolean; file: string; line: number }[];
  unreached: { name: string; file: string; line: number }[];
}

/** The files that `require` tries, in order. */
export function filesFor(module: string): string[] {
  const path = module.replaceAll('.', '/');
  return [`lib/${path}.lua`, `${path}.lua`, `${path}/init.lua`].map((file) => SCRIPTS + file);
}

const moduleOf = (path: string): string => path.slice(SCRIPTS.length).replace(/^lib\/|(\/init)?\.lua$/gi, '');

/** One key for the three places where a module may be. */
const fileKey = (path: string): string => `${SCRIPTS}${moduleOf(path)}.lua`;

function functionClaims({ path, chunk, resolver }: Script, place: string, value: string): Claim[] {
  return [...resolver.members(returnedBy(chunk)).fields].flatMap(([name, field]) =>
    resolver.definition(field)?.kind === 'function'
      ? [{ kind: 'map-function', key: `${place}: ${name}`, value, file: path, line: field?.line }]
      : [],
  );
}

function oldLayout(file: string, namespace: string): Finding {
  return finding('old-script-layout', 'The scripts are laid out for an older version of the game, and are not run.', {
    file,
    fix: `Move them into ${SCRIPTS}${namespace}/, and put "${namespace}." before the names that they require.`,
  });
}

/** `defined` holds the globals that the mod sets. */
function checkMapScript({ path: file, chunk, resolver }: Script, place: string, defined: Set<string>): Finding[] {
  const returned = returnedBy(chunk);
  const global = returned && globalName(returned);
  if (global ? defined.has(global) : !returnsNoTable(chunk, resolver)) return [];
  const message = `This script returns no table, so the game fails to load the scripts of ${place}.`;
  const fix = 'End it with "return" and the table that holds its functions.';
  return [finding('map-script-no-table', message, { file, line: chunk.body.at(-1)?.line, fix })];
}

/** For a mod with no script in its namespace: what would run if it lay there. */
function outsideNamespace(paths: string[], namespace: string): Finding[] {
  const file = paths.find((path) => {
    const [folder, ...rest] = pathKey(moduleOf(path)).split('/');
    const name = rest.join('/');
    return folder !== 'origin' && (name === 'main' || LAYERED.test(name) || LAYERED.test(`${folder}/${name}`));
  });
  if (!file) return [];
  const message = `The game runs only the scripts in the folder of the mod's namespace, "${namespace}", and there are none.`;
  return [
    finding('never-loaded', message, { file, fix: `Move them into ${SCRIPTS}${namespace}/, or change <Namespace>.` }),
  ];
}

export function indexScripts(files: FileTree, namespace: string, owner: string) {
  const paths = files.paths.filter((path) => isLua(path) && pathKey(path).startsWith(pathKey(SCRIPTS)));
  const { scripts, findings } = readScripts(files, paths, { showsUtf8: true });
  const home = `${pathKey(namespace)}/`;
  /** Its module below the mod's namespace; empty for one outside it. */
  const ownName = (path: string): string => {
    const module = pathKey(moduleOf(path));
    return module.startsWith(home) ? module.slice(home.length) : '';
  };
  const oldMain = paths.some(ownName) ? undefined : files.find(`${SCRIPTS}main.lua`);
  if (oldMain) findings.push(oldLayout(oldMain.path, namespace));
  else if (!paths.some(ownName)) findings.push(...outsideNamespace(paths, namespace));

  const fileOf = (module: string) => filesFor(module).flatMap((path) => files.find(path)?.path ?? [])[0];
  const loads = new Map([...scripts].map(([path, it]) => [path, moduleLoads(it.chunk, it.resolver, ['require'])]));
  // A file under `origin` stands in for one of the game's, which the game may require.
  const isEntry = (path: string): boolean =>
    ENTRY.test(ownName(path)) || NAMED_BY_DATA.test(ownName(path)) || /^origin\//i.test(moduleOf(path));
  const { reached, complete } = reachedFrom(paths.filter(isEntry), loads, fileOf);

  const defined = new Set([...scripts.values()].flatMap(({ chunk }) => definedIn(chunk)));
  const claims: Claim[] = [];
  const facts: ScriptFacts = { files: paths.map(pathKey), foreign: [], unreached: [] };
  for (const file of paths) {
    const script = scripts.get(file);
    const value = hashValue(decodeText(files.read(file)).replaceAll('\r', ''));
    const isShared = !ENTRY.test(ownName(file)) && !LAYERED.test(ownName(file));
    if (isShared) claims.push({ kind: 'file', key: fileKey(file), value, file });
    if (!script || (TEMPLATE.test(file) && !reached.has(file))) continue;
    findings.push(...checkBaseClass(script));
    if (!reached.has(file)) {
      const [service] = complete && !oldMain ? servicesIn(script) : [];
      if (service) facts.unreached.push({ name: service.name ?? 'in this file', file, line: service.line });
      continue;
    }

    findings.push(...checkSubscriptions(script));
    findings.push(
      ...checkLoadedValues(script, (call) => {
        const load = loadIn(call, script.resolver, ['require']);
        return load?.module && !load.optional ? scripts.get(fileOf(load.module) ?? '') : undefined;
      }),
    );
    if (LAYERED.test(ownName(file))) {
      claims.push(...functionClaims(script, ownName(file), value));
      findings.push(...checkMapScript(script, ownName(file), defined));
    }
    for (const { module, optional, line } of loads.get(file) ?? []) {
      if (module && !fileOf(module)) facts.foreign.push({ module, optional, file, line });
    }
    for (const { name, line } of servicesIn(script)) {
      if (name === undefined) continue;
      claims.push({
        kind: 'service',
        key: name,
        value: owner,
        file,
        line,
        within: isShared ? fileKey(file) : undefined,
      });
      if (!BASE_SERVICES.includes(name)) continue;
      const fix = "If that is not meant, give the service a name of the mod's own.";
      findings.push(finding('base-service-replaced', `This replaces the game's own ${name}.`, { file, line, fix }));
    }
  }
  const slips = findSlips([...scripts.values()], { known: GAME_GLOBALS });
  findings.push(...slips.filter(({ file }) => reached.has(file) || !complete).map(slipFinding));
  return { claims, findings, facts };
}
