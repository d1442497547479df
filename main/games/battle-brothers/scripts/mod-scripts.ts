import { type Call, findCalls } from '../../../formats/brace/calls.ts';
import type { Token } from '../../../formats/brace/token.ts';
import { compareText, pathKey } from '../../../platform/paths.ts';
import { readBraceScript, type ScriptFile } from '../../kit/brace-scripts.ts';
import { Names } from './names.ts';

export interface ModFile {
  path: string;
  read(): Buffer;
}

export const PRELOAD = /^scripts\/!mods_preload\//i;
const CONFIG = /^scripts\/config\//i;

const isSquirrel = ({ path }: { path: string }): boolean => /\.nut$/i.test(path);

/** A script as `include` names it: source and compiled are one. */
export const scriptKey = (path: string): string => pathKey(path).replace(/\.c?nut$/, '');

/** Whether the token at `index` lies under an `if`, a loop or a function. */
export function isConditional(tokens: Token[], index: number): boolean {
  const opensBranch = (at: number): boolean => {
    const before = tokens[at - 1];
    if (before?.text !== ')') return /^(else|try|\?|:|&&|\|\|)$/.test(before?.text ?? '');
    return tokens[at]?.text === '{' || /^(if|for|foreach|while)$/.test(tokens[at - 2 + before.reach]?.text ?? '');
  };
  let isSameStatement = true;
  for (let at = index; at >= 0; at--) {
    const token = tokens[at] as Token;
    if (token.reach < 0) at += token.reach;
    else if ((isSameStatement || token.text === '{') && opensBranch(at)) return true;
    if (token.startsItem || token.text === ';' || token.text === '}') isSameStatement = false;
  }
  return false;
}

/** A mod's Squirrel sources, each parsed when it is first asked for. */
export class ModScripts {
  private readonly files: Map<string, ModFile>;
  private readonly parsed = new Map<ModFile, ScriptFile>();
  /** Compiled scripts that come without their source. */
  readonly compiled: string[];

  constructor(files: ModFile[]) {
    const sources = files.filter(isSquirrel).toSorted((a, b) => compareText(a.path, b.path));
    this.files = new Map(sources.map((file) => [scriptKey(file.path), file]));
    this.compiled = files
      .map(({ path }) => path)
      .filter((path) => /\.cnut$/i.test(path) && !this.files.has(scriptKey(path)));
  }

  all(): ScriptFile[] {
    return [...this.files.values()].map((file) => this.parse(file));
  }

  /** Those that run before the loader's queue does. */
  startUp(): ScriptFile[] {
    const first = [...this.files.values()].filter(({ path }) => CONFIG.test(path) || PRELOAD.test(path));
    const scripts = new Set(first.map((file) => this.parse(file)));
    const names = new Names([...scripts]);
    for (const script of scripts) {
      const always = ({ start }: Call) => !isConditional(script.tokens, start);
      for (const other of this.includedBy(script, script.tokens, names, always)) scripts.add(other);
    }
    return [...scripts];
  }

  /** What these tokens name in `include`, or list with `enumerateFiles`. */
  includedBy(
    script: ScriptFile,
    tokens: Token[],
    names: Names,
    counts: (call: Call) => boolean = () => true,
  ): ScriptFile[] {
    const calls = findCalls(tokens, (name) => name === 'include' || name === 'enumerateFiles');
    return calls.filter(counts).flatMap(({ name, args }) => {
      const target = names.string(script, args[0]);
      if (!target) return [];
      const folder = pathKey(target).replace(/\/?$/, '/');
      const keys =
        name === 'include' ? [scriptKey(target)] : [...this.files.keys()].filter((key) => key.startsWith(folder));
      return keys.flatMap((key) => this.files.get(key) ?? []).map((file) => this.parse(file));
    });
  }

  private parse(file: ModFile): ScriptFile {
    const script = this.parsed.get(file) ?? readBraceScript(file.path, file.read(), 'squirrel');
    this.parsed.set(file, script);
    return script;
  }
}
