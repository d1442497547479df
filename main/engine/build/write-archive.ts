import { open } from 'node:fs/promises';
import type { ArchiveWriter, EncodedEntry } from '../../formats/archive.ts';
import { batches, type Pool } from '../pool/pool.ts';
import { BufferedWriter } from './buffered-writer.ts';

/** Larger files are written in pieces, as encoding an entry needs all of it in memory. */
export const LARGEST_ENCODED_ENTRY = 64 * 1024 * 1024;

/** What goes into an archive, and how to get each entry's data. */
export interface ArchiveContent<Item, Entry extends EncodedEntry> {
  items: Item[];
  pathOf(item: Item): string;
  sizeOf(item: Item): number;
  isLarge(item: Item): boolean;
  /** One entry for each item of the batch. Their data must stay as they are until `release`. */
  encode(batch: Item[]): Promise<{ entries: { entry: Entry; data: Uint8Array }[]; release?(): void }>;
  /** For a format with a header before each entry: what a large item's header says. */
  headerOf?(item: Item): Promise<EncodedEntry>;
  /** Writes a large item's data straight into the file. */
  writeLarge(item: Item, offset: number): Promise<Entry>;
  onDone(item: Item): void;
}

/** Workers encode batches side by side. The entries are written in the items' order, whichever batch finishes first. */
export async function writeArchive<Item, Entry extends EncodedEntry>(
  pool: Pool,
  file: string,
  format: ArchiveWriter,
  content: ArchiveContent<Item, Entry>,
): Promise<{ entry: Entry; offset: number }[]> {
  const layout = format.begin(content.items.map(content.pathOf));
  await using handle = await open(file, 'w');
  const output = new BufferedWriter(handle, layout.headSize);
  const written: { entry: Entry; offset: number }[] = [];

  const addLarge = async (item: Item): Promise<void> => {
    const header = await content.headerOf?.(item);
    const around = header && layout.add(header);
    output.add(around?.before);
    await output.flush();
    const offset = output.position;
    const entry = await content.writeLarge(item, offset);
    await output.moveTo(offset + entry.storedSize);
    output.add((around ?? layout.add(entry)).after);
    written.push({ entry, offset });
  };

  const encode = async (batch: Item[]) => (batch.some(content.isLarge) ? null : content.encode(batch));
  for await (const [batch, encoded] of pool.inOrder(batches(content.items, content.sizeOf), encode)) {
    for (const { entry, data } of encoded?.entries ?? []) {
      const { before, after } = layout.add(entry);
      output.add(before);
      written.push({ entry, offset: output.position });
      output.add(data);
      output.add(after);
    }
    if (!encoded) for (const item of batch) await addLarge(item);
    await output.flush();
    encoded?.release?.();
    batch.forEach(content.onDone);
  }

  const { head, tail } = layout.finish();
  output.add(tail);
  await output.moveTo(0);
  output.add(head);
  await output.flush();
  return written;
}
