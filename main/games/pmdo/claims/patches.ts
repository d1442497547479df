import type { Node } from 'jsonc-parser';
import { UserError } from '../../../../shared/errors.ts';
import { parseJson } from '../../../formats/json/parse.ts';
import { lineCounter } from '../../../formats/xml/lines.ts';
import { hashValue } from '../../../platform/hash.ts';
import type { Claim } from '../../contract/index.ts';

const MAX_DEPTH = 100;

const propertiesOf = (node: Node): [string, Node][] =>
  (node.type === 'object' ? (node.children ?? []) : []).flatMap(({ children: [key, value] = [] }): [string, Node][] =>
    key && value ? [[key.value, value]] : [],
  );

/** What a node says, without its layout. */
function meaning(node: Node, depth: number): unknown {
  if (depth > MAX_DEPTH) throw new UserError('it is nested too deeply');
  return node.children ? [node.type, node.children.map((child) => meaning(child, depth + 1))] : node.value;
}

/**
 * A claim for each path that a jsondiffpatch delta changes or goes through. Two that only go through a path stack,
 * while one that replaces it clashes with both. A list counts as one value, as its changes go by position.
 */
export function patchClaims(file: string, text: string, owner: string): Claim[] {
  const { root } = parseJson(text);
  if (root.type !== 'object') {
    throw new UserError('the game reads a jsondiffpatch delta, which is an object, and not a list of operations', {
      line: 1,
    });
  }
  const claims: Claim[] = [];
  const lineAt = lineCounter(text);
  const visit = (node: Node, path: string[]): void => {
    if (path.length > MAX_DEPTH) throw new UserError('it is nested too deeply');
    const properties = propertiesOf(node);
    const isList = properties.some(([key, value]) => key === '_t' && value.value === 'a');
    const goesThrough = node.type === 'object' && !isList;
    // `[new]` and `[old, new]` give the same however often they are applied; a list's or a text's changes do not.
    const outright = node.type === 'array' && (node.children?.length ?? 0) < 3 && node.children?.at(-1);
    const change = goesThrough ? '' : hashValue(outright ? meaning(outright, 0) : [meaning(node, 0), owner]);
    claims.push({
      kind: 'patched-value',
      key: `${file}: ${path.join('.')}`,
      value: change || owner,
      effect: 'patches',
      fields: { change },
      file,
      line: lineAt(node.offset),
    });
    if (goesThrough) for (const [key, value] of properties) visit(value, [...path, key]);
  };
  for (const [key, value] of propertiesOf(root)) if (key !== 'Version') visit(value, [key]);
  return claims;
}

/** The ids in an `index.idx`. */
export function indexedIds(text: string): string[] {
  const entries = propertiesOf(parseJson(text).root).find(([key]) => key === 'Object');
  return entries ? propertiesOf(entries[1]).map(([id]) => id) : [];
}
