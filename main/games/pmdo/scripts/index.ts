import { moduleLoads, returnedBy } from '../../../formats/lua/modules.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, FileTree, Finding } from '../../contract/index.ts';
import { isLua, reachedFrom, readScripts, type Script } from '../../kit/lua.ts';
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

export function indexScripts(files: FileTree, namespace: string, owner: string) {
  const paths = files.paths.filter((path) => isLua(path) && pathKey(path).startsWith(pathKey(SCRIPTS)));
  const { scripts, findings } = readScripts(files, paths);
  const home = `${pathKey(namespace)}/`;
  /** Its module below the mod's namespace; empty for one outside it. */
  const ownName = (path: string): string => {
    const module = pathKey(moduleOf(path));
    return module.startsWith(home) ? module.slice(home.length) : '';
  };
  const oldMain = paths.some(ownName) ? undefined : files.find(`${SCRIPTS}main.lua`);
  if (oldMain) findings.push(oldLayout(oldMain.path, namespace));

  const fileOf = (module: string) => filesFor(module).flatMap((path) => files.find(path)?.path ?? [])[0];
  const loads = new Map([...scripts].map(([path, it]) => [path, moduleLoads(it.chunk, it.resolver, ['require'])]));
  // A file under `origin` stands in for one of the game's, which the game may require.
  const isEntry = (path: string): boolean =>
    ENTRY.test(ownName(path)) || NAMED_BY_DATA.test(ownName(path)) || /^origin\//i.test(moduleOf(path));
  const { reached, complete } = reachedFrom(paths.filter(isEntry), loads, fileOf);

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
    if (LAYERED.test(ownName(file))) claims.push(...functionClaims(script, ownName(file), value));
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
  return { claims, findings, facts };
}
