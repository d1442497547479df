import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { type ByteSource, cutShort, startsWith } from '../formats/bytes.ts';
import { partMissing, passwordRefused } from '../formats/compression/refusals.ts';
import { rar4Links } from '../formats/rar/links.ts';
import { fileSource } from './files.ts';
import { folderOf } from './paths.ts';
import { runSevenZip, type SevenZipResult } from './seven-zip-run.ts';

const ITEMS_HEADING = '\n----------\n';

export function sevenZipFormat(source: ByteSource): '7z' | 'rar' | null {
  if (startsWith(source, '7z\xbc\xaf\x27\x1c')) return '7z';
  return startsWith(source, 'Rar!\x1a\x07') ? 'rar' : null;
}

export interface SevenZipListing {
  /** Under their names as stored: not yet checked for safety. */
  files: { path: string; size: number }[];
  links: string[];
  isEncrypted: boolean;
}

/** Windows letters, then a Unix mode: "D", "A -rw-r--r--". */
const LINK_ATTRIBUTES = /^[A-Z]*L|\bl[rwxsStT-]{9}/;

export async function listWithSevenZip(file: string, password?: string): Promise<SevenZipListing> {
  const result = await runSevenZip(['l', '-slt', '-sns-'], file, { password });
  // The last heading, because the archive's comment comes before it and may hold anything.
  const itemsAt = result.output.lastIndexOf(ITEMS_HEADING);
  if (!result.succeeded || itemsAt === -1 || isLaterPart(result)) throw await failure(result, file, password);

  const items = parseItems(result.output.slice(itemsAt + ITEMS_HEADING.length));
  const links = new Set(rar4Links(fileSource(file)));
  const files = items.flatMap((item) => {
    const path = (item.get('Path') ?? '').replaceAll('\\', '/');
    const attributes = item.get('Attributes') ?? '';
    if (item.get('Symbolic Link') || item.get('Hard Link') || LINK_ATTRIBUTES.test(attributes)) links.add(path);
    // 7-Zip would write such a name differently from how it lists it.
    if (path.includes('\ufffd')) {
      throw new UserError(
        `the name "${path}" is in an unknown encoding; unpack the archive yourself and add the folder`,
      );
    }
    const isFolder = item.has('Folder') ? item.get('Folder') === '+' : /^[A-Z]*D/.test(attributes);
    return isFolder || path.endsWith('/') || item.get('Anti') === '+'
      ? []
      : [{ path, size: Number(item.get('Size') ?? 0) }];
  });
  const isLinked = (path: string): boolean => path !== '' && (links.has(path) || isLinked(folderOf(path)));
  return {
    files: files.filter(({ path }) => !isLinked(path)),
    links: [...links],
    isEncrypted: items.some((item) => item.get('Encrypted') === '+'),
  };
}

/** Into an existing, empty folder. After a failure the folder may hold part of the files. */
export async function extractWithSevenZip(
  file: string,
  dir: string,
  { password, without = [] }: { password?: string; without?: string[] } = {},
): Promise<void> {
  const command = ['x', '-sns-', ...without.map((path) => `-x!${path}`)];
  const result = await runSevenZip(command, file, { destination: dir, password });
  if (!result.succeeded) throw await failure(result, file, password);
}

/** Each item is a run of `Name = value` lines that starts with its path. */
function parseItems(listing: string): Map<string, string>[] {
  const items: Map<string, string>[] = [];
  for (const line of listing.split('\n')) {
    const [, name, value = ''] = /^([A-Z][\w ]*?) = (.*)$/s.exec(line) ?? [];
    if (name === 'Path') items.push(new Map());
    if (name) items.at(-1)?.set(name, value);
  }
  return items;
}

/** It has been renamed, or it would have led to the first. A split zip is rightly opened by its last part. */
function isLaterPart({ output }: SevenZipResult): boolean {
  const head = output.split(ITEMS_HEADING)[0] ?? '';
  return /^Type = Rar/m.test(head) && /^Volume Index = [1-9]/m.test(head);
}

/** What a wrong password decrypts to often passes for damage. So 7-Zip is run with none, to see whether it asks. */
async function asksForPassword(file: string): Promise<boolean> {
  const { output } = await runSevenZip(['l', '-slt'], file, { password: null });
  return /^(Enter password|Encrypted = \+)/m.test(output);
}

/** The first of `.001`, `.002` and so on that is not there. */
function firstAbsentPart(first: string): string {
  for (let number = 2; ; number++) {
    const part = first.replace(/\d+$/, String(number).padStart(3, '0'));
    if (!existsSync(part)) return basename(part);
  }
}

async function failure(result: SevenZipResult, file: string, password: string | undefined): Promise<UserError> {
  const { output, errors } = result;
  const messages = `${output}\n${errors}`;
  const missing = /Missing volume : (.+)/.exec(messages)?.[1];
  if (missing) return partMissing(missing);
  if (isLaterPart(result)) {
    return new UserError('this is a later part of an archive that comes in parts; add the first part');
  }
  if (/Unsupported Method|allocate required memory/i.test(errors)) {
    return new UserError('the archive is packed in a way that is not supported; unpack it yourself and add the folder');
  }
  if (/Cannot (open output file|create folder|delete output)/.test(errors)) {
    return new UserError('a name in the archive cannot be used for a file; unpack it yourself and add the folder');
  }
  if (await asksForPassword(file)) return passwordRefused(password !== undefined);
  if (file.endsWith('.001')) {
    const reason = `the archive comes in parts, and "${firstAbsentPart(file)}" is missing or another is damaged`;
    return new UserError(`${reason}; put them all in one folder`);
  }
  return cutShort();
}
