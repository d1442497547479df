import { type Call, findCalls, findFunctions } from '../../../formats/brace/calls.ts';
import { findClasses } from '../../../formats/brace/classes.ts';
import type { Token } from '../../../formats/brace/token.ts';
import type { ScriptFile } from '../../kit/brace-scripts.ts';

export interface Method {
  owner: string;
  name: string;
  isOverride: boolean;
  file: string;
  line: number;
  body: Token[];
  calls: Call[];
}

const MAX_MODIFIER_TOKENS = 24;

function isOverride(tokens: Token[], index: number): boolean {
  const before = tokens.slice(Math.max(index - MAX_MODIFIER_TOKENS, 0), index);
  return before.findLast(({ text }) => /^(override|[;{}])$/.test(text))?.text === 'override';
}

/** Which C# methods call which. Variables have no types here, so a call on one may reach any method of its name. */
export class CallGraph {
  readonly methods: Method[];
  private readonly bases = new Map<string, string[]>();
  private readonly byName: Map<string, Method[]>;

  constructor(scripts: ScriptFile[]) {
    const byBody = new Map<Token, Method>();
    for (const { path: file, tokens } of scripts) {
      // A nested class comes after the one around it, and so takes its own methods back.
      for (const { name: owner, bases, body: members } of findClasses(tokens)) {
        this.bases.set(owner, [...(this.bases.get(owner) ?? []), ...bases]);
        for (const { name, line, index, body } of findFunctions(members)) {
          if (!body) continue;
          const method = {
            owner,
            name,
            file,
            line,
            body,
            calls: findCalls(body),
            isOverride: isOverride(members, index),
          };
          byBody.set(members[index] as Token, method);
        }
      }
    }
    this.methods = [...byBody.values()];
    this.byName = Map.groupBy(this.methods, ({ name }) => name);
  }

  inherits(type: string, base: string): boolean {
    return type !== base && this.lineage(type).has(base);
  }

  /** All that runs when the game calls the mod's overrides of these names. */
  reachedFrom(...entries: string[]): Set<Method> {
    const reached = new Set(entries.flatMap((name) => this.byName.get(name) ?? []).filter((it) => it.isOverride));
    for (const method of reached) {
      for (const call of method.calls) for (const target of this.targets(method, call)) reached.add(target);
    }
    return reached;
  }

  private lineage(type: string): Set<string> {
    const types = new Set([type]);
    for (const each of types) for (const base of this.bases.get(each) ?? []) types.add(base);
    return types;
  }

  private targets({ owner }: Method, { name, receiver, isNew }: Call): Method[] {
    if (isNew) return [...this.lineage(name)].flatMap((type) => this.byName.get(type) ?? []);
    const namesakes = this.byName.get(name) ?? [];
    const on = receiver.at(-1) ?? 'this';
    if (on === 'base') return namesakes.filter((it) => this.inherits(owner, it.owner));
    if (on !== 'this' && !this.bases.has(on)) return namesakes;
    const type = on === 'this' ? owner : on;
    const related = namesakes.filter((it) => this.lineage(type).has(it.owner) || this.inherits(it.owner, type));
    return related.length > 0 ? related : namesakes;
  }
}
