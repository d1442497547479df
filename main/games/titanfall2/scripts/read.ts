import { type Call, type FunctionDeclaration, findCalls, findFunctions } from '../../../formats/brace/calls.ts';
import type { ScriptFault, Token } from '../../../formats/brace/token.ts';
import { tokenize } from '../../../formats/brace/tokenize.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { FileTree } from '../../contract/index.ts';
import { isBelow } from '../../kit/tree.ts';
import { type ListedScript, type Manifest, SCRIPTS } from '../manifest/index.ts';

export interface Script {
  file: string;
  /** Its entries in mod.json. With none, it stands in for a script of the game's or of another mod's. */
  listings: ListedScript[];
  tokens: Token[];
  fault?: ScriptFault;
  functions: FunctionDeclaration[];
  calls: Call[];
  /** Each with the `#if` conditions that it stands under. */
  globals: { name: string; line: number; conditions: string[] }[];
}

const MAX_CONDITIONS = 32;

/** For each token, the conditions of the `#if` branches around it. */
function conditionsOf(tokens: Token[]): string[][] {
  const open: string[][] = [];
  let current: string[] = [];
  return tokens.map(({ kind, value }) => {
    if (kind !== 'directive') return current;
    const [, word, condition = ''] = /^(if|elseif|elif|else|endif)\b(.*)/.exec(value) ?? [];
    if (word === 'if') open.push([condition]);
    else if (word === 'endif') open.pop();
    else if (word) {
      const branch = open.at(-1);
      branch?.push(`!(${branch.pop()})`, ...(word === 'else' ? [] : [condition]));
    }
    current = open.slice(0, MAX_CONDITIONS).flatMap((branch) => branch.slice(-MAX_CONDITIONS));
    return current;
  });
}

function readScript(file: string, text: string, listings: ListedScript[]): Script {
  const { tokens, fault } = tokenize(text, 'respawn');
  const conditions = conditionsOf(tokens);
  const functions = findFunctions(tokens).filter(({ index }) => tokens[index - 1]?.text === 'function');
  const declared = tokens.flatMap(({ text: name, kind, line }, index) =>
    kind === 'name' && tokens[index - 1]?.text === 'function' && tokens[index - 2]?.text === 'global'
      ? [{ name, line, index }]
      : [],
  );
  const exportsAll = tokens.some((token) => token.text === 'globalize_all_functions');
  const globals = [...declared, ...(exportsAll ? functions : [])].map(({ name, line, index }) => ({
    name,
    line,
    conditions: conditions[index] ?? [],
  }));
  return { file, listings, tokens, fault, functions, calls: findCalls(tokens), globals };
}

/** `isWanted` spares the work for scripts that cannot be of interest. */
export function readScripts(
  files: FileTree,
  { scripts, initScript }: Manifest,
  isWanted = (_text: string, _isListed: boolean) => true,
): Script[] {
  const listings = Map.groupBy(initScript ? [...scripts, initScript] : scripts, ({ file }) => pathKey(file));
  return files.paths
    .filter((path) => listings.has(pathKey(path)) || (isBelow(SCRIPTS, path) && /\.g?nut$/i.test(path)))
    .flatMap((path) => {
      const text = decodeText(files.read(path));
      const own = listings.get(pathKey(path)) ?? [];
      return isWanted(text, own.length > 0) ? [readScript(path, text, own)] : [];
    });
}

export const functionAround = ({ functions }: Script, index: number): FunctionDeclaration | undefined =>
  functions.findLast((candidate) => candidate.index < index);
