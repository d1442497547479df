import type { Chunk, LuaNode } from '../../../formats/lua/ast.ts';
import type { NamedCall } from '../../../formats/lua/query.ts';
import type { LuaResolver } from '../../../formats/lua/resolve.ts';
import { walk } from '../../../formats/lua/walk.ts';
import { hashValue } from '../../../platform/hash.ts';
import type { Claim } from '../../contract/index.ts';
import type { ScriptKind } from './kinds.ts';

export interface Script {
  path: string;
  chunk: Chunk;
  resolver: LuaResolver;
  calls: NamedCall[];
  /** Without a value, even an equal definition in another mod clashes. Returns this mod's earlier rival, if any. */
  claim(kind: ScriptKind, key: string, line?: number, value?: string): Claim | undefined;
}

/** Equal for code that differs only in layout and comments. */
export function codeValue(root: LuaNode): string {
  const parts: unknown[] = [];
  walk(root, (node) => {
    parts.push(Object.entries(node).filter(([name, value]) => name !== 'line' && typeof value !== 'object'));
  });
  return hashValue(parts);
}
