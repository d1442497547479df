import { BATCH_BYTES } from '../pool/pool.ts';

/** A batch, and the headers between its entries. */
export const BATCH_BUFFER_SIZE = BATCH_BYTES + 512 * 1024;

const unused: SharedArrayBuffer[] = [];

/**
 * The memory that one batch passes through, which workers share. Fresh memory costs more than filling it, so it goes
 * round. After a failure it is not given back, as a worker may still be writing to it.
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
