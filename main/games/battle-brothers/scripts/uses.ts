import { findCalls } from '../../../formats/brace/calls.ts';
import type { Token } from '../../../formats/brace/token.ts';
import type { Finding } from '../../contract/index.ts';
import type { ScriptFile } from '../../kit/brace-scripts.ts';
import { meantName } from '../../kit/spelling.ts';
import { type Declared, LIBRARIES, MODERN_HOOKS, MSU, OLD_HOOKS, type Place } from '../manifest/index.ts';
import { finding } from '../rules.ts';
import type { QueuedCode } from './declared.ts';
import { isConditional, type ModScripts, scriptKey } from './mod-scripts.ts';
import type { Names } from './names.ts';

/** A script that a mod includes and does not have. */
export interface Include extends Place {
  path: string;
  /** The mod's script that it is one slip from. */
  meant: string | null;
  /** It would lie in a folder that the mod has brought. */
  isOwn: boolean;
  /** It runs whenever the game starts. */
  isSure: boolean;
}

/** Tells whether the token at `at` runs whenever the game starts. */
type Certainty = (script: ScriptFile, at: number) => boolean;

export function certainty(startUp: ScriptFile[], code: QueuedCode[]): Certainty {
  return (script, at) => {
    if (!startUp.includes(script)) return false;
    const token = script.tokens[at] as Token;
    const queued = code.find(({ tokens }) => tokens.includes(token))?.tokens;
    if (!queued) return !isConditional(script.tokens, at);
    const body = queued.slice(queued.findIndex(({ text }) => text === '{') + 1);
    const queuedAt = script.tokens.indexOf(queued[0] as Token);
    return !isConditional(script.tokens, queuedAt) && !isConditional(body, body.indexOf(token));
  };
}

function libraryAt(tokens: Token[], at: number): string | undefined {
  const [before, name, after] = [-1, 0, 1].map((step) => tokens[at + step]?.text ?? '');
  if (before === '.') return undefined;
  if (after === '.' && name === 'MSU') return MSU;
  if (after === '.' && name === 'Hooks' && before === '::') return MODERN_HOOKS;
  return after === '(' && name?.startsWith('mods_') ? OLD_HOOKS : undefined;
}

/** The first sure use of each library. A script that has the name in a string is taken to test for it first. */
export function librariesUsed(startUp: ScriptFile[], isSure: Certainty): Declared['loaders'] {
  const uses = new Map<string, Declared['loaders'][number]>();
  for (const script of startUp.filter(({ fault }) => !fault)) {
    const { tokens, path: file } = script;
    const strings = new Set(tokens.flatMap(({ kind, value }) => (kind === 'string' ? value : [])));
    for (const [at, { text, line }] of tokens.entries()) {
      const id = libraryAt(tokens, at);
      if (!id || uses.has(id) || strings.has(text) || strings.has(id) || !isSure(script, at)) continue;
      uses.set(id, { id, file, line });
    }
  }
  return [...uses.values()];
}

export function absentIncludes(scripts: ModScripts, names: Names, isSure: Certainty): Include[] {
  const keys = [...scripts.all().map(({ path }) => path), ...scripts.compiled].map(scriptKey);
  const topOf = (key: string): string => key.split('/', 1)[0] ?? '';
  const folders = new Set(keys.map(topOf).filter((folder) => folder !== 'scripts'));
  return scripts.all().flatMap((script) =>
    findCalls(script.fault ? [] : script.tokens, 'include').flatMap(({ receiver, args, line, start }) => {
      const path = receiver.every((name) => name === 'this') && names.string(script, args[0]);
      if (!path || keys.includes(scriptKey(path))) return [];
      const key = scriptKey(path);
      const include = { path, file: script.path, line, meant: meantName(key, keys), isOwn: folders.has(topOf(key)) };
      return { ...include, isSure: isSure(script, start) };
    }),
  );
}

/** Only for a mod that registers nowhere else, as an include may name a script in a way that we cannot follow. */
export function misplacedPreloads(scripts: ModScripts, { registrations, opaque }: Declared): Finding[] {
  if (opaque || registrations.some(({ id }) => !LIBRARIES.has(id))) return [];
  const startUp = scripts.startUp();
  return scripts.all().flatMap((script) => {
    const call = findCalls(script.tokens, (name) => name === 'register' || name === 'mods_registerMod').find(
      ({ name, receiver, start }) =>
        (name !== 'register' || receiver.at(-1) === 'Hooks') && !isConditional(script.tokens, start),
    );
    if (!call || startUp.includes(script)) return [];
    const message =
      'This script registers a mod, but does not lie where start-up scripts do, so its hooks may never run.';
    return finding('preload-misplaced', message, {
      file: script.path,
      line: call.line,
      fix: 'Move it into scripts/!mods_preload/.',
    });
  });
}
