import { type Call, findCalls } from '../../../formats/brace/calls.ts';
import { type Literal, readName } from '../../../formats/brace/literals.ts';
import { nameEndingAt, readItems } from '../../../formats/brace/tables.ts';
import type { Token } from '../../../formats/brace/token.ts';
import type { Finding } from '../../contract/index.ts';
import type { ScriptFile } from '../../kit/brace-scripts.ts';
import { parseEntry, parseOldEntry } from '../manifest/entries.ts';
import {
  BUCKETS,
  type Declared,
  isSupplied,
  LIBRARIES,
  MODERN_HOOKS,
  NORMAL,
  OLD_HOOKS,
  type Place,
  type Queued,
  type Registration,
} from '../manifest/index.ts';
import { finding, type rules } from '../rules.ts';
import { isConditional, type ModScripts, PRELOAD } from './mod-scripts.ts';
import { Names } from './names.ts';

export interface QueuedCode {
  queued: Queued;
  script: ScriptFile;
  tokens: Token[];
}

interface Site extends Call {
  script: ScriptFile;
  place: Place;
  conditional: boolean;
}

const CALLS = new Set(['register', 'mods_registerMod', 'require', 'conflictWith', 'queue', 'mods_queue']);
const GROWS = new Set(['push', 'append', 'extend', 'insert']);

const depthOf = ({ file }: Place): number => file.split('/').length;

/** Lowest for the mod's own id. What the rest of the zip needs is a library too, unless the rest is named after it. */
function libraryRank({ id }: Registration, { needs, registrations }: Declared): number {
  if (LIBRARIES.has(id)) return 2 + [...LIBRARIES.keys()].indexOf(id);
  const hasAddOn = registrations.some((other) => other.id !== id && other.id.startsWith(id));
  return Number(!hasAddOn && needs.some((need) => need.id === id));
}

/** Reads the calls that stand in for a manifest. */
export class Declarations {
  readonly declared: Declared = { registrations: [], opaque: false, needs: [], conflicts: [], queued: [], loaders: [] };
  readonly findings: Finding[] = [];
  readonly code: QueuedCode[] = [];
  private readonly names: Names;
  /** By the last name of the variable that holds the registered mod. */
  private readonly handles = new Map<string, string>();
  private latest = '';
  private unread = false;

  constructor(scripts: ModScripts) {
    const startUp = scripts.startUp();
    this.names = new Names(startUp);
    for (const script of startUp) {
      for (const call of findCalls(script.tokens, (name) => CALLS.has(name))) {
        const place = { file: script.path, line: call.line };
        this.read({ ...call, script, place, conditional: isConditional(script.tokens, call.start) });
      }
    }
    const { declared } = this;
    declared.registrations.sort(
      (a, b) => libraryRank(a, declared) - libraryRank(b, declared) || depthOf(a) - depthOf(b),
    );
    declared.opaque ||=
      scripts.compiled.some((path) => PRELOAD.test(path)) ||
      (declared.registrations.length === 0 && this.unread) ||
      (declared.registrations.every(({ id }) => LIBRARIES.has(id)) && startUp.some(({ fault }) => fault));
    for (const queued of declared.queued) {
      if (queued.guessed) queued.after.push(...declared.needs.map(({ id }) => id).filter((id) => id !== queued.id));
    }
  }

  private read(site: Site): void {
    const { name, receiver, conditional } = site;
    if (name === 'register' && receiver.at(-1) === 'Hooks') this.register(site, MODERN_HOOKS);
    else if (name === 'mods_registerMod') this.register(site, OLD_HOOKS);
    else if (name === 'mods_queue') this.queueOld(site);
    else if (receiver.length === 0 || name === 'register') return;
    else if (name === 'queue') this.queue(site);
    else if (!conditional) this.relate(site, name === 'require' ? 'needs' : 'conflicts');
  }

  private fault({ script, place }: Site, rule: keyof typeof rules, message: string, fix: string): void {
    if (!script.fault) this.findings.push(finding(rule, message, { ...place, fix }));
  }

  private register(site: Site, loader: string): void {
    const { script, args, place, conditional, start } = site;
    const id = this.names.string(script, args[0]);
    const given = this.names.literal(script, args[1]);
    if (!conditional) this.declared.loaders.push({ id: loader, ...place });
    this.checkRegistration(site, loader, given);
    this.latest = id ?? '';
    if (!id) {
      this.unread = true;
      this.declared.opaque ||= !conditional;
    } else if (!isSupplied(id)) {
      const version = typeof given === 'string' || typeof given === 'number' ? given : null;
      this.declared.registrations.push({
        id,
        version,
        name: this.names.string(script, args[2]) || id,
        conditional,
        ...place,
      });
      const handle = nameEndingAt(script.tokens, start - 2).names.at(-1);
      if (handle) this.handles.set(handle, id);
    }
  }

  private checkRegistration(site: Site, loader: string, version: Literal | undefined): void {
    const { script, args, name } = site;
    const id = this.names.literal(script, args[0]);
    const isModern = loader === MODERN_HOOKS;
    const form = isModern ? '::Hooks.register("mod_id", "1.0.0", "Name")' : '::mods_registerMod("mod_id", 1.0, "Name")';
    const refuse = (cause: string): void =>
      this.fault(site, 'registration-invalid', `The loader throws an error, as ${cause}.`, `Write ${form}.`);
    if (isModern && typeof version === 'number') {
      const fix = 'Write it as a string, such as "1.0.0".';
      this.fault(site, 'version-not-string', 'Modern Hooks refuses a version that is a number.', fix);
    } else if (args.length < (isModern ? 3 : 2)) refuse(`${name} is given too few arguments`);
    else if (id !== undefined && typeof id !== 'string') refuse('the id is not a string');
    else if (version === null || typeof version === 'boolean') refuse(`the version is ${version}`);
    else if (typeof version === 'string' && !/^\s*\.?\d/.test(version))
      refuse(`the version "${version}" does not begin with a number`);
  }

  /** The strings of a call's arguments, or of its one array. Undefined stands for what cannot be read. */
  private strings(script: ScriptFile, args: Token[][]): (string | undefined)[] {
    return args.flatMap((tokens) => {
      const value = this.names.follow({ script, tokens });
      const items = readItems(value?.tokens, '[');
      if (!value || !items) return this.names.string(script, tokens);
      const variable = readName(tokens)?.split('.').at(-1);
      const grows = findCalls(script.tokens, (name) => GROWS.has(name)).some(
        ({ receiver }) => receiver.at(-1) === variable,
      );
      return [...items.map((item) => this.names.string(value.script, item)), ...(grows ? [undefined] : [])];
    });
  }

  private relate(site: Site, list: 'needs' | 'conflicts'): void {
    for (const text of this.strings(site.script, site.args)) {
      if (text === undefined) continue;
      const entry = parseEntry(text);
      if (entry) this.declared[list].push({ ...entry, ...site.place });
      else this.badEntry(site, text, 'mod_id >= 1.2.0 (Name) [reason], with one space after the operator');
    }
  }

  private badEntry(site: Site, text: string, form: string): void {
    this.fault(site, 'entry-malformed', `The loader throws an error on "${text}".`, `Write it as ${form}.`);
  }

  private enqueue(
    { script, place, conditional }: Site,
    tokens: Token[] | undefined,
    id: string,
    bucket: number,
  ): Queued {
    const queued: Queued = { id, bucket, after: [], before: [], guessed: false, ...place };
    // One that may not run would make cycles with its own `else`.
    if (id && !conditional) this.declared.queued.push(queued);
    this.code.push({ queued, script, tokens: tokens ?? [] });
    return queued;
  }

  private queue(site: Site): void {
    const args = [...site.args];
    const last = args.at(-1) ?? [];
    const named = /QueueBucket\.(\w+)$/.exec(readName(last) ?? '')?.[1];
    const bucket = named ? BUCKETS.indexOf(named) : last[0]?.kind === 'number' ? Number(last[0].text) : undefined;
    if (bucket !== undefined) args.pop();
    const id = this.handles.get(site.receiver.at(-1) ?? '') ?? this.latest;
    const queued = this.enqueue(site, args.pop(), id, bucket ?? NORMAL);
    for (const text of this.strings(site.script, args)) {
      if (text === undefined) queued.guessed = true;
      else if (/^[<>]/.test(text)) (text.startsWith('>') ? queued.after : queued.before).push(text.slice(1));
      else this.badEntry(site, text, '>mod_id or <mod_id');
    }
  }

  private queueOld(site: Site): void {
    const { script, args, place, conditional } = site;
    const queued = this.enqueue(site, args[2], this.names.string(script, args[0]) ?? this.latest, NORMAL);
    for (const text of this.names.string(script, args[1])?.split(',').filter(Boolean) ?? []) {
      const entry = parseOldEntry(text);
      if (!entry) this.badEntry(site, text.trim(), 'mod_id(>=1.2), !mod_id, >mod_id or <mod_id');
      if (entry?.after) queued.after.push(entry.after);
      if (entry?.before) queued.before.push(entry.before);
      if (entry?.needs && !conditional) this.declared.needs.push({ ...entry.needs, ...place });
      if (entry?.conflicts && !conditional) this.declared.conflicts.push({ ...entry.conflicts, ...place });
    }
  }
}
