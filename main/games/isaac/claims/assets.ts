import type { ErrorData } from '../../../../shared/errors.ts';
import { chunksOf } from '../../../formats/bytes.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { parseXml } from '../../../formats/xml/parse.ts';
import { hashChunks, hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, FileTree, Finding } from '../../contract/index.ts';
import { readOrReport } from '../../kit/broken-files.ts';
import { finding } from '../rules.ts';

/** Weakest first. */
const VARIANTS = ['', '-dlc3', '-repentogon'];
const TEXT = /\.(anm2|xml|lua|txt|fs|vs)$/i;

/** Copies of one text file differ in their line endings from one checkout to the next. */
export function contentHash(files: FileTree, path: string): string {
  if (!TEXT.test(path)) return hashChunks(chunksOf(files.open(path)));
  return hashValue(decodeText(files.read(path)).replaceAll('\r', ''));
}

/** The strongest variant of each of the game's paths. */
export function resourceClaims(files: FileTree): Claim[] {
  const strongest = new Map<string, Claim>();
  for (const folder of VARIANTS.map((variant) => `resources${variant}/`)) {
    for (const file of files.paths.filter((path) => pathKey(path).startsWith(folder))) {
      const key = `resources/${file.slice(folder.length)}`;
      strongest.set(pathKey(key), { kind: 'file', key, value: contentHash(files, file), file });
    }
  }
  return [...strongest.values()];
}

export function entityClaims(files: FileTree, owner: string): { claims: Claim[]; findings: Finding[] } {
  const claims = new Map<string, Claim>();
  const findings: Finding[] = [];
  for (const file of VARIANTS.flatMap((variant) => files.find(`content${variant}/entities2.xml`)?.path ?? [])) {
    const text = decodeText(files.read(file));
    const describe = ({ reason, line }: ErrorData): Finding => {
      const message = `This file cannot be read, so its entities are not compared: ${reason}.`;
      return finding('entities-unreadable', message, { file, line, fix: 'Mend the XML.' });
    };
    for (const { name, attributes, line } of readOrReport(findings, () => parseXml(text).root.children, describe) ??
      []) {
      const numbers = [attributes.id, attributes.variant, attributes.subtype || '0'];
      // What is left out, the game assigns.
      if (name !== 'entity' || !numbers.every((number) => /^\d+$/.test(number?.trim() ?? ''))) continue;
      const key = numbers.map(Number).join('.');
      const label = attributes.name ? `${attributes.name} (${key})` : key;
      claims.set(key, { kind: 'entity', key, label, value: owner, file, line });
    }
  }
  return { claims: [...claims.values()], findings };
}
