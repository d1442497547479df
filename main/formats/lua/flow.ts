import type { Chunk, LuaNode, Statement } from './ast.ts';
import { walk } from './walk.ts';

type Return = Extract<Statement, { kind: 'return' }>;

/** The `return` statements below `root`, without those of its functions. */
export function returnsIn(root: LuaNode): Return[] {
  const found: Return[] = [];
  walk(root, (node) => {
    if (node.kind === 'return') found.push(node);
    return node.kind !== 'function';
  });
  return found;
}

/** What runs whenever the file is loaded: nothing in a function, a branch or a loop, or after an early `return`. */
export function runOnLoad(chunk: Chunk): Set<LuaNode> {
  const nodes = new Set<LuaNode>();
  for (const statement of chunk.body) {
    walk(statement, (node) => {
      nodes.add(node);
      if (node.kind === 'binary') return node.operator !== 'and' && node.operator !== 'or';
      return !['function', 'if', 'while', 'for'].includes(node.kind);
    });
    if (returnsIn(statement).length > 0) break;
  }
  return nodes;
}
