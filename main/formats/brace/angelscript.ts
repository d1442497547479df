import { afterTypeArguments, inside, splitArguments } from './brackets.ts';
import type { Token } from './token.ts';

/** Something that an AngelScript file puts into the scope that all mods share. */
export interface Declaration {
  kind: 'function' | 'type' | 'variable';
  /** '' outside any. */
  namespace: string;
  name: string;
  line: number;
  /** The first word of each `[...]` before it. */
  marks: string[];
  /** Under a `%if`, or `shared`: a namesake elsewhere may be no fault. */
  mayRepeat: boolean;
  returns: string;
  /** Types alone, as `Campaign@`. */
  parameters: string[];
  body: Token[];
}

const TYPE_WORDS = new Set(['class', 'interface', 'enum']);
const NOT_OURS = new Set(['import', 'funcdef', 'typedef', 'external']);
const PASSING_WORDS = new Set(['in', 'out', 'inout']);

export const fullName = ({ namespace, name }: Declaration): string => (namespace ? `${namespace}::${name}` : name);

const spell = (tokens: Token[]): string => tokens.map(({ text }) => (text === 'const' ? 'const ' : text)).join('');

function parameterType(parameter: Token[]): string {
  const defaultAt = parameter.findIndex(({ text }) => text === '=');
  const words = parameter
    .slice(0, defaultAt < 0 ? undefined : defaultAt)
    .filter(({ text }) => !PASSING_WORDS.has(text));
  const before = words.at(-2)?.text;
  const isNamed = words.at(-1)?.kind === 'name' && before !== undefined && before !== '::' && before !== 'const';
  return spell(isNamed ? words.slice(0, -1) : words);
}

/** The index of the `;` or `{` that ends the statement's head. A `{` after `=` is a value. */
function headEnd(tokens: Token[], start: number): number {
  let isValue = false;
  let at = start;
  for (let token = tokens[at]; token; token = tokens[at]) {
    if (token.text === ';' || (token.text === '{' && !isValue)) break;
    isValue ||= token.text === '=';
    at += Math.max(token.reach, 0) + 1;
  }
  return at;
}

function variableNames(head: Token[]): Token[] {
  return splitArguments(head).flatMap((part, index) => {
    let end = 0;
    while (end < part.length && !/^[=(]$/.test(part[end]?.text ?? ''))
      end = Math.max(end + 1, afterTypeArguments(part, end));
    const name = part[end - 1];
    return name?.kind === 'name' && (index > 0 || end > 1) ? [name] : [];
  });
}

function describe(head: Token[], body: Token[] | undefined): (Partial<Declaration> & { token: Token })[] {
  if (head.some(({ text }) => NOT_OURS.has(text))) return [];
  const typeName = head[head.findIndex(({ text }) => TYPE_WORDS.has(text)) + 1 || -1];
  if (typeName) return [{ kind: 'type', token: typeName }];
  const open = head.findIndex(({ text }) => text === '(');
  const token = head[open - 1];
  if (!body || !token) return variableNames(head).map((name) => ({ token: name }));
  const parameters = splitArguments(inside(head, open) ?? []).map(parameterType);
  const returns = spell(head.slice(0, open - 1).filter(({ text }) => text !== 'shared'));
  return [{ kind: 'function', token, returns, parameters: parameters.filter((type) => type !== 'void') }];
}

/** Those at the top of `tokens` and in its namespaces. Given a class's body, its members. */
export function readDeclarations(tokens: Token[], namespace = '', underCondition = false): Declaration[] {
  const found: Declaration[] = [];
  let marks: string[] = [];
  let conditions = Number(underCondition);
  for (let at = 0, token = tokens[0]; token; token = tokens[at]) {
    if (token.kind === 'directive') {
      conditions += Number(token.value.startsWith('if')) - Number(token.value.startsWith('endif'));
      at++;
    } else if (token.text === '[' && token.reach > 0) {
      marks.push(tokens[at + 1]?.text ?? '');
      at += token.reach + 1;
    } else {
      const end = headEnd(tokens, at);
      const head = tokens.slice(at, end);
      const body = inside(tokens, end);
      if (token.text === 'namespace' && body) {
        const inner = [namespace, spell(head.slice(1))].filter(Boolean).join('::');
        for (const declaration of readDeclarations(body, inner, conditions > 0)) found.push(declaration);
      } else {
        const mayRepeat = conditions > 0 || head.some(({ text, kind }) => text === 'shared' || kind === 'directive');
        const common = { namespace, marks, mayRepeat, returns: '', parameters: [], body: body ?? [] };
        for (const { token: name, ...own } of describe(head, body)) {
          found.push({ kind: 'variable', name: name.text, line: name.line, ...common, ...own });
        }
      }
      marks = [];
      at = end + Math.max(tokens[end]?.reach ?? 0, 0) + 1;
    }
  }
  return found;
}
