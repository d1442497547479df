import { UserError } from '../../../shared/errors.ts';

const STEPS = ['Comparing with the game', 'Backing up', 'Writing to the game', 'Putting things back'] as const;
const [CANCELLED, STEP, DONE, TOTAL] = [0, 1, 2, 3];

/**
 * Passes progress and cancellation through shared memory. The deploy's worker must not be killed, and reads no messages
 * while it runs.
 */
export class SharedProgress {
  private readonly cells: Int32Array;
  readonly memory: SharedArrayBuffer;

  constructor(memory = new SharedArrayBuffer(16)) {
    this.memory = memory;
    this.cells = new Int32Array(memory);
  }

  cancel(): void {
    Atomics.store(this.cells, CANCELLED, 1);
  }

  throwIfCancelled(): void {
    if (Atomics.load(this.cells, CANCELLED)) throw new UserError('Cancelled.', { code: 'cancelled' });
  }

  set(step: (typeof STEPS)[number], done = 0, total = 0): void {
    this.cells[STEP] = STEPS.indexOf(step);
    this.cells[DONE] = done;
    this.cells[TOTAL] = total;
  }

  read(): [step: string, progress: number | null] {
    const [, step = 0, done = 0, total = 0] = this.cells;
    return [STEPS[step] ?? '', total > 0 ? done / total : null];
  }
}
