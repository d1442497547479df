import { findCalls } from '../../../formats/brace/calls.ts';
import { expressionFrom, nameEndingAt, readSlots } from '../../../formats/brace/tables.ts';
import type { Token } from '../../../formats/brace/token.ts';
import type { Finding } from '../../contract/index.ts';
import { likelyMeant, type ScriptFile } from '../../kit/brace-scripts.ts';
import { meantName } from '../../kit/spelling.ts';
import { BUCKETS } from '../manifest/index.ts';
import { finding } from '../rules.ts';

const words = (list: string): string[] => list.split(' ');

const OLD_FUNCTIONS = words(
  'addField addHook addMember callHook getClassForOverride getField getMember getRegisteredMod getRegisteredMods ' +
    'hookBaseClass hookChildren hookClass hookDescendants hookExactClass hookNewObject hookNewObjectOnce isClass ' +
    'override overrideField queue registerCSS registerJS registerMod removeHook',
).map((name) => `mods_${name}`);
const MODERN_MEMBERS = words(
  'register registerJS registerLateJS registerCSS getMod getMods hasMod error errorAndThrow errorAndQuit warn inform QueueBucket',
);
const HANDLE_METHODS = words('require conflictWith queue hook hookTree rawHook rawHookTree');
const GAME_GLOBALS = words(
  'Const World Tactical Math Time Sound Music Root include inherit logInfo logWarning logError logDebug',
);

const DECLARING = /^(function|class|const|enum|local)$/;

/** What a mod's scripts define. */
class Defined {
  /** Whatever is given a value, or is a parameter or a string, anywhere. */
  readonly anywhere = new Set<string>();
  /** By the dotted name of a table in the root; '' is the root itself. */
  readonly members = new Map<string, string[]>();
  /** The last names of the variables that hold a registered mod. */
  readonly handles = new Set<string>();

  constructor(scripts: ScriptFile[]) {
    for (const { tokens } of scripts) {
      for (const at of tokens.keys()) this.read(tokens, at);
      for (const { receiver, start } of findCalls(tokens, 'register')) {
        const handle = receiver.at(-1) === 'Hooks' && nameEndingAt(tokens, start - 2).names.at(-1);
        if (handle) this.handles.add(handle);
      }
    }
  }

  private read(tokens: Token[], at: number): void {
    const { kind, value } = tokens[at] as Token;
    const [before, after] = [tokens[at - 1]?.text ?? '', tokens[at + 1]?.text ?? ''];
    const isBound = /^[(,]$/.test(before) && /^([,)]|in)$/.test(after);
    if (kind === 'string' || isBound || DECLARING.test(before) || /^(<-|=)$/.test(after)) this.anywhere.add(value);
    if (after !== '<-') return;
    const { names, start } = nameEndingAt(tokens, at);
    if (tokens[start - 1]?.text !== '::') return;
    this.add(names.slice(0, -1), [value]);
    this.add(names, readSlots(expressionFrom(tokens, at + 2))?.flatMap(({ key }) => key ?? []) ?? []);
  }

  private add(table: string[], names: string[]): void {
    const key = table.join('.');
    this.members.set(key, [...(this.members.get(key) ?? []), ...names]);
  }
}

/** `own` is null where scripts that we cannot read may define more. */
function meantAt(
  tokens: Token[],
  at: number,
  locals: string[],
  handles: Set<string>,
  own: Defined | null,
): string | null {
  const { text: name } = tokens[at] as Token;
  const { names, start } = nameEndingAt(tokens, at);
  const [table, isRoot, isCall] = [
    names.slice(0, -1).join('.'),
    tokens[start - 1]?.text === '::',
    tokens[at + 1]?.text === '(',
  ];
  if (names.length === 0) return null;
  if (table === 'Hooks' && isRoot) return meantName(name, MODERN_MEMBERS);
  if (table === 'Hooks.QueueBucket') return meantName(name, BUCKETS);
  if (isCall && handles.has(names.at(-2) ?? '')) return meantName(name, HANDLE_METHODS);
  const inRoot = own?.members.get('') ?? [];
  if (table) return isRoot && inRoot.includes(names[0] ?? '') ? likelyMeant(name, own?.members.get(table) ?? []) : null;
  if (isRoot) return likelyMeant(name, [...OLD_FUNCTIONS, ...GAME_GLOBALS, 'Hooks', 'MSU', ...inRoot]);
  return isCall ? likelyMeant(name, [...OLD_FUNCTIONS, ...locals]) : null;
}

/** Names that the mod defines nowhere, and that are one slip from one of its own or of a hook library. */
export function checkSlips(scripts: ScriptFile[], isAllRead: boolean): Finding[] {
  const defined = new Defined(scripts);
  return scripts.flatMap(({ path: file, tokens }) => {
    const locals = tokens
      .filter((_, at) => /^(local|function)$/.test(tokens[at - 1]?.text ?? ''))
      .map(({ text }) => text);
    const reported = new Set<string>();
    return tokens.flatMap(({ kind, text: name, line }, at) => {
      if (kind !== 'name' || defined.anywhere.has(name) || reported.has(name)) return [];
      const meant = meantAt(tokens, at, locals, defined.handles, isAllRead ? defined : null);
      if (!meant) return [];
      reported.add(name);
      const message = `This mod defines no ${name}, and the script stops here unless something else does.`;
      return finding('name-misspelt', message, { file, line, fix: `Did you mean ${meant}?` });
    });
  });
}
