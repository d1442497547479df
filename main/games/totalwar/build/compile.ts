import { UserError } from '../../../../shared/errors.ts';
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import { readTsv, type Tsv, writeTsv } from '../../../formats/twdb/tsv.ts';
import type { Compiler, Decompiler, Finding } from '../../contract/index.ts';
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
      return { bytes: writeFragment({ ...tsv, table, path }), warnings: columnWarnings(tsv, file) };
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
