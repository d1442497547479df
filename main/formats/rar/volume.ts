import { type ByteSource, startsWith } from '../bytes.ts';
import { RAR4_MAGIC } from './links.ts';

const RAR5_MAGIC = 'Rar!\x1a\x07\x01\x00';
const HEAD_SIZE = 40;
const IS_VOLUME = 1;
const HAS_EXTRA_AREA = 1;
const ENCRYPTION_HEADER = 4;

/** True for one part of a split RAR, and for a RAR whose header is encrypted, which may be one. */
export function mayBeRarVolume(source: ByteSource): boolean {
  if (source.size < HEAD_SIZE) return false;
  const head = source.read(0, HEAD_SIZE);
  if (startsWith(source, RAR4_MAGIC)) return (head.readUInt16LE(10) & IS_VOLUME) !== 0;
  if (!startsWith(source, RAR5_MAGIC)) return false;

  // After the magic and a checksum come numbers of seven bits to a byte. Only their lowest bits matter here.
  let at = RAR5_MAGIC.length + 4;
  const lowBits = (): number => {
    const first = head[at] ?? 0;
    while ((head[at++] ?? 0) & 0x80);
    return first & 0x7f;
  };
  const [_size, type, flags] = [lowBits(), lowBits(), lowBits()];
  if (flags & HAS_EXTRA_AREA) lowBits();
  return type === ENCRYPTION_HEADER || (lowBits() & IS_VOLUME) !== 0;
}
