import { inside } from '../../../formats/brace/brackets.ts';
import { findCalls } from '../../../formats/brace/calls.ts';
import { readString } from '../../../formats/brace/literals.ts';
import type { Token } from '../../../formats/brace/token.ts';
import { hashValue } from '../../../platform/hash.ts';
import type { Finding } from '../../contract/index.ts';
import type { ScriptFile } from '../../kit/brace-scripts.ts';
import { finding } from '../rules.ts';

/** One function of one of the game's classes, as a mod changes it. */
export interface HookedFunction {
  target: string;
  name: string;
  /** Absent for a wrapper, which keeps what was there. */
  replacement?: string;
  stage: number;
  token: Token;
}

/** Whatever the queue says, hooks on a class come first, then those on its whole tree, then those on its objects. */
const HOOK_CALLS = new Map<string, { stage: number; parameter?: string }>(
  Object.entries({
    hook: { stage: 0, parameter: 'q' },
    rawHook: { stage: 0, parameter: 'p' },
    mods_hookExactClass: { stage: 0 },
    hookTree: { stage: 1, parameter: 'q' },
    rawHookTree: { stage: 1, parameter: 'p' },
    mods_hookNewObject: { stage: 2 },
    mods_hookNewObjectOnce: { stage: 2 },
  }),
);
const WRAPPER_PARAMETER = /^__(original|native)$/;

/** The parameters of the `function (...)` or `@(...)` at `at`. */
function parametersAt(tokens: Token[], at: number): string[] | undefined {
  if (!/^(function|@)$/.test(tokens[at]?.text ?? '') || tokens[at + 1]?.text !== '(') return undefined;
  return inside(tokens, at + 1)?.flatMap(({ kind, text }) => (kind === 'name' ? text : []));
}

function codeAt(tokens: Token[], start: number): string {
  let open = start;
  while (open < tokens.length && !/^[{;]$/.test(tokens[open]?.text ?? '')) open++;
  return hashValue(tokens.slice(start, open + (tokens[open]?.reach ?? 0)).map(({ text }) => text));
}

function readHook(body: Token[], owner: string, isModern: boolean, file: string) {
  const isMember = (at: number): boolean =>
    body[at - 1]?.text === '.' && body[at - 2]?.text === owner && body[at - 3]?.text !== '.';
  const isAssigned = (at: number): boolean => /^(=|<-)$/.test(body[at + 1]?.text ?? '');
  // The other way to wrap is to keep the function somewhere first; the old hooks also fetch it by its name.
  const keeps = ({ kind }: Token, at: number): boolean =>
    (isModern ? isMember(at) : kind === 'string' || body[at - 1]?.text === '.') &&
    !isAssigned(at) &&
    body[at + 1]?.text !== '(';
  const kept = new Set(body.filter(keeps).map(({ value }) => value));
  const functions: Pick<HookedFunction, 'name' | 'replacement' | 'token'>[] = [];
  const findings: Finding[] = [];
  for (const [at, token] of body.entries()) {
    const parameters = isMember(at) && isAssigned(at) ? parametersAt(body, at + 2) : undefined;
    if (!parameters) continue;
    const takesWrapper = isModern && body[at + 1]?.text === '=';
    const hasOriginal = takesWrapper && parameters.length === 1 && WRAPPER_PARAMETER.test(parameters[0] ?? '');
    const wraps = hasOriginal || kept.has(token.text);
    if (takesWrapper && !hasOriginal && parameters.length > 0) {
      const fix = `Write ${owner}.${token.text} = @(__original) function(...), or @() function(...) to replace it.`;
      findings.push(
        finding('hook-form', `Modern Hooks refuses this way of setting ${token.text}.`, {
          file,
          line: token.line,
          fix,
        }),
      );
    } else {
      functions.push({ name: token.text, replacement: wraps ? undefined : codeAt(body, at + 2), token });
    }
  }
  return { functions, findings };
}

/** A class that is passed as a variable is skipped. */
export function readHooks({ path: file, tokens }: ScriptFile): { functions: HookedFunction[]; findings: Finding[] } {
  const hooks = findCalls(tokens, (name) => HOOK_CALLS.has(name)).flatMap(
    ({ name, args: [first, body = []], line }) => {
      const { stage = 0, parameter } = HOOK_CALLS.get(name) ?? {};
      const written = readString(first);
      const target = parameter ? written : written && `scripts/${written}`;
      const parameters = parametersAt(body, 0);
      if (!target?.startsWith('scripts/') || !parameters) return [];
      if (parameter && parameters.join() !== parameter) {
        const message = `Modern Hooks refuses a function for ${name} unless its one parameter is named ${parameter}.`;
        return {
          functions: [],
          findings: [finding('hook-parameter', message, { file, line, fix: `Write function(${parameter}).` })],
        };
      }
      const { functions, findings } = readHook(body, parameters[0] ?? '', parameter === 'q', file);
      return { functions: functions.map((it) => ({ ...it, target, stage })), findings };
    },
  );
  return { functions: hooks.flatMap((hook) => hook.functions), findings: hooks.flatMap((hook) => hook.findings) };
}
