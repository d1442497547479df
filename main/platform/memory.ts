/** Smaller buffers may be slices of Node's shared pool. */
const SMALLEST_FREED = 64 * 1024;

/**
 * Frees a large buffer that nothing will read again. The garbage collector comes so late that hundreds of megabytes
 * would pile up, and getting new memory from the system is slow.
 */
export function free({ buffer, length }: Uint8Array): void {
  if (length >= SMALLEST_FREED && length === buffer.byteLength && buffer instanceof ArrayBuffer) buffer.transfer(0);
}
