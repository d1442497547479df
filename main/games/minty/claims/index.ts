import { sniffText } from '../../../formats/text/decode.ts';
import { droppedLines } from '../../../formats/wrap/context-file.ts';
import { type Generation, isAscii, isMisread } from '../../../formats/wrap/format.ts';
import type { Wrap } from '../../../formats/wrap/read.ts';
import { hashChunks } from '../../../platform/hash.ts';
import type { BuildFacts, Claim, ClaimKind, ClaimParts, FileTree, Finding, ModIndex } from '../../contract/index.ts';
import { fileKind } from '../../kit/claims.ts';
import type { MintyData } from '../build.ts';
import { finding } from '../rules.ts';
import type { Setup } from '../setup.ts';
import { type Asset, assetOf, META, ownerOf, type WrapEntry, wrapsIn } from './assets.ts';

export interface Facts {
  /** The names of its wraps. */
  wraps: string[];
  assets: Asset[];
}

const REBUILD = 'Unwrap it with "modwright wrapper unwrap", then install the folder with its base path in wrap.json.';

/** The old engine goes by the order of a folder's listing, which is known for Windows alone. */
const isOrderKnown = ({ finds }: Setup): boolean =>
  finds === 'listed' || (finds === 'scanned' && process.platform === 'win32');

function kindOf(kind: string, setup: Setup): ClaimKind {
  const file = fileKind('first', isOrderKnown(setup), { ignoresCase: false });
  if (kind === 'asset-id') {
    const consequence =
      'Two assets have one id, and the engine fails an assertion when it loads the second. One of them needs a new id in its .meta file.';
    return { ...file, label: 'Asset id', holds: 'name', wins: 'nobody', fatal: 'probably', certain: true, consequence };
  }
  if (kind !== 'short-path') return file;
  const consequence =
    'The wraps have different base paths, so they clash only if the game asks for this file without one.';
  return { ...file, label: 'Path without its base', certain: false, consequence };
}

/** A raw entry may be too large to hold. */
const hashOf = (entry: WrapEntry): string =>
  hashChunks(entry.level === 0 ? (entry.chunks() as Iterable<Buffer>) : [entry.read()]);

function faultsIn(entry: WrapEntry, { path, stored, id }: Asset, base: string, generation: Generation): Finding[] {
  const file = stored;
  const findings: Finding[] = [];
  if (generation === 'current' && isMisread(entry)) {
    const message = 'Compressed, this file is exactly as long as it was, so the engine reads it without inflating it.';
    findings.push(finding('entry-misread', message, { file, fix: REBUILD }));
  }
  if (stored.endsWith(META) && id === '') {
    const message = 'The first line is not ": " and 16 hex digits, so the engine cannot read the id of this asset.';
    const fix = 'Mend the line, and save the file as UTF-8 without a byte order mark.';
    findings.push(finding('meta-invalid', message, { file, line: 1, fix }));
  }
  if (!isAscii(path)) {
    const message = 'A game built for Windows may not find a name with letters outside ASCII.';
    findings.push(finding('path-not-ascii', message, { file, fix: 'Rename the file.' }));
  }
  if (base !== '' && !path.startsWith(`${base.replace(/\/$/, '')}/`)) {
    const message = `Its path starts like the base path, so the engine knows it as ${path}, and not under ${base}.`;
    findings.push(
      finding('path-like-base', message, { file, fix: `Rename it so that it does not start with "${base}".` }),
    );
  }
  if (entry.size === 0) {
    findings.push(
      finding('file-empty', 'The engine logs an error for an empty file.', {
        file,
        fix: 'Remove it, or put a line in it.',
      }),
    );
  }
  return findings;
}

const LARGEST_ASSET = 4 * 1024 * 1024;

function faultsInText(entry: WrapEntry): Finding[] {
  const { path: file, size } = entry;
  if (!file.endsWith('.minty') || size > LARGEST_ASSET) return [];
  const { text, bom, encoding } = sniffText(entry.read());
  if (bom || /^utf-(16|32)/.test(encoding)) {
    const what =
      encoding === 'utf-8' ? 'a byte order mark spoils the first key' : `it cannot read ${encoding.toUpperCase()}`;
    const fix = 'Save it as UTF-8 without a byte order mark.';
    return [finding('asset-misread', `The engine takes this file byte for byte, so ${what}.`, { file, line: 1, fix })];
  }
  const [line] = droppedLines(text);
  if (!line) return [];
  const fix = 'Indent it by at most one tab, or four spaces, more than the line before.';
  return [finding('asset-misread', 'This line is indented too deep, so the engine drops it.', { file, line, fix })];
}

function faultsOfWrap({ header, entries }: Wrap, generation: Generation): Finding[] {
  const findings: Finding[] = [];
  const raw = generation === 'old' ? entries.filter(({ level }) => level === 0) : [];
  if (raw[0]) {
    const which = raw.length > 1 ? `This file and ${raw.length - 1} more are` : 'This file is';
    const message = `${which} not compressed, and the old engine reads only compressed files.`;
    findings.push(finding('entry-not-compressed', message, { file: raw[0].path, fix: REBUILD }));
  }
  if (header.type === 'update') {
    const message =
      'The type Update means nothing to the engine: this wrap wins by its place in the list, like any other.';
    findings.push(finding('update-type', message, { fix: 'Keep it above the mods that it updates.' }));
  }
  return findings;
}

function indexMod(files: FileTree, generation: Generation, built: BuildFacts): ModIndex<Facts> {
  const claims = new Map<string, Claim>();
  const findings: Finding[] = [];
  const assets: Asset[] = [];
  /** Returns the claim that was there first. */
  const addClaim = (made: Claim): Claim | undefined => {
    const earlier = claims.get(`${made.kind} ${made.key}`);
    if (!earlier) claims.set(`${made.kind} ${made.key}`, made);
    return earlier;
  };

  for (const [position, wrap] of wrapsIn(files).entries()) {
    findings.push(...faultsOfWrap(wrap, generation));
    for (const entry of wrap.entries) {
      const asset = assetOf(wrap, entry, generation);
      const { path, stored: file, id } = asset;
      const value = built.hashOf(files.paths[position] as string, entry.path) ?? hashOf(entry);
      if (addClaim({ kind: 'file', key: path, value, file })) {
        const message = `The wrap holds ${path} twice, which fails an assertion in the engine.`;
        findings.push(finding('path-twice', message, { file, fix: 'Wrap the mod again with one of the two.' }));
        continue;
      }
      assets.push(asset);
      findings.push(...faultsIn(entry, asset, wrap.header.base, generation), ...faultsInText(entry));
      // Being `within` the file, these two clash only between different full paths.
      if (generation === 'current') addClaim({ kind: 'short-path', key: file, value, file, within: path });
      const earlier = id && addClaim({ kind: 'asset-id', key: id, value: path, file, line: 1, within: path });
      if (earlier) {
        const message = `It has the id of ${ownerOf(earlier.file)}, and the engine fails an assertion when it loads both.`;
        findings.push(finding('id-twice', message, { file, line: 1, fix: 'Give one of them a new id.' }));
      }
    }
  }
  return { claims: [...claims.values()], findings, facts: { wraps: files.paths, assets } };
}

export const claims = (setup: Setup): ClaimParts<MintyData, Facts> => ({
  version: `2 ${setup.generation}`,
  kind: (kind) => kindOf(kind, setup),
  index: (files, _, built) => indexMod(files, setup.generation, built),
});
