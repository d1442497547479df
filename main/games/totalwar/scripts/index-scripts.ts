import type { ErrorData } from '../../../../shared/errors.ts';
import type { Chunk } from '../../../formats/lua/ast.ts';
import { moduleLoads } from '../../../formats/lua/modules.ts';
import { readLua } from '../../../formats/lua/parse.ts';
import { findCalls, globalFunctions, type NamedCall } from '../../../formats/lua/query.ts';
import { LuaResolver } from '../../../formats/lua/resolve.ts';
import { sniffText } from '../../../formats/text/decode.ts';
import { hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, Finding } from '../../contract/index.ts';
import { readOrReport } from '../../kit/broken-files.ts';
import { findSlips, slipFinding } from '../../kit/lua-slips.ts';
import type { ScriptFacts } from '../claims/facts.ts';
import { fragmentName } from '../records/fragment.ts';
import { finding } from '../rules.ts';
import type { Edition } from '../setup/index.ts';
import { contextsOf, runsByItself } from './contexts.ts';
import { GAME_GLOBALS } from './globals.ts';
import type { ScriptKind } from './kinds.ts';
import { codeValue, type Script } from './script.ts';
import { indexUnderCities } from './under-cities.ts';

/** Each of the campaign manager's families has names of its own. */
const LISTENER = /^(add|remove)_(?:listener|((?:faction_turn_start|pooled_resource_\w+)_listener_by_\w+))$/;
const SAVERS = new Map<string, ScriptKind>([
  ['set_saved_value', 'saved-value'],
  ['get_cached_value', 'saved-value'],
  ['save_named_value', 'named-value'],
]);

export class ScriptIndex {
  readonly findings: Finding[] = [];
  readonly facts: Required<ScriptFacts> = {
    requires: [],
    listeners: [],
    removedListeners: [],
    locks: [],
    underCities: { buildings: [], templates: [] },
  };
  private readonly claimed = new Map<string, Claim & { fields: Record<string, string> }>();
  private readonly parsed: { path: string; chunk: Chunk }[] = [];
  private readonly edition: Edition;
  private readonly pack: string;
  private hasComputedNames = false;

  constructor(edition: Edition, pack: string) {
    this.edition = edition;
    this.pack = pack;
  }

  /** As patches with a field for each context, so that scripts which never meet do not clash. */
  get claims(): Claim[] {
    return [...this.claimed.values()].map((claim) => ({ ...claim, value: hashValue(claim.fields) }));
  }

  /** Ask once all the scripts are added, as they share their globals. */
  slips(): Finding[] {
    return findSlips(this.parsed, { known: GAME_GLOBALS }).map(slipFinding);
  }

  add(path: string, bytes: Buffer): void {
    const contexts = contextsOf(this.edition, path);
    const claim: Script['claim'] = (kind, key, line, value = this.pack) => {
      const fresh = { kind, key, value, file: path, line, within: path, effect: 'patches', fields: {} } as const;
      const held = this.claimed.get(`${kind} ${key}`) ?? fresh;
      const isRival = contexts.some((context) => Object.hasOwn(held.fields, context));
      const fields = { ...Object.fromEntries(contexts.map((context) => [context, value])), ...held.fields };
      this.claimed.set(`${kind} ${key}`, { ...held, fields });
      return isRival ? held : undefined;
    };

    const namesake = runsByItself(path) && claim('script-name', fragmentName(pathKey(path)), undefined, pathKey(path));
    if (namesake) {
      const message = `${namesake.file} has the same file name, and the game runs only one of the two.`;
      this.findings.push(finding('script-name-twice', message, { file: path, fix: 'Rename one of them.' }));
    }
    const chunk = this.parse(path, bytes);
    if (!chunk) return;
    for (const { name, value, line, inFunction } of runsByItself(path) ? globalFunctions(chunk) : []) {
      if (!inFunction) claim('lua-global', name, line, codeValue(value));
    }
    const script = { path, chunk, resolver: new LuaResolver([chunk]), calls: findCalls(chunk), claim };
    for (const call of script.calls) this.readCall(script, call, contexts);
    this.parsed.push({ path, chunk });
    for (const { module: name, optional, line } of moduleLoads(chunk, script.resolver, ['require'])) {
      if (name && !optional) this.facts.requires.push({ path, file: path, line, name });
    }
    indexUnderCities(script, this.facts.underCities, this.findings);
  }

  private parse(file: string, bytes: Buffer): Chunk | null {
    if (/^utf-(16|32)/.test(sniffText(bytes).encoding)) {
      const message = 'Lua cannot run a script that is saved as UTF-16 or UTF-32.';
      this.findings.push(finding('script-encoding', message, { file, line: 1, fix: 'Save it as UTF-8 without BOM.' }));
    }
    const fix = 'Mend the script, or tell its author.';
    const describe = ({ reason, line }: ErrorData) =>
      finding('script-unreadable', `This script was not checked: ${reason}.`, { file, line, fix });
    return readOrReport(this.findings, () => readLua(bytes, 'lua5'), describe);
  }

  private readCall(
    { path, resolver, claim }: Script,
    { method = '', args, line, name }: NamedCall,
    contexts: string[],
  ) {
    const place = { path, file: path, line };
    if (method === 'faction_set_unit_purchasable_effect_lock_state') {
      const [, upgrade, reason = ''] = args.map((arg) => resolver.string(arg));
      if (upgrade && resolver.constant(args[3]) !== false) this.facts.locks.push({ upgrade, reason });
    }
    const [, action, family] = LISTENER.exec(method) ?? [];
    const saver = SAVERS.get(method);
    // Mods give objects of their own an `add_listener` too.
    if (!saver && !(action && (family || /core(\(\))?:\w+$/.test(name)))) return;

    const key = resolver.string(args[0]);
    if (key === undefined) {
      if (this.hasComputedNames) return;
      this.hasComputedNames = true;
      const message = 'The mod works out some names of listeners or saved values as it runs. They were not compared.';
      this.findings.push(
        finding('script-name-computed', message, { ...place, fix: 'Give such names a prefix of your own.' }),
      );
    } else if (saver) {
      claim(saver, key, line);
      if (saver !== 'saved-value' || !key.includes(':')) return;
      const message = `The game refuses to save "${key}", as the name holds a colon.`;
      this.findings.push(finding('saved-value-name', message, { ...place, fix: 'Take the colon out of the name.' }));
    } else {
      const use = { ...place, name: family ? `${key} (${family})` : key, contexts };
      if (action === 'add') claim('lua-listener', use.name, line);
      this.facts[action === 'add' ? 'listeners' : 'removedListeners'].push(use);
    }
  }
}
