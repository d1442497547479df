import { UserError, unlessRefused } from '../../../../shared/errors.ts';
import { readLoca, writeLoca } from '../../../formats/loca/loca.ts';
import { readLocaXml, writeLocaXml } from '../../../formats/loca/xml.ts';
import { compareResources } from '../../../formats/lsf/compare.ts';
import { readLsf } from '../../../formats/lsf/read.ts';
import { writeLsf } from '../../../formats/lsf/write.ts';
import type { Resource } from '../../../formats/lsx/model.ts';
import { readLsx } from '../../../formats/lsx/read.ts';
import { writeLsx } from '../../../formats/lsx/write.ts';
import { sniffText } from '../../../formats/text/decode.ts';
import type { Compiler, Decompiler, Finding } from '../../contract/index.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { finding } from '../rules.ts';

export const repairWarnings = (file: string, repairs: { line: number; message: string }[]): Finding[] =>
  repairs.map(({ line, message }) =>
    finding('xml-repaired', `Not quite XML: ${message}.`, { file, line, fix: 'Write it as XML asks.' }),
  );

const outdatedBinary = (file: string, source: string): Finding =>
  finding('binary-outdated', `This binary differs from its source, ${source}, and was compiled afresh.`, { file });

const compareWithBinary = (source: Resource, binary: Buffer) =>
  unlessRefused(() => compareResources(source, readLsf(binary))) ?? 'different';

const lsf: Compiler = ([text, binary], { inputs: [file, binaryFile = ''] }) => {
  const source = readLsx(text);
  const warnings = repairWarnings(file, source.repairs);
  const comparison = binary && compareWithBinary(source, binary);
  if (comparison === 'old-guid-order') {
    const message = `Its guids are printed in the order of old tools, so ${binaryFile} was packed in its place.`;
    const fix = 'Before editing it, convert the binary again with a current tool.';
    warnings.push(finding('old-guid-order', message, { file, fix }));
  }
  if (binary && comparison !== 'different') return { bytes: binary, warnings };
  if (binary) warnings.push(outdatedBinary(binaryFile, file));
  return { bytes: writeLsf(source), warnings: [...warnings, ...checkEncoding(file, text)] };
};

const loca: Compiler = ([text, binary], { inputs: [file, binaryFile = ''] }) => {
  const source = readLocaXml(text);
  if (!source) throw new UserError('a file of texts must start with <contentList>', { line: 1 });
  const entries = source.entries.filter(({ handle }) => handle.trim());
  const bytes = writeLoca(entries);
  const warnings = [...repairWarnings(file, source.repairs), ...checkEncoding(file, text)];
  const blank = source.entries.find(({ handle }) => !handle.trim());
  if (blank) {
    const message = 'This text has no handle, so nothing can show it. Such texts are left out.';
    warnings.push(
      finding('text-no-handle', message, { file, line: blank.line, fix: 'Give it a contentuid, or remove it.' }),
    );
  }
  if (binary && !binary.equals(bytes)) warnings.push(outdatedBinary(binaryFile, file));
  return { bytes, warnings };
};

/** XML that is packed as text. It is parsed all the same, so that a slip fails the build instead of the game. */
const checked: Compiler = ([bytes], { path }) => {
  const { repairs } = /\.lsx$/i.test(path) ? readLsx(bytes) : (readLocaXml(bytes) ?? { repairs: [] });
  return { bytes: asUtf8(bytes), warnings: [...repairWarnings(path, repairs), ...checkEncoding(path, bytes)] };
};

/** The game reads its text as UTF-8, whatever an editor saved. UTF-8 is passed on untouched. */
function asUtf8(bytes: Buffer): Buffer {
  const { text, encoding } = sniffText(bytes);
  if (encoding === 'utf-8') return bytes;
  return Buffer.from(text.replace(/^(\s*<\?xml[^>]*encoding=["'])[^"']*/, '$1utf-8'));
}

const text: Compiler = ([bytes], { path }) => ({ bytes: asUtf8(bytes), warnings: checkEncoding(path, bytes) });

export const compilers = { lsf, loca, checked, text };

export const decompiler: Decompiler = (path) => {
  if (/\.lsfx?$/i.test(path)) return { path: `${path}.lsx`, from: (bytes) => writeLsx(readLsf(bytes)) };
  return /\.loca$/i.test(path) ? { path: `${path}.xml`, from: (bytes) => writeLocaXml(readLoca(bytes)) } : null;
};
