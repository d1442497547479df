import type { Expression, LuaNode } from '../../../formats/lua/ast.ts';
import { globalName } from '../../../formats/lua/query.ts';
import { walk } from '../../../formats/lua/walk.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Finding } from '../../contract/index.ts';
import { isInMaps } from '../build/paths.ts';
import { isForBattles, type Script } from '../claims/scripts.ts';
import { finding } from '../rules.ts';
import type { Facts } from './facts.ts';
import { ABSENT_FUNCTIONS, signatureOf } from './functions.ts';

const counted = (count: number): string => `${count} ${count === 1 ? 'argument' : 'arguments'}`;

/** Lua turns numbers and strings into each other where it can. */
function isWrongType(argument: Expression, type: string | undefined): boolean {
  if (argument.kind === 'table' || argument.kind === 'function') return type === 'n' || type === 's';
  return type === 'n' && argument.kind === 'string' && Number.isNaN(Number(argument.value));
}

function checkArguments({ path: file, calls }: Script, isRedefined: (name: string) => boolean): Finding[] {
  return calls.flatMap(({ name, original, args, line }) => {
    const signature = signatureOf(original);
    if (!signature || isRedefined(original)) return [];
    const { min, types } = signature;
    const range = min === types.length ? counted(min) : `${min} to ${counted(types.length)}`;
    const message = `${name} takes ${range}, and gets ${args.length}.`;
    // A call in last place may supply several values.
    if (args.length < min && args.at(-1)?.kind !== 'call') {
      return [finding('lua-too-few-arguments', message, { file, line, fix: 'Add what is missing.' })];
    }
    if (args.length > types.length) {
      return [finding('lua-too-many-arguments', message, { file, line, fix: 'Remove the extra ones.' })];
    }
    const wrong = args.findIndex((argument, index) => isWrongType(argument, types[index]));
    if (wrong < 0) return [];
    const expected = `Argument ${wrong + 1} of ${name} must be a ${types[wrong] === 'n' ? 'number' : 'string'}.`;
    const fix = "Check the arguments' order, and that a constant is not in quotes.";
    return [finding('lua-argument-type', expected, { file, line, fix })];
  });
}

/** Valid Lua 4 that the game has been seen to stumble over. */
function checkForms({ path: file, chunk }: Script): Finding[] {
  const findings: Finding[] = [];
  const assigned = new Set<LuaNode>();
  let readsFalse: number | undefined;
  walk(chunk, (node) => {
    if (node.kind === 'assign') for (const target of node.targets) assigned.add(target);
    if (node.kind === 'name' && globalName(node) === 'false' && !assigned.has(node)) readsFalse ??= node.line;
    if (node.kind === 'table' && node.endsInSemicolon) {
      const message = 'This table ends in ";", which the game has been reported to refuse.';
      findings.push(finding('lua-trailing-semicolon', message, { file, line: node.line, fix: 'Remove the last ";".' }));
    }
    for (const { body } of node.kind === 'if' ? node.clauses : []) {
      const last = body.at(-1);
      if (last?.kind !== 'return' || last.values.length !== 1 || last.values[0]?.kind !== 'call') continue;
      const message = 'The game has been seen to carry on past "return f()" inside an "if".';
      const fix = 'Put the result in a local, and return that.';
      findings.push(finding('lua-return-call', message, { file, line: last.line, fix }));
    }
  });
  if (readsFalse !== undefined) {
    const message = 'Here "false" is an unset global. It works as nil, but the game logs a warning when it is read.';
    findings.push(finding('lua-false', message, { file, line: readsFalse, fix: 'Write nil, throughout the file.' }));
  }
  return findings;
}

/** `doFile` only queues its file. That was seen in battles, and is unverified on the adventure map. */
function checkQueuedLoads(script: Script, scripts: Map<string, Script>): Finding[] {
  const loadsByLine = Map.groupBy(script.loads, ({ line }) => line);
  const queued = new Set<Script>();
  for (const statement of script.chunk.body) {
    if (statement.kind !== 'call') continue;
    const name = globalName(statement.callee) ?? '';
    if (name === 'sleep') queued.clear();
    const source = script.defines.has(name) ? undefined : [...queued].find(({ defines }) => defines.has(name));
    if (source) {
      const message = `${name} is defined in ${source.path}, which may not have run yet: doFile only queues a file.`;
      const place = { file: script.path, line: statement.line, fix: 'Call it from that file, or after a sleep.' };
      return [finding('lua-load-queued', message, { ...place, milder: !isForBattles(script) })];
    }
    for (const { target } of loadsByLine.get(statement.line) ?? []) {
      const loaded = scripts.get(pathKey(target));
      if (loaded) queued.add(loaded);
    }
  }
  return [];
}

export function checkScripts(scripts: Map<string, Script>): Finding[] {
  const folderOf = ({ path }: Script): string => (isInMaps(path) ? pathKey(path).replace(/[^/]*$/, '') : '');
  const groups = Map.groupBy(scripts.values(), folderOf);
  return [...scripts.values()].flatMap((script) => {
    // One map's definitions do not reach another map.
    const visible = [...(groups.get('') ?? []), ...(groups.get(folderOf(script)) ?? [])];
    const isRedefined = (name: string): boolean => visible.some(({ defines }) => defines.has(name));
    return [
      ...(isForBattles(script) ? [] : checkArguments(script, isRedefined)),
      ...checkForms(script),
      ...checkQueuedLoads(script, scripts),
    ];
  });
}

export function scriptFacts(scripts: Script[]): Pick<Facts, 'links' | 'defines' | 'wants'> {
  const absent = [...ABSENT_FUNCTIONS.keys()];
  return {
    links: scripts.flatMap(({ loads }) => loads.filter(({ optional }) => !optional)),
    defines: absent.filter((name) => scripts.some(({ defines }) => defines.has(name))),
    wants: scripts.flatMap(({ path: file, calls }) =>
      absent.flatMap((name) => {
        const call = calls.find(({ original }) => original === name);
        return call ? [{ name, file, line: call.line }] : [];
      }),
    ),
  };
}
