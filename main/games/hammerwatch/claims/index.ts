import { blameFile } from '../../../../shared/errors.ts';
import { hwrReader } from '../../../formats/hwr/read.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { hashBytes, hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, ClaimKind, ClaimParts, FileTree, Finding, ModIndex, ModInfo } from '../../contract/index.ts';
import { readBraceScript, type ScriptFile } from '../../kit/brace-scripts.ts';
import { fileKind, kindAmong, lastOfEach, nameKind } from '../../kit/claims.ts';
import type { Facts } from '../checks.ts';
import { type HammerwatchData, INFO_FILE, readDict } from '../manifest.ts';
import { finding } from '../rules.ts';
import { absentIncludes, type Include } from '../scripts/includes.ts';
import { indexScripts } from '../scripts/index.ts';
import { checkDataEncoding, indexDataFile, indexInfo } from './data-files.ts';

/** Each mod's own, and never loaded as a resource. */
const PER_MOD =
  /^(info|resources)\.xml$|\.md$|(^|\/)(readme|licen[cs]e|copying|changelog|credits)(\.(txt|rtf|pdf|html))?$/i;
const TEXT = /\.(as|inc|sval|unit|gui|lang|effect|xml|txt)$/i;
const DATA = /\.(sval|lang|unit|gui|effect)$/i;

const HIDES = { consequence: 'One hides the other.' };

/** No winner has been observed in the game, so none is named. */
const KINDS: Record<string, ClaimKind> = {
  file: fileKind('unknown', false, { consequence: 'The game uses one copy, whole.' }),
  'script-name': nameKind('Script name', {
    wins: 'nobody',
    fatal: 'probably',
    consequence:
      'All scripts are compiled together, and a name that is defined twice is a compile error. Disable one of the mods.',
  }),
  'class-map': nameKind('Replaced class', { consequence: 'Only one mod can replace a class of the game.' }),
  item: nameKind('Item', { consequence: 'Two items have one id.' }),
  record: nameKind('Loaded record', { consequence: 'One loader gets two records with one id.' }),
  text: nameKind('Text', HIDES),
  'character-class': nameKind('Character class', HIDES),
  'console-name': nameKind('Console command or variable', HIDES),
};

function contentsOf(files: FileTree, { packed }: HammerwatchData) {
  if (packed) return blameFile(packed, () => hwrReader.open(files.open(packed)));
  const entries = files.paths.map((path) => ({ path, isText: true, read: () => files.read(path) }));
  return { metadata: readDict(files, INFO_FILE), entries };
}

function repeatedPaths(entries: { path: string }[]): Finding[] {
  return [...Map.groupBy(entries, ({ path }) => pathKey(path)).values()].flatMap(([, second]) => {
    if (!second) return [];
    const message = `The mod holds ${second.path} twice, and it is not known which copy the game reads.`;
    return finding('path-twice', message, { file: second.path, fix: 'Pack the mod again with one of the two.' });
  });
}

function index(files: FileTree, info: ModInfo<HammerwatchData>): ModIndex<Facts> {
  const { metadata, entries } = contentsOf(files, info.data);
  const parts = [indexInfo(metadata)];
  const paths: Claim[] = [];
  const scripts: ScriptFile[] = [];
  const keys = entries.map(({ path }) => pathKey(path));
  const includes: Include[] = [];
  const findings = repeatedPaths(entries);
  for (const { path, isText, read } of entries.filter((entry) => !PER_MOD.test(entry.path))) {
    const bytes = blameFile(info.data.packed ?? path, read);
    const text = isText && TEXT.test(path) ? decodeText(bytes).replaceAll('\r\n', '\n') : null;
    paths.push({ kind: 'file', key: path, value: text === null ? hashBytes(bytes) : hashValue(text), file: path });
    if (text === null) continue;
    includes.push(...absentIncludes(path, text, keys));
    if (/\.as$/i.test(path)) scripts.push(readBraceScript(path, bytes, 'angelscript'));
    else if (DATA.test(path)) {
      parts.push(indexDataFile(path, text));
      findings.push(...checkDataEncoding(path, bytes));
    }
  }
  const code = indexScripts(scripts);
  return {
    claims: lastOfEach([...paths, ...code.claims, ...parts.flatMap((part) => part.claims)]),
    findings: [...findings, ...code.findings, ...parts.flatMap((part) => part.findings)],
    facts: { includes, functions: code.functions, loaders: parts.flatMap((part) => part.loader ?? []) },
  };
}

export const claims: ClaimParts<HammerwatchData, Facts> = { version: 2, kind: kindAmong(KINDS), index };
