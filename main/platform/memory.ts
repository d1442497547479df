/** Smaller buffers may be slices of Node's shared pool. */
const SMALLEST_FREED = 64 * 1024;

/**
 * Frees bytes that nothing will read again. The collector comes so late for large buffers that hundreds of megabytes
 * pile up, and each new one is then fresh memory, which costs more than filling it.
 */
export function free({ buffer, length }: Uint8Array): void {
  if (length >= SMALLEST_FREED && length === buffer.byteLength && buffer instanceof ArrayBuffer) buffer.transfer(0);
}
