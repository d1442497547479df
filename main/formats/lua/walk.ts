import type { LuaNode } from './ast.ts';

/** Visits `root` and all below it in source order, parents first. Return false to skip a node's children. */
export function walk(root: LuaNode, visit: (node: LuaNode) => unknown): void {
  // No recursion: a chain such as a.b.c or 1 + 2 + 3 is as deep as it is long.
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) !== false) for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
}

export function childrenOf(node: LuaNode): readonly LuaNode[] {
  switch (node.kind) {
    case 'chunk':
    case 'do':
    case 'function':
      return node.body;
    case 'local':
    case 'return':
      return node.values;
    case 'assign':
      return [...node.targets, ...node.values];
    case 'if':
      return node.clauses.flatMap(({ condition, body }) => (condition ? [condition, ...body] : body));
    case 'while':
      return [node.condition, ...node.body];
    case 'repeat':
      return [...node.body, node.condition];
    case 'for':
      return [...node.values, ...node.body];
    case 'call':
      return [node.callee, ...node.args];
    case 'index':
      return [node.object, node.key];
    case 'table':
      return node.fields.flatMap(({ key, value }) => (key ? [key, value] : [value]));
    case 'parentheses':
      return [node.inner];
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    default:
      return [];
  }
}
