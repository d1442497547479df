import { naming } from '../../../shared/errors.ts';
import { hwrReader } from '../../formats/hwr/read.ts';
import { decodeText } from '../../formats/text/decode.ts';
import { hashBytes, hashValue } from '../../platform/hash.ts';
import { readBraceScript, type ScriptFile } from '../contract/brace-script.ts';
import type { Claim, ClaimKind, ModIndex } from '../contract/claims.ts';
import type { ModInfo } from '../contract/mod.ts';
import type { FileTree } from '../contract/tree.ts';
import type { Facts } from './check.ts';
import { indexDataFile, indexInfo } from './data-files.ts';
import { type HammerwatchData, INFO_FILE, readDict } from './info.ts';
import { indexScripts } from './scripts.ts';

/** Each mod's own, and never loaded as a resource. */
const PER_MOD =
  /^(info|resources)\.xml$|\.md$|(^|\/)(readme|licen[cs]e|copying|changelog|credits)(\.(txt|rtf|pdf|html))?$/i;
const TEXT = /\.(as|inc|sval|unit|gui|lang|effect|xml|txt)$/i;

const KINDS = new Map<string, Partial<ClaimKind>>(
  Object.entries({
    file: { label: 'File', holds: 'file', ignoresCase: true, consequence: 'The game uses one copy, whole.' },
    'script-name': {
      label: 'Script name',
      wins: 'nobody',
      fatal: 'probably',
      consequence:
        'All scripts are compiled together, and a name that is defined twice is a compile error. Disable one of the mods.',
    },
    'class-map': { label: 'Replaced class', consequence: 'Only one mod can replace a class of the game.' },
    item: { label: 'Item', consequence: 'Two items have one id.' },
    record: { label: 'Loaded record', consequence: 'One loader gets two records with one id.' },
    text: { label: 'Text' },
    'character-class': { label: 'Character class' },
    'console-name': { label: 'Console command or variable' },
  }),
);

/** No winner has been observed in the game, so none is named. */
export const claimKind = (kind: string): ClaimKind => ({
  label: kind,
  holds: 'name',
  wins: 'unknown',
  certain: false,
  ignoresCase: false,
  consequence: 'One hides the other.',
  ...KINDS.get(kind),
});

function contentsOf(files: FileTree, { packed }: HammerwatchData) {
  if (packed) return naming(packed, () => hwrReader.open(files.open(packed)));
  const entries = files.paths.map((path) => ({ path, isText: true, read: () => files.read(path) }));
  return { metadata: readDict(files, INFO_FILE), entries };
}

export function indexMod(files: FileTree, info: ModInfo<HammerwatchData>): ModIndex<Facts> {
  const { metadata, entries } = contentsOf(files, info.data);
  const parts = [indexInfo(metadata)];
  const paths: Claim[] = [];
  const scripts: ScriptFile[] = [];
  for (const { path, isText, read } of entries.filter((entry) => !PER_MOD.test(entry.path))) {
    const bytes = naming(info.data.packed ?? path, read);
    const text = isText && TEXT.test(path) ? decodeText(bytes).replaceAll('\r\n', '\n') : null;
    paths.push({ kind: 'file', key: path, value: text === null ? hashBytes(bytes) : hashValue(text), file: path });
    if (text === null) continue;
    if (/\.as$/i.test(path)) scripts.push(readBraceScript(path, bytes, 'angelscript'));
    else if (/\.(sval|lang)$/i.test(path)) parts.push(indexDataFile(path, text));
  }
  const code = indexScripts(scripts);
  const claims = [...paths, ...code.claims, ...parts.flatMap((part) => part.claims)];
  return {
    claims: [...new Map(claims.map((claim) => [`${claim.kind} ${claim.key}`, claim])).values()],
    findings: [...code.findings, ...parts.flatMap((part) => part.findings)],
    facts: { functions: code.functions, loaders: parts.flatMap((part) => part.loader ?? []) },
  };
}
