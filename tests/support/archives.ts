import { crc32 } from 'node:zlib';
import createSevenZip from '7z-wasm';
import { zipSync } from 'fflate';
import { bufferSource } from '../../main/formats/bytes.ts';
import { lspkReader } from '../../main/formats/lspk/read.ts';
import { lspkWriter } from '../../main/formats/lspk/write.ts';

/** A little-endian whole number of `size` bytes. */
export function uint(size, value) {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt(value));
  return bytes.subarray(0, size);
}

export const asBuffers = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]));

export const contentsOf = (archive) => Object.fromEntries(archive.entries.map((entry) => [entry.path, entry.read()]));

export const makeZip = (files) => Buffer.from(zipSync(asBuffers(files), { mtime: new Date(2024, 0, 1) }));

/** `switches` go to 7-Zip: `-psecret` encrypts, `-tzip -mm=Deflate64` makes such a zip. */
export const make7z = async (files, switches = []) =>
  (await make7zFiles('made.archive', files, switches))['made.archive'];

/** By name, all that 7-Zip writes: with `-v100b`, the parts of a split archive. */
export async function make7zFiles(name, files, switches = []) {
  const sevenZip = await createSevenZip({ print() {}, printErr() {} });
  sevenZip.FS.mkdir('/files');
  sevenZip.FS.mkdir('/made');
  for (const [path, bytes] of Object.entries(asBuffers(files))) {
    sevenZip.FS.mkdirTree(`/files/${path}`.replace(/[^/]*$/, ''));
    sevenZip.FS.writeFile(`/files/${path}`, bytes);
  }
  sevenZip.FS.chdir('/files');
  const { exitCode } = process;
  sevenZip.callMain(['a', '-mx1', ...switches, `/made/${name}`, '.']);
  process.exitCode = exitCode;
  const made = sevenZip.FS.readdir('/made').filter((it) => !it.startsWith('.'));
  return Object.fromEntries(made.map((it) => [it, Buffer.from(sevenZip.FS.readFile(`/made/${it}`))]));
}

function rarBlock(type, flags, ...fields) {
  const body = Buffer.concat(fields);
  const head = Buffer.concat([uint(1, type), uint(2, flags), uint(2, 7 + body.length), body]);
  return Buffer.concat([uint(2, crc32(head)), head]);
}

function rarEntry(path, whole, mode, { piece = whole, flags = 0, checked = whole } = {}) {
  const name = Buffer.from(path.replaceAll('/', '\\'));
  const [unix, newYear2024, version, stored] = [uint(1, 3), uint(4, 0x58210000), uint(1, 20), uint(1, 0x30)];
  const fields = [
    uint(4, piece.length),
    uint(4, whole.length),
    unix,
    uint(4, crc32(checked)),
    newYear2024,
    version,
    stored,
  ];
  const hasDataAndUtf8Name = 0x8200;
  return [rarBlock(0x74, hasDataAndUtf8Name | flags, ...fields, uint(2, name.length), uint(4, mode), name), piece];
}

const rarOf = (entries, flags = 0, endFlags = 0) =>
  Buffer.concat([
    Buffer.from('Rar!\x1a\x07\x00'),
    rarBlock(0x73, flags, Buffer.alloc(6)),
    ...entries,
    rarBlock(0x7b, 0x4000 | endFlags),
  ]);

/** RAR 4 with stored entries, as made on Unix; `mode` is that of every entry but the `links`. */
export const makeRar = (files, { mode = 0o100644, links = [] } = {}) =>
  rarOf(
    Object.entries(asBuffers(files)).flatMap(([path, bytes]) =>
      rarEntry(path, bytes, links.includes(path) ? 0o120777 : mode),
    ),
  );

/** The three parts of a split RAR that holds one file. Its parts are named `.part1.rar`, or if old `.rar` and `.r00`. */
export function makeRarParts(path, whole, { isOld = false } = {}) {
  const size = Math.ceil(whole.length / 3);
  return [0, 1, 2].map((index) => {
    const piece = whole.subarray(index * size, (index + 1) * size);
    const [continued, continues] = [Number(index > 0), Number(index < 2)];
    const entry = rarEntry(path, whole, 0o100644, {
      piece,
      flags: continued + 2 * continues,
      checked: continues ? piece : whole,
    });
    const [isVolume, hasNewNames, isFirst] = [0x01, isOld ? 0 : 0x10, continued ? 0 : 0x100];
    return rarOf(entry, isVolume | hasNewNames | isFirst, continues);
  });
}

/** A zip of one file as WinZip splits it: the file's data is the `.z01`, and the directory the `.zip`. */
export function makeZipParts(path, bytes) {
  const zip = makeZip({ [path]: bytes });
  const directoryAt = zip.readUInt32LE(zip.length - 6);
  const last = Buffer.from(zip.subarray(directoryAt));
  const [marker, endAt] = [Buffer.from('PK\x07\x08'), last.length - 22];
  last.writeUInt32LE(marker.length, 42);
  last.writeUInt16LE(1, endAt + 4);
  last.writeUInt16LE(1, endAt + 6);
  last.writeUInt32LE(0, endAt + 16);
  return [Buffer.concat([marker, zip.subarray(0, directoryAt)]), last];
}

/** Lays out entries that are already encoded: `{path, method, size, data}`. */
export function assemblePak(entries) {
  const layout = lspkWriter().begin(entries.map((entry) => entry.path));
  const body = entries.flatMap(({ data, ...entry }) => [data, layout.add({ ...entry, storedSize: data.length }).after]);
  const { head, tail } = layout.finish();
  return Buffer.concat([head, ...body, tail]);
}

export function makePak(files, { priority = 0 } = {}) {
  const encode = ([path, bytes]) => ({ path, size: bytes.length, ...lspkWriter().encode(path, bytes) });
  const pak = assemblePak(Object.entries(asBuffers(files)).map(encode));
  pak[21] = priority;
  return pak;
}

export const readPak = (bytes) => contentsOf(lspkReader.open(bufferSource(bytes)));
