import { type Declaration, fullName, readDeclarations } from '../../../formats/brace/angelscript.ts';
import { findCalls } from '../../../formats/brace/calls.ts';
import { readString } from '../../../formats/brace/literals.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, Finding } from '../../contract/index.ts';
import type { ScriptFile } from '../../kit/brace-scripts.ts';
import { finding } from '../rules.ts';
import { checkHooks } from './hooks.ts';
import { checkSlips } from './slips.ts';

const CONSOLE_CALLS = new Set(['AddFunction', 'AddVar']);

/** Functions may share a name, if their parameters differ. */
const keyOf = (it: Declaration): string =>
  fullName(it) + (it.kind === 'function' ? `(${it.parameters.join(', ')})` : '');

export function indexScripts(scripts: ScriptFile[]): { claims: Claim[]; findings: Finding[]; functions: string[] } {
  const names = new Map<string, Claim>();
  const commands: Claim[] = [];
  const findings = scripts.some(({ fault }) => fault) ? [] : checkSlips(scripts);
  const functions = new Set<string>();
  for (const { path: file, tokens, fault, guess } of scripts) {
    const declarations = readDeclarations(tokens);
    for (const it of declarations) if (it.kind === 'function') functions.add(fullName(it));
    findings.push(...(fault ? [fault] : checkHooks(declarations, file)));
    if (guess) findings.push(guess);
    if (fault) continue;

    // Of one path the game compiles one copy, so only a namesake in another file is a clash, even an equal one.
    const origin = { value: pathKey(file), file, within: file };
    for (const it of declarations.filter(({ mayRepeat }) => !mayRepeat)) {
      const key = keyOf(it);
      const first = names.get(key);
      if (!first) {
        names.set(key, { kind: 'script-name', key, line: it.line, ...origin });
        continue;
      }
      const message = `${key} is also defined at ${first.file}:${first.line}, so the scripts may not compile.`;
      findings.push(
        finding('name-repeated', message, { file, line: it.line, fix: 'Rename or remove one of the two.' }),
      );
    }
    for (const { args, receiver, line } of findCalls(tokens, (name) => CONSOLE_CALLS.has(name))) {
      const key = readString(args[0]);
      if (key && receiver.length === 0) commands.push({ kind: 'console-name', key, line, ...origin });
    }
  }
  return { claims: [...names.values(), ...commands], findings, functions: [...functions] };
}
