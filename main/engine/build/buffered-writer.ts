import type { FileHandle } from 'node:fs/promises';

/** Gathers pieces and writes them in one call. */
export class BufferedWriter {
  position: number;
  private readonly handle: FileHandle;
  private pieces: Uint8Array[] = [];
  private written: number;

  constructor(handle: FileHandle, position: number) {
    this.handle = handle;
    this.position = this.written = position;
  }

  add(piece: Uint8Array | undefined): void {
    if (!piece?.length) return;
    this.pieces.push(piece);
    this.position += piece.length;
  }

  async flush(): Promise<void> {
    if (this.pieces.length > 0) this.written += (await this.handle.writev(this.pieces, this.written)).bytesWritten;
    // A full disk first shows as a short write; writing the rest brings out the system's own error.
    while (this.written < this.position) {
      const rest = Buffer.concat(this.pieces).subarray(this.written - this.position);
      this.written += (await this.handle.write(rest, 0, rest.length, this.written)).bytesWritten;
    }
    this.pieces = [];
  }

  async moveTo(position: number): Promise<void> {
    await this.flush();
    this.position = this.written = position;
  }
}
