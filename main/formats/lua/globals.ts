import type { Chunk, Local, LuaNode, Name, Statement } from './ast.ts';
import { childrenOf } from './walk.ts';

/** The locals that can be seen at some place, the innermost first. */
type Scope = { locals: Local[]; outer: Scope } | undefined;

export interface GlobalRead {
  node: Name;
  parent: LuaNode;
  /** The names of the locals that can be seen there. */
  locals(): string[];
}

function blocksOf(node: LuaNode): Statement[][] {
  if (node.kind === 'if') return node.clauses.map(({ body }) => body);
  return 'body' in node ? [node.body] : [];
}

function namesIn(scope: Scope): string[] {
  const names: string[] = [];
  for (let at = scope; at; at = at.outer) for (const { name } of at.locals) names.push(name);
  return names;
}

/** Every place where a global is read, in source order. */
export function globalReads(chunk: Chunk): GlobalRead[] {
  const reads: GlobalRead[] = [];
  const pending: [node: LuaNode, parent: LuaNode, scope: Scope][] = [[chunk, chunk, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent, outer] = next;
    if (node.kind === 'name') {
      const isAssigned = parent.kind === 'assign' && parent.targets.includes(node);
      if (!node.local && !isAssigned) reads.push({ node, parent, locals: () => namesIn(outer) });
      continue;
    }
    let scopes: Map<LuaNode, Scope> | undefined;
    for (const block of blocksOf(node)) {
      scopes ??= new Map();
      const locals = node.kind === 'function' ? node.parameters : node.kind === 'for' ? node.locals : [];
      let scope: Scope = { locals, outer };
      for (const statement of block) {
        scopes.set(statement, scope);
        if (statement.kind === 'local') scope = { locals: statement.locals, outer: scope };
      }
    }
    for (const child of childrenOf(node).toReversed()) pending.push([child, node, scopes?.get(child) ?? outer]);
  }
  return reads;
}

/** The script asks whether the global is there: `if X`, `not X`, `X and`, `X or`, `X ~= nil` or `type(X)`. */
export function isTested({ node, parent }: GlobalRead): boolean {
  if (parent.kind === 'if') return true;
  if (parent.kind === 'unary') return parent.operator === 'not';
  if (parent.kind === 'call') return parent.callee.kind === 'name' && /^(type|assert)$/.test(parent.callee.name);
  if (parent.kind !== 'binary') return false;
  if (parent.operator === 'or') return parent.left === node;
  return parent.operator === 'and' || parent.left.kind === 'nil' || parent.right.kind === 'nil';
}
