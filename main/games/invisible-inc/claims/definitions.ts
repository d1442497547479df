import type { Expression, Local } from '../../../formats/lua/ast.ts';
import { returnedBy } from '../../../formats/lua/modules.ts';
import { findCalls, globalName } from '../../../formats/lua/query.ts';
import { walk } from '../../../formats/lua/walk.ts';
import type { ClaimKind, Rival } from '../../contract/index.ts';
import { nameKind } from '../../kit/claims.ts';
import type { Script } from '../../kit/lua.ts';
import { pathBelow, type ScriptAt } from '../scripts/index.ts';

export interface Definition {
  kind: 'ability' | 'item';
  key: string;
  file: string;
  line: number;
}

const KINDS = new Map<string, Definition['kind']>([
  ['addAbilityDef', 'ability'],
  ['addItemDef', 'item'],
]);

/** For each `for name in pairs(x)`, the `x` whose keys `name` goes through. */
function keyLoops({ chunk }: Script): Map<Local | undefined, Expression> {
  const loops = new Map<Local | undefined, Expression>();
  walk(chunk, (node) => {
    if (node.kind !== 'for') return;
    const [call] = node.values;
    if (call?.kind === 'call' && globalName(call.callee) === 'pairs' && call.args[0]) {
      loops.set(node.locals[0], call.args[0]);
    }
  });
  return loops;
}

/** The keys of a table in this script, or of the one that an included script returns. */
function keysOf(table: Expression, script: Script, scriptAt: ScriptAt): Omit<Definition, 'kind'>[] {
  const source = script.resolver.definition(table);
  const isInclude = source?.kind === 'call' && /^(re)?include$/.test(globalName(source.callee) ?? '');
  const holder = isInclude ? scriptAt(pathBelow('scriptPath', source.args[0], script)) : script;
  if (!holder) return [];
  const { fields } = holder.resolver.members(isInclude ? returnedBy(holder.chunk) : table);
  return [...fields].flatMap(([key, value]) =>
    typeof key === 'string' && value?.kind !== 'nil' ? [{ key, file: holder.path, line: value?.line ?? 1 }] : [],
  );
}

export function definitionsIn(script: Script, scriptAt: ScriptAt): Definition[] {
  const loops = keyLoops(script);
  return findCalls(script.chunk).flatMap(({ method = '', args: [id], line }) => {
    const kind = KINDS.get(method);
    if (!kind) return [];
    const key = script.resolver.string(id);
    if (key !== undefined) return [{ kind, key, file: script.path, line }];
    const table = id?.kind === 'name' && loops.get(id.local);
    return table ? keysOf(table, script, scriptAt).map((found) => ({ kind, ...found })) : [];
  });
}

export interface Contender {
  name: string;
  requirements: string[];
}

/** The one mod that asks to load after all the others, and so means to replace what they define. */
export function overrider<Mod extends Contender>(mods: Mod[]): Mod | undefined {
  const [only, second] = mods.filter((mod) => mods.every((it) => it === mod || mod.requirements.includes(it.name)));
  return second ? undefined : only;
}

/** What a claim carries, so that `overrider` can be asked about its rivals. */
export const claimFields = ({ name, requirements }: Contender) => ({ name, requirements: requirements.join('\n') });

const contenderOf = ({ fields }: Rival): Contender => ({
  name: fields?.name ?? '',
  requirements: fields?.requirements?.split('\n') ?? [],
});

/** The last call wins, but the game calls each mod's `load` in no fixed order, and Sim Constructor's is unverified. */
export const claimKind = (kind: string): ClaimKind =>
  nameKind(kind === 'ability' ? 'Ability' : 'Item', {
    consequence: 'The mod that loads last replaces the other definition. Switch one of them off for the campaign.',
    isIntended: (rivals) => overrider(rivals.map(contenderOf)) !== undefined,
  });
