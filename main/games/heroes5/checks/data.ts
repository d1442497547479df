import { posix } from 'node:path';
import type { ErrorData } from '../../../../shared/errors.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { childNamed } from '../../../formats/xml/elements.ts';
import { parseXml, type XmlElement } from '../../../formats/xml/parse.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Finding } from '../../contract/index.ts';
import { readOrReport } from '../../kit/broken-files.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { isMergeableData, linkedPath } from '../build/paths.ts';
import { childText, enumsOf, rowsOf, TYPES } from '../records/xdb.ts';
import { finding } from '../rules.ts';
import type { Facts } from './facts.ts';

const FIXED_SIZE_TABLES = /^gamemechanics\/reftables\/(?:creatures|artifacts)\.xdb$/i;

function parse(file: string, bytes: Buffer, findings: Finding[]): XmlElement | undefined {
  const fix = 'Mend this line. Until then the file is compared only as a whole.';
  const describe = ({ reason, line }: ErrorData) =>
    finding('xdb-syntax', `This file is ${reason.replace(/^(?!not valid)/, 'not readable: ')}.`, { file, line, fix });
  const document = readOrReport(findings, () => parseXml(decodeText(bytes)), describe);
  for (const { line, message } of document?.repairs.slice(0, 1) ?? []) {
    findings.push(
      finding('xdb-untidy', `The game may put up with this, but ${message}.`, { file, line, fix: 'Mend this line.' }),
    );
  }
  return document?.root;
}

/** The game reads UTF-8, and a merge would write our guess into the patch. Odd bytes in a comment do no harm. */
function checkLetters(file: string, bytes: Buffer): Finding[] {
  if (checkEncoding(file, bytes).length === 0) return [];
  const text = bytes.toString('latin1').replace(/<!--.*?-->/gs, (comment) => comment.replace(/[^\n]/g, ''));
  return checkEncoding(file, Buffer.from(text, 'latin1'));
}

function repeatedRows(file: string, table: XmlElement): Finding[] {
  return [...Map.groupBy(rowsOf(table), (row) => childText(row, 'ID'))].flatMap(([id, [first, second]]) => {
    if (!id || !first || !second) return [];
    const message = `The row ${id} is already on line ${first.line}.`;
    const fix = "Remove one. Until then this table's rows cannot be merged one by one.";
    return [finding('table-duplicate-id', message, { file, line: second.line, fix })];
  });
}

/** Parses an xdb or types.xml, and adds what it shows to `findings` and `facts`. Null when it is malformed. */
export function readData(file: string, bytes: Buffer, findings: Finding[], facts: Facts): XmlElement | null {
  const root = parse(file, bytes, findings);
  if (!root) return null;
  findings.push(...checkLetters(file, bytes));
  const script = root.name === 'Script' ? childNamed(root, 'FileName') : undefined;
  if (script?.attributes.href) {
    facts.links.push({ target: linkedPath(script.attributes.href, posix.dirname(file)), file, line: script.line });
  }
  if (pathKey(file) === TYPES) facts.enums = enumsOf(root);
  if (FIXED_SIZE_TABLES.test(file)) facts.rowCounts.push({ file, rows: rowsOf(root).length });
  if (isMergeableData(file)) for (const repeated of repeatedRows(file, root)) findings.push(repeated);
  return root;
}
