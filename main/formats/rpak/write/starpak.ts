import { xxh3 } from '@node-rs/xxhash';
import { STARPAK_BLOCK, STARPAK_MAGIC } from '../format.ts';
import { chunksOfPieces, held, type Pieces, padded, peek, sizeOf } from '../pieces.ts';

interface Block {
  offset: number;
  size: number;
  pieces: Pieces;
  hash?: bigint;
}

const SAMPLE_COUNT = 8;
const SAMPLE_SIZE = 16;

/** Holds equal blocks once. Only blocks that agree in size and in a few samples are read in full to tell. */
export class Starpak {
  readonly path: string;
  readonly #blocks: Block[] = [];
  readonly #lookalikes = new Map<string, Block[]>();
  #end = STARPAK_BLOCK;

  constructor(path: string) {
    this.path = path;
  }

  /** Returns the block's offset. */
  add(content: Pieces): number {
    const pieces = padded(content, STARPAK_BLOCK);
    const block: Block = { offset: this.#end, size: sizeOf(pieces), pieces };
    const key = sampleOf(block);
    const lookalikes = this.#lookalikes.get(key) ?? [];
    const identical = lookalikes.find((other) => hashOf(other) === hashOf(block));
    if (identical) return identical.offset;
    this.#lookalikes.set(key, [...lookalikes, block]);
    this.#blocks.push(block);
    this.#end += block.size;
    return block.offset;
  }

  pieces(): Pieces {
    const head = Buffer.alloc(STARPAK_BLOCK, 0xcb);
    head.write(STARPAK_MAGIC);
    head.writeUInt32LE(1, 4);
    const numbers = [...this.#blocks.flatMap(({ offset, size }) => [offset, size]), this.#blocks.length];
    const table = Buffer.alloc(numbers.length * 8);
    for (const [index, number] of numbers.entries()) table.writeBigUInt64LE(BigInt(number), index * 8);
    return [...held(head), ...this.#blocks.flatMap((block) => block.pieces), ...held(table)];
  }
}

function sampleOf({ pieces, size }: Block): string {
  const samples = Array.from({ length: SAMPLE_COUNT }, (_, step) =>
    peek(pieces, (size / SAMPLE_COUNT) * step, SAMPLE_SIZE),
  );
  return `${size} ${Buffer.concat(samples).toString('latin1')}`;
}

function hashOf(block: Block): bigint {
  if (block.hash === undefined) {
    const hash = xxh3.Xxh3.withSeed();
    for (const chunk of chunksOfPieces(block.pieces)) hash.update(chunk);
    block.hash = hash.digest();
  }
  return block.hash;
}
