import { createHash } from 'node:crypto';
import { crc32, deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bufferSource, CHUNK_SIZE } from '../../../main/formats/bytes.ts';
import { needsSevenZip, zipReader } from '../../../main/formats/zip/read.ts';
import { asBuffers, contentsOf, makeZip, uint } from '../../support/archives.ts';
import { anyFiles, holds, refusal, survivesDamage } from './support.ts';

const open = (bytes) => zipReader.open(bufferSource(bytes));
const readZip = (bytes) => contentsOf(open(bytes));
const latin1 = (text) => Buffer.from(text, 'latin1');
const field = (id, ...pieces) => Buffer.concat([uint(2, id), uint(2, Buffer.concat(pieces).length), ...pieces]);

/** A zip whose every field can be odd. Local headers hold only what a reader needs of them. */
function handMade(entries, { zip64 = false, comment = '' } = {}) {
  const body = [];
  const records = [];
  let offset = 0;
  for (const { name = 'a', content = Buffer.from('x'), method = 0, flags = 0, mode = 0, ...odd } of entries) {
    const { size = content.length, crc = crc32(content), data = method ? deflateRawSync(content) : content } = odd;
    const narrow = (value) => uint(4, zip64 ? 0xffffffff : value);
    const wide = zip64 ? field(1, uint(8, size), uint(8, data.length), uint(8, offset)) : Buffer.alloc(0);
    const extra = odd.extra ?? wide;
    body.push(Buffer.concat([latin1('PK\x03\x04')], 30), data);
    records.push(
      Buffer.concat([
        ...[latin1('PK\x01\x02\x14\x03\x14\x00'), uint(2, flags), uint(2, method), uint(4, 0), uint(4, crc)],
        ...[narrow(data.length), narrow(size), uint(2, name.length), uint(2, extra.length), Buffer.alloc(8)],
        ...[uint(2, mode), narrow(offset), latin1(name), extra],
      ]),
    );
    offset += 30 + data.length;
  }
  const directory = Buffer.concat(records);
  const end64 = [latin1('PK\x06\x06'), uint(8, 44), Buffer.alloc(28), uint(8, directory.length), uint(8, offset)];
  const locator = [latin1('PK\x06\x07'), uint(4, 0), uint(8, offset + directory.length), uint(4, 1)];
  const count = uint(2, entries.length);
  const place = zip64 ? [Buffer.alloc(8, 0xff)] : [uint(4, directory.length), uint(4, offset)];
  const end = [latin1('PK\x05\x06'), uint(4, 0), count, count, ...place, uint(2, comment.length), latin1(comment)];
  return Buffer.concat([...body, directory, ...(zip64 ? [...end64, ...locator] : []), ...end]);
}

async function stream(zip, onChunk) {
  for await (const chunk of open(zip).entries[0].chunks()) onChunk(chunk);
}

test('zips from another writer are read', () => {
  holds(anyFiles, (files) => expect(readZip(makeZip(files))).toEqual(files));
});

test('the entry count may have wrapped', () => {
  expect(open(handMade(Array(65_540).fill({}))).entries).toHaveLength(65_540);
});

test('Zip64, a misleading comment and stray bytes at the end are read', () => {
  const entries = [{ name: 'a' }, { name: 'b', method: 8 }];
  const files = asBuffers({ a: 'x', b: 'x' });
  expect(readZip(handMade(entries, { zip64: true }))).toEqual(files);
  expect(readZip(handMade(entries, { comment: `PK\x05\x06${'-'.repeat(30)}` }))).toEqual(files);
  expect(readZip(Buffer.concat([handMade(entries), Buffer.alloc(100)]))).toEqual(files);
});

const unicodePath = (raw, path) => field(0x7075, uint(1, 1), uint(4, crc32(latin1(raw))), Buffer.from(path));

test.each([
  ['ö', { name: '\xc3\xb6', flags: 0x800 }],
  ['ö', { name: '\xc3\xb6' }],
  ['ö', { name: '\x94' }],
  ['表', { name: '\x95\\', extra: unicodePath('\x95\\', '表') }],
  ['new', { name: 'new', extra: unicodePath('old', 'stale') }],
  ['a/b', { name: 'a\\b' }],
])('name case %# decodes to %s', (path, entry) => {
  expect(Object.keys(readZip(handMade([entry])))).toEqual([path]);
});

test('folders and links are left out, and encryption is refused', () => {
  const folders = [{ name: 'a/' }, { name: 'b\\' }, { name: 'c', mode: 0o40755, content: Buffer.alloc(0) }];
  expect(open(handMade(folders)).entries).toEqual([]);
  expect(open(handMade([{ name: 'up', mode: 0o120777 }]))).toMatchObject({
    entries: [],
    warnings: [expect.stringMatching(/^up .* link/)],
  });
  expect(refusal(() => open(handMade([{ flags: 1 }]))).reason).toContain('password');
});

test('other methods are left to 7-Zip', () => {
  expect(needsSevenZip(bufferSource(handMade([{}, { method: 8 }])))).toBe(false);
  expect(needsSevenZip(bufferSource(handMade([{}, { method: 9 }])))).toBe(true);
  expect(refusal(() => readZip(handMade([{ method: 9 }]))).reason).toContain('method 9');
});

test.each([0, 8])('method %i streams in bounded pieces and checks the CRC', async (method) => {
  const content = createHash('shake128', { outputLength: CHUNK_SIZE + 1000 }).digest();
  const chunks = [];
  await stream(handMade([{ content, method }]), (chunk) => chunks.push(chunk));
  expect(Buffer.concat(chunks).equals(content)).toBe(true);
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThanOrEqual(CHUNK_SIZE);
  await expect(stream(handMade([{ content, method, crc: 1 }]), () => {})).rejects.toThrow('damaged');
  expect(refusal(() => readZip(handMade([{ method, crc: 1 }]))).reason).toContain('damaged');
});

test('a stream stops at the declared size, and at data that ends early', async () => {
  const content = Buffer.alloc(3 * CHUNK_SIZE);
  const size = CHUNK_SIZE + 1;
  let received = 0;
  const count = (chunk) => {
    received += chunk.length;
  };
  await expect(stream(handMade([{ content, method: 8, size }]), count)).rejects.toThrow('damaged');
  expect(received).toBeLessThanOrEqual(size);
  const data = deflateRawSync(content).subarray(0, -5);
  await expect(stream(handMade([{ content, method: 8, data }]), count)).rejects.toThrow('damaged');
});

test.each([false, true])('damage ends in files or a refusal (Zip64: %s)', (zip64) => {
  survivesDamage(handMade([{}, { name: 'b', method: 8, content: Buffer.alloc(200, 'ab') }], { zip64 }), readZip);
});
