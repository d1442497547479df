import { posix } from 'node:path';
import { orFault, UserError } from '../../../../shared/errors.ts';
import { parseJson } from '../../../formats/json/parse.ts';
import type { Chunk } from '../../../formats/lua/ast.ts';
import { readLua } from '../../../formats/lua/parse.ts';
import { findCalls } from '../../../formats/lua/query.ts';
import { decodeText, sniffText } from '../../../formats/text/decode.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Finding } from '../../contract/index.ts';
import { readOrReport } from '../../kit/broken-files.ts';
import { findSlips, slipFinding, wordsOf } from '../../kit/lua-slips.ts';
import type { GameFile } from '../claims/contents.ts';
import { finding } from '../rules.ts';

const BOOTSTRAPS = ['BootstrapServer.lua', 'BootstrapClient.lua', 'BootstrapModule.lua'];
/** The extender's own. The game's story functions are globals too, but there are too many to list. */
const GLOBALS = wordsOf('Ext Osi Mods ModuleUUID PersistentVars Game Sandboxed _D _DS _P _C _W');

interface Config {
  RequiredVersion?: unknown;
  ModTable?: unknown;
  FeatureFlags?: unknown;
}

/** Why the extender would pass over a mod with this Config.json, whose scripts it should run. */
function faultIn({ RequiredVersion: version, ModTable: table, FeatureFlags: flags }: Config, hasScripts: boolean) {
  if (!Number.isInteger(version) || version === 0)
    return 'RequiredVersion must be a whole number above 0, with no quotes';
  if (typeof table !== 'string' || table === '') return 'ModTable must be a name in quotes';
  return hasScripts && !asksForLua(flags) ? 'FeatureFlags must be a list that holds "Lua"' : null;
}

const asksForLua = (flags: unknown): boolean => Array.isArray(flags) && flags.includes('Lua');

function readConfig({ path: file, read }: GameFile, hasScripts: boolean, findings: Finding[]): Config {
  // Without scripts the mod loses nothing.
  const report = (reason: string, line?: number) => {
    const message = `The Script Extender runs none of this mod's scripts: ${reason}.`;
    if (hasScripts)
      findings.push(finding('extender-config', message, { file, line, fix: 'Mend it, or tell the author.' }));
  };
  const { text, encoding } = sniffText(read());
  const parsed = orFault(() => parseJson(text));
  if (parsed instanceof UserError) {
    report(parsed.data.reason, parsed.data.line);
    return {};
  }
  const config = (parsed.value ?? {}) as Config;
  const fault = /^utf-(16|32)/.test(encoding) ? 'this file must be UTF-8' : faultIn(config, hasScripts);
  if (fault) report(fault);
  else if (!isStrictJson(text)) report('it allows no comments in this file, and no comma after the last item');
  return config;
}

function isStrictJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Follows `Ext.Require` from the scripts that the extender starts. Others may be dead, so they are not judged. `total`
 * counts them all.
 */
function checkScripts(starts: GameFile[], scriptAt: (name: string) => GameFile | undefined, total: number): Finding[] {
  const findings: Finding[] = [];
  const reached = new Set(starts);
  const scripts: { path: string; chunk: Chunk }[] = [];
  for (const { path: file, read } of reached) {
    const bytes = read();
    const fix = 'Mend it, or tell the author.';
    if (/^utf-(16|32)/.test(sniffText(bytes).encoding)) {
      findings.push(
        finding('script-encoding', 'Lua cannot run a script that is saved as UTF-16.', { file, line: 1, fix }),
      );
    }
    const chunk = readOrReport(
      findings,
      () => readLua(bytes, 'lua5'),
      ({ reason, line }) => finding('script-unreadable', `This script cannot be read: ${reason}.`, { file, line, fix }),
    );
    if (chunk) scripts.push({ path: file, chunk });
    for (const { args, line } of chunk ? findCalls(chunk, 'Ext.Require') : []) {
      // With two arguments it names another mod's script.
      const [name] = args;
      if (args.length > 1 || name?.kind !== 'string' || name.value.startsWith('builtin://')) continue;
      const script = scriptAt(name.value);
      if (script) reached.add(script);
      else {
        const message = `It loads "${name.value}", which is not in the mod's ScriptExtender/Lua folder.`;
        const advice = scriptAt(`${name.value}.lua`)
          ? 'Add ".lua" to the name.'
          : 'Correct the name, or add the script.';
        findings.push(finding('script-missing', message, { file, line, fix: advice }));
      }
    }
  }
  // A script that was not reached, or not read, may define any name.
  if (scripts.length === total) findings.push(...findSlips(scripts, { known: GLOBALS }).map(slipFinding));
  return findings;
}

/** `config` is the file in which the mod says that it needs the Script Extender, if it does. */
export function indexExtender(files: GameFile[], folder: string | undefined): { config?: string; findings: Finding[] } {
  const findings: Finding[] = [];
  if (folder === undefined) return { findings };
  const home = `Mods/${folder}/ScriptExtender/`;
  const own = new Map(files.map((file) => [pathKey(file.path), file]));
  const scriptAt = (name: string) => own.get(posix.normalize(pathKey(`${home}Lua/${name}`)));
  const starts = BOOTSTRAPS.flatMap((name) => scriptAt(name) ?? []);
  const hasScripts = starts.some(({ read }) => decodeText(read()).trim() !== '');
  const file = own.get(pathKey(`${home}Config.json`));
  if (!file) {
    const message = "The Script Extender runs none of this mod's scripts, as this file is missing.";
    const place = { file: `${home}Config.json`, fix: 'Add it, with RequiredVersion, ModTable and FeatureFlags.' };
    return { findings: hasScripts ? [finding('extender-config', message, place)] : [] };
  }
  if (!asksForLua(readConfig(file, hasScripts, findings).FeatureFlags)) return { findings };
  const scripts = [...own].flatMap(([key, it]) => (key.startsWith(pathKey(home)) && key.endsWith('.lua') ? it : []));
  const [stray] = scripts;
  if (starts.length === 0 && stray) {
    const message =
      'Nothing runs this script, as ScriptExtender/Lua holds no BootstrapServer.lua or BootstrapClient.lua.';
    findings.push(finding('script-not-started', message, { file: stray.path, fix: 'Add one, or correct its name.' }));
  }
  findings.push(...checkScripts(starts, scriptAt, scripts.length));
  return { config: file.path, findings };
}
