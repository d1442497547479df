import { type Literal, readLiteral, readName } from '../../../formats/brace/literals.ts';
import { expressionFrom, nameEndingAt, readSlots } from '../../../formats/brace/tables.ts';
import type { Token } from '../../../formats/brace/token.ts';
import type { ScriptFile } from '../../kit/brace-scripts.ts';

/** An expression, and the script whose locals it sees. */
export interface Value {
  script: ScriptFile;
  tokens: Token[];
}

const DECLARING = new Set(['local', 'const']);
const ROOT_ALIASES = /^(?:this|gt|window)\./;
const MAX_STEPS = 12;

/** What the names in a mod's scripts stand for. A name that is given two values stands for nothing. */
export class Names {
  private readonly assigned = new Map<string, { script: ScriptFile; at: number }[]>();
  private readonly literals = new Map<string, Literal | undefined>();
  private readonly scripts: ScriptFile[];
  private depth = 0;

  constructor(scripts: ScriptFile[]) {
    this.scripts = scripts;
    for (const script of scripts) this.add(script);
  }

  /** The expression itself, or for a name, what it was given. */
  follow({ script, tokens }: Value, steps = MAX_STEPS): Value | undefined {
    const name = readName(tokens)?.replace(ROOT_ALIASES, '');
    if (name === undefined) return { script, tokens };
    const names = name.split('.');
    const scope = tokens[0]?.text !== '::' && this.assigned.has(`${script.path} ${names[0]}`) ? script.path : '';
    for (let length = names.length; length > 0 && steps > 0; length--) {
      const [only, other] = this.assigned.get(`${scope} ${names.slice(0, length).join('.')}`) ?? [];
      if (other) break;
      if (!only) continue;
      const given = expressionFrom(only.script.tokens, only.at);
      // `local def = ::Mod <- {...}` gives both names the one table.
      const chained = given.findIndex(({ text }) => text === '<-');
      const own = readName(given.slice(0, Math.max(chained, 0))) ? given.slice(chained + 1) : given;
      let value = this.follow({ script: only.script, tokens: own }, steps >> 1);
      for (const key of names.slice(length)) {
        const slot = readSlots(value?.tokens)?.findLast((it) => it.key === key);
        value = value && slot && this.follow({ script: value.script, tokens: slot.value }, steps >> 1);
      }
      return value;
    }
    return undefined;
  }

  literal(script: ScriptFile, tokens: Token[] | undefined): Literal | undefined {
    return readLiteral(tokens, (name) => {
      const key = `${script.path} ${name}`;
      if (this.literals.has(key) || this.depth > MAX_STEPS) return this.literals.get(key);
      this.literals.set(key, undefined);
      this.depth++;
      const value = this.follow({ script, tokens: asTokens(name) });
      this.literals.set(key, value && this.literal(value.script, value.tokens));
      this.depth--;
      return this.literals.get(key);
    });
  }

  string(script: ScriptFile, tokens: Token[] | undefined): string | undefined {
    const value = this.literal(script, tokens);
    return typeof value === 'string' ? value : undefined;
  }

  /** The branches of a named table that other code than `use` mentions, and so may fill. */
  touchedBelow(name: string, use: Token[]): string[][] {
    const last = name.split('.').at(-1);
    return this.scripts.flatMap(({ tokens }) =>
      tokens.flatMap((token, at) => {
        if (token.text !== last || token === use.at(-1) || /^(=|<-)$/.test(tokens[at + 1]?.text ?? '')) return [];
        if (nameEndingAt(tokens, at).names.join('.') !== name) return [];
        const branch: string[] = [];
        for (let dot = at + 1; tokens[dot]?.text === '.' && tokens[dot + 2]?.text !== '('; dot += 2) {
          branch.push(tokens[dot + 1]?.text ?? '');
        }
        return [branch];
      }),
    );
  }

  private add(script: ScriptFile): void {
    const { path, tokens } = script;
    for (const [at, { text }] of tokens.entries()) {
      if (text !== '<-' && text !== '=' && text !== '+=') continue;
      const { names, start } = nameEndingAt(tokens, at - 1);
      const before = tokens[start - 1]?.text ?? '';
      const isLocal = DECLARING.has(before) || (before !== '::' && this.assigned.has(`${path} ${names[0]}`));
      const isSlot =
        text === '=' && names.length === 1 && !DECLARING.has(before) && before !== '::' && before !== 'var';
      if (names.length === 0 || (isSlot && (!isLocal || tokens[at + 1]?.text === names[0]))) continue;
      const key = `${isLocal ? path : ''} ${names.join('.').replace(ROOT_ALIASES, '')}`;
      const known = this.assigned.get(key) ?? [];
      if (known.length < 2) this.assigned.set(key, [...known, { script, at: at + 1 }]);
    }
  }
}

function asTokens(name: string): Token[] {
  return name.split(/(\.)/).map((text) => ({
    kind: text === '.' ? 'symbol' : 'name',
    text,
    value: text,
    line: 0,
    reach: 0,
    startsItem: false,
  }));
}
