import { UserError, unlessRefused } from '../../../shared/errors.ts';
import { type ByteSource, checkRange, cutShort } from '../bytes.ts';

const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const END_SIZE = 22;
const MAX_COMMENT_SIZE = 0xffff;
const LOCATOR_SIGNATURE = 0x07064b50;
const LOCATOR_SIZE = 20;
const ZIP64_END_SIGNATURE = 0x06064b50;
const ZIP64_END_SIZE = 56;

/** Where the central directory lies. */
export function findDirectory(source: ByteSource): { offset: number; size: number } {
  const endOffset = findEnd(source);
  if (endsSplitZip(source, endOffset)) throw new UserError('this is one part of a split zip');
  const zip64 = zip64End(source, endOffset);
  const end = source.read(endOffset, END_SIZE);
  const size = zip64 ? Number(zip64.readBigUInt64LE(40)) : end.readUInt32LE(12);
  const offset = zip64 ? Number(zip64.readBigUInt64LE(48)) : end.readUInt32LE(16);
  checkRange(endOffset, offset, size);
  // Damage must not pass for an empty archive.
  if (size === 0 && offset + (zip64 ? ZIP64_END_SIZE + LOCATOR_SIZE : 0) !== endOffset) throw cutShort();
  return { offset, size };
}

/** True for the `.zip` that ends a set of `.z01`, `.z02` and so on. */
export const isSplitZip = (source: ByteSource): boolean =>
  unlessRefused(() => endsSplitZip(source, findEnd(source))) ?? false;

function endsSplitZip(source: ByteSource, endOffset: number): boolean {
  const locator = zip64Locator(source, endOffset);
  return locator ? locator.readUInt32LE(16) > 1 : source.read(endOffset, END_SIZE).readUInt16LE(4) !== 0;
}

/** A comment may hold the signature too, so a record that ends with the file beats one followed by stray bytes. */
function findEnd(source: ByteSource): number {
  const start = Math.max(0, source.size - END_SIZE - MAX_COMMENT_SIZE);
  const tail = source.read(start, source.size - start);
  let last: number | undefined;
  for (let at = tail.length - END_SIZE; at >= 0; at--) {
    at = tail.lastIndexOf(END_SIGNATURE, at);
    if (at === -1) break;
    if (at + END_SIZE + tail.readUInt16LE(at + 20) === tail.length) return start + at;
    last ??= start + at;
  }
  if (last === undefined) throw cutShort();
  return last;
}

function zip64Locator(source: ByteSource, endOffset: number): Buffer | undefined {
  if (endOffset < LOCATOR_SIZE) return undefined;
  const locator = source.read(endOffset - LOCATOR_SIZE, LOCATOR_SIZE);
  return locator.readUInt32LE(0) === LOCATOR_SIGNATURE ? locator : undefined;
}

function zip64End(source: ByteSource, endOffset: number): Buffer | undefined {
  const locator = zip64Locator(source, endOffset);
  if (!locator) return undefined;
  const end = source.read(Number(locator.readBigUInt64LE(8)), ZIP64_END_SIZE);
  if (end.readUInt32LE(0) !== ZIP64_END_SIGNATURE) throw cutShort();
  return end;
}
