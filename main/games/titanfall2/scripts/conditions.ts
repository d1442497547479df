import type { Vm } from '../manifest/index.ts';

/** Where scripts are compiled. The UI has one VM, which the single-player and multiplayer switches do not divide. */
const CONTEXTS = ['SERVER SP', 'SERVER MP', 'CLIENT SP', 'CLIENT MP', 'UI'];
const KNOWN = ['SERVER', 'CLIENT', 'UI', 'SP', 'MP'];
const MAX_TERMS = 400;

/** Three-valued, so that `&&` is the least and `||` the greatest. */
const [NO, MAYBE, YES] = [0, 0.5, 1];

function evaluate(expression: string, context: string): number {
  const terms = expression.match(/\w+|&&|\|\||\S/g) ?? [];
  if (terms.length > MAX_TERMS) return MAYBE;
  const truths = context.split(' ');
  let at = 0;
  const chain = (operator: string, join: typeof Math.min, operand: () => number): number => {
    let value = operand();
    while (terms[at] === operator) {
      at++;
      value = join(value, operand());
    }
    return value;
  };
  const any = (): number => chain('||', Math.max, () => chain('&&', Math.min, single));
  function single(): number {
    const term = terms[at++] ?? '';
    if (term === '!') return YES - single();
    if (term === '(') {
      const value = any();
      at++;
      return value;
    }
    if (!KNOWN.includes(term) || (context === 'UI' && /^[SM]P$/.test(term))) return MAYBE;
    return truths.includes(term) ? YES : NO;
  }
  const value = any();
  return at === terms.length ? value : MAYBE;
}

/**
 * The contexts in which all these conditions can hold. What depends on a map, a mode or another mod stays in the
 * context's name, so two scripts share a context only where they are sure to be compiled together.
 */
export function contextsOf(conditions: string[]): string[] {
  return CONTEXTS.flatMap((context) => {
    const values = conditions.map((condition) => evaluate(condition, context));
    if (values.includes(NO)) return [];
    const open = conditions.filter((_, index) => values[index] === MAYBE).map((it) => it.replace(/\s/g, ''));
    return [[context, ...open].join(' if ')];
  });
}

export const vmsOf = (contexts: string[]): Vm[] => [...new Set(contexts.map((it) => it.split(' ')[0] as Vm))];
