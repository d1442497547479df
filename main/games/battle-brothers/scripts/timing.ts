import { findCalls } from '../../../formats/brace/calls.ts';
import type { Token } from '../../../formats/brace/token.ts';
import type { ScriptFile } from '../../kit/brace-scripts.ts';
import { BUCKETS, NORMAL, type Queued } from '../manifest/index.ts';
import type { QueuedCode } from './declared.ts';
import { type ModScripts, PRELOAD } from './mod-scripts.ts';
import type { Names } from './names.ts';

export type Turn = Pick<Queued, 'bucket' | 'after' | 'before'>;

/** Code outside any queued function runs before them all. */
const AT_ONCE: Turn = { bucket: -1, after: [], before: [] };

/** Returns the function that tells in which turn of the loader's queue a token runs. */
export function timing(
  scripts: ModScripts,
  code: QueuedCode[],
  names: Names,
): (script: ScriptFile, token: Token) => Turn {
  const ofToken = new Map<Token, Turn>();
  const ofScript = new Map<ScriptFile, Turn>();
  const turnIn = (bucket: number): Turn | undefined => code.find(({ queued }) => queued.bucket === bucket)?.queued;

  for (const { queued, script, tokens } of code.toSorted((a, b) => a.queued.bucket - b.queued.bucket)) {
    for (const token of tokens) ofToken.set(token, queued);
    const reached = new Set(scripts.includedBy(script, tokens, names));
    for (const included of reached) {
      if (ofScript.has(included)) continue;
      ofScript.set(included, queued);
      for (const further of scripts.includedBy(included, included.tokens, names)) reached.add(further);
    }
  }
  // Large mods put functions off with `::Mod.QueueBucket.Late.push(...)`, and run that list in the bucket of its name.
  for (const { tokens } of scripts.all()) {
    for (const { receiver, args } of findCalls(tokens, 'push')) {
      const bucket = receiver.at(-2) === 'QueueBucket' ? BUCKETS.indexOf(receiver.at(-1) ?? '') : -1;
      const turn = turnIn(bucket) ?? { ...AT_ONCE, bucket };
      if (bucket >= 0) for (const token of args[0] ?? []) ofToken.set(token, turn);
    }
  }
  const usual = turnIn(NORMAL) ?? code[0]?.queued ?? AT_ONCE;
  const runsAtOnce = ({ path }: ScriptFile): boolean =>
    PRELOAD.test(path) && code.every(({ tokens }) => tokens.at(-1)?.text === '}');
  return (script, token) => ofToken.get(token) ?? ofScript.get(script) ?? (runsAtOnce(script) ? AT_ONCE : usual);
}
