import { UserError } from '../../../../shared/errors.ts';
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import { readTsv, type Tsv, writeTsv } from '../../../formats/twdb/tsv.ts';
import type { Compiler, Decompiler, Finding } from '../../contract/index.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { quoted } from '../../kit/wording.ts';
import { readFragment, tableOf, writeFragment } from '../records/fragment.ts';
import { finding } from '../rules.ts';
import { howToGetSchema } from '../setup/find-schema.ts';
import type { Edition } from '../setup/index.ts';
import type { Schema } from '../setup/schema.ts';

function mismatches({ unknown, missing }: Tsv): string[] {
  return [
    ...(unknown.length > 0 ? [`the schema has no column ${quoted(unknown)}`] : []),
    ...(missing.length > 0 ? [`the file lacks ${quoted(missing)}`] : []),
  ];
}

function columnWarnings(tsv: Tsv, file: string): Finding[] {
  const place = { file, line: 1, fix: 'Name the columns as the schema does, or export the table again with RPFM.' };
  const faults = mismatches(tsv).join(', and ');
  const message = `The columns do not match: ${faults}. Unknown ones are dropped, and missing ones get their defaults.`;
  return [
    ...(faults ? [finding('tsv-columns', message, place)] : []),
    ...tsv.respelt.map(({ written, name }) =>
      finding('tsv-column-case', `"${written}" is read as the schema's "${name}". RPFM would drop it.`, place),
    ),
  ];
}

/** Where the file is not as RPFM writes it, and we had to choose what it means. */
function readingWarnings({ quotes, comments, blanks }: Tsv, file: string): Finding[] {
  const findings: Finding[] = [];
  const more = ({ length }: unknown[]): string => (length > 1 ? ` The file has ${length} of these.` : '');
  if (quotes) {
    const message = quotes.undone
      ? 'A spreadsheet seems to have put quotes around cells. They were taken off, though RPFM would keep them.'
      : "This cell seems to be in a spreadsheet's quotes. The rest of the file is RPFM's, so the game gets them too.";
    const fix = quotes.undone
      ? 'Check that no text has lost quotes of its own.'
      : 'Remove the quotes that are not meant.';
    findings.push(finding('tsv-quotes', message, { file, line: quotes.line, fix }));
  }
  if (comments[0]) {
    const message = `This line is skipped as a comment. RPFM knows no comments.${more(comments)}`;
    findings.push(finding('tsv-comment', message, { file, line: comments[0] }));
  }
  if (blanks[0]) {
    const { line, column } = blanks[0];
    const message = `The cell for ${column} is blank, so it gets the column's default.${more(blanks)}`;
    findings.push(finding('tsv-blank-cell', message, { file, line, fix: 'Fill it in.' }));
  }
  return findings;
}

/** A binary that lies beside its TSV serves where the TSV no longer fits the schema. */
export const tsvCompiler =
  (edition: Edition, schema: Schema): Compiler =>
  ([source, binary], { path, inputs: [file] }) => {
    const table = tableOf(path) ?? LOC_TABLE;
    try {
      if (table !== LOC_TABLE && !schema.isUsable) {
        throw schema.fault ?? new UserError(`a table cannot be built without a schema. ${howToGetSchema(edition)}`);
      }
      const tsv = readTsv(source, schema.definitionsOf);
      const faults = mismatches(tsv);
      if (binary && faults.length > 0) throw new UserError(faults.join(', and '), { line: 1 });
      const warnings = [...checkEncoding(file, source), ...columnWarnings(tsv, file), ...readingWarnings(tsv, file)];
      return { bytes: writeFragment({ ...tsv, table, path }), warnings };
    } catch (error) {
      if (!binary || !(error instanceof UserError)) throw error;
      const { reason, line } = error.data;
      const message = `The binary ${path} is packed in its place, as ${reason.replace(/\.$/, '')}.`;
      const fix = 'Export the table again with RPFM. Until then, changes to this file have no effect.';
      return { bytes: binary, warnings: [finding('tsv-passed-over', message, { file, line, fix })] };
    }
  };

export const tsvDecompiler =
  (edition: Edition, schema: Schema): Decompiler =>
  (path) => {
    const table = tableOf(path);
    if (!table) return null;
    const from = (bytes: Buffer): Buffer => {
      if (table !== LOC_TABLE && !schema.isUsable)
        throw schema.fault ?? new UserError(`there is no schema. ${howToGetSchema(edition)}`);
      return Buffer.from(writeTsv(table, path, readFragment(schema, table, path, bytes)));
    };
    return { path: `${path}.tsv`, from };
  };
