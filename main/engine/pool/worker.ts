import { Piscina, transferableSymbol, valueSymbol } from 'piscina';
import type { Reply } from '../../../shared/api.ts';
import { toErrorData } from '../../../shared/errors.ts';
import { ContentStore } from '../../store/contents.ts';
import { type TaskName, tasks } from './tasks.ts';

const contents = new ContentStore(Piscina.workerData.home);

/** A result's `transferred` buffer moves to the engine's thread without being copied. */
function replyWith(value: unknown): unknown {
  const reply: Reply<unknown> = { ok: true, value };
  const buffer = (value as { transferred?: ArrayBuffer } | undefined)?.transferred;
  return buffer ? Piscina.move({ [transferableSymbol]: [buffer], [valueSymbol]: reply } as never) : reply;
}

export default async function work({ name, input }: { name: TaskName; input: never }): Promise<unknown> {
  try {
    return replyWith(await tasks[name](input, contents));
  } catch (error) {
    return { ok: false, error: toErrorData(error) } satisfies Reply<never>;
  }
}
