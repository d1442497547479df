import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import type { Piscina } from 'piscina';
import type { Reply } from '../../../shared/api.ts';
import { fromErrorData } from '../../../shared/errors.ts';
import { logFailure } from '../log.ts';
import type { TaskInput, TaskName, TaskOutput } from './tasks.ts';

const THREADS = Math.max(2, Math.min(availableParallelism(), 8));

/** In the desktop package, the real file beside the archive: workers then need none of Electron's support for it. */
const WORKER = new URL(`./worker${extname(import.meta.filename)}`, import.meta.url).href.replace(
  '/app.asar/',
  '/app.asar.unpacked/',
);

/** Parsing, hashing, compression and file work happen here, so the engine's thread stays free. */
export class Pool {
  private readonly home: string;
  private readonly threads: number;
  private workers: Promise<Piscina> | null = null;

  constructor(home: string, threads = THREADS) {
    this.home = home;
    this.threads = threads;
  }

  /** An abort kills the worker in mid-task, so pass no signal to a task that writes to a game's folders. */
  async run<N extends TaskName>(name: N, input: TaskInput<N>, signal?: AbortSignal): Promise<TaskOutput<N>> {
    this.workers ??= this.start();
    const reply: Reply<TaskOutput<N>> = await (await this.workers).run({ name, input }, { signal });
    if (!reply.ok) throw fromErrorData(reply.error);
    return reply.value;
  }

  /** Call this before work that needs several threads. A new pool then starts two at once, not one after the other. */
  warmUp(): void {
    this.workers ??= this.start(Math.min(this.threads, 2));
    // Its failure is thrown by the first task.
    this.workers.catch(() => undefined);
  }

  /**
   * Runs `work` on several items at once, and yields the results in order. No work is left running when the loop ends.
   */
  async *inOrder<Item, Result>(items: Item[], work: (item: Item) => Promise<Result>): AsyncGenerator<[Item, Result]> {
    const started: Promise<[Item, Result]>[] = [];
    try {
      for (const item of items) {
        const result = work(item).then((value): [Item, Result] => [item, value]);
        // Its failure is thrown when its turn comes.
        result.catch(() => undefined);
        started.push(result);
        if (started.length > THREADS + 1) yield await (started.shift() as Promise<[Item, Result]>);
      }
      for (const result of started) yield await result;
    } finally {
      await Promise.allSettled(started);
    }
  }

  async close(): Promise<void> {
    await (await this.workers)?.close();
  }

  private async start(minThreads = 1): Promise<Piscina> {
    // Piscina is loaded from beside the worker's file, as it starts each thread from a script in its own folder.
    const { Piscina }: typeof import('piscina') = createRequire(WORKER)('piscina');
    const workers = new Piscina({
      filename: WORKER,
      workerData: { home: this.home },
      // With atomics on, a busy worker never runs its event loop, so native code's buffers are never freed.
      atomics: 'disabled',
      // A small young generation keeps reusing the same memory. The default keeps growing, which is slower.
      resourceLimits: { maxYoungGenerationSizeMb: 24 },
      minThreads,
      maxThreads: this.threads,
      idleTimeout: 5 * 60_000,
    });
    // An error can come outside any task, as when a cancelled task answers. With no listener it would end the process.
    return workers.on('error', (error) => logFailure(this.home, 'A worker', error));
  }
}

export const BATCH_BYTES = 4 * 1024 * 1024;
const BATCH_ITEMS = 200;

/** Groups small items so that a trip to a worker is worth it. A large item travels alone. */
export function batches<Item>(items: Item[], sizeOf: (item: Item) => number): Item[][] {
  const result: Item[][] = [];
  let bytes = 0;
  for (const item of items) {
    const last = result.at(-1);
    bytes += sizeOf(item);
    if (last && last.length < BATCH_ITEMS && bytes <= BATCH_BYTES) {
      last.push(item);
    } else {
      result.push([item]);
      bytes = sizeOf(item);
    }
  }
  return result;
}
