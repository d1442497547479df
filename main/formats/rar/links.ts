import { type ByteSource, startsWith } from '../bytes.ts';

export const RAR4_MAGIC = 'Rar!\x1a\x07\x00';
const BLOCK_HEAD_SIZE = 7;
const FILE_HEAD_SIZE = 32;
const FILE_BLOCK = 0x74;
const HAS_DATA = 0x8000;
const HAS_64_BIT_SIZES = 0x0100;
const UNIX_HOST = 3;
const UNIX_LINK = 0o12;

/** The names of the symbolic links in a RAR older than version 5, where 7-Zip lists links as plain files. */
export function rar4Links(source: ByteSource): string[] {
  if (!startsWith(source, RAR4_MAGIC)) return [];
  const links: string[] = [];
  for (let at = RAR4_MAGIC.length; at + FILE_HEAD_SIZE <= source.size; ) {
    const head = source.read(at, FILE_HEAD_SIZE);
    const flags = head.readUInt16LE(3);
    const headSize = head.readUInt16LE(5);
    if (headSize < BLOCK_HEAD_SIZE) break;
    const isFile = head[2] === FILE_BLOCK;
    const isLarge = isFile && (flags & HAS_64_BIT_SIZES) !== 0;
    if (isFile && head[15] === UNIX_HOST && head.readUInt16LE(28) >>> 12 === UNIX_LINK) {
      const name = source.read(at + FILE_HEAD_SIZE + (isLarge ? 8 : 0), head.readUInt16LE(26));
      links.push(name.toString().replace(/\0.*/s, '').replaceAll('\\', '/'));
    }
    const highSize = isLarge ? source.read(at + FILE_HEAD_SIZE, 4).readUInt32LE() * 2 ** 32 : 0;
    at += headSize + highSize + (isFile || flags & HAS_DATA ? head.readUInt32LE(7) : 0);
  }
  return links;
}
