import { BATCH_BYTES } from '../pool/pool.ts';

/** Large enough for one batch and the headers between its entries. */
export const BATCH_BUFFER_SIZE = BATCH_BYTES + 512 * 1024;

const unused: SharedArrayBuffer[] = [];

/**
 * Lends one batch the shared memory that workers write into. Buffers are reused, as allocating costs more than filling.
 * Do not release them after a failure: a worker may still be writing to them.
 */
export class BatchBuffers {
  private readonly taken: SharedArrayBuffer[] = [];

  take(): SharedArrayBuffer {
    const buffer = unused.pop() ?? new SharedArrayBuffer(BATCH_BUFFER_SIZE);
    this.taken.push(buffer);
    return buffer;
  }

  releaseAll(): void {
    unused.push(...this.taken.splice(0));
  }
}
