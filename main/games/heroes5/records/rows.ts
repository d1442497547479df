import { unlessRefused } from '../../../../shared/errors.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { parseXml } from '../../../formats/xml/parse.ts';
import { hashBytes } from '../../../platform/hash.ts';
import type { FieldRule, Fields, PatchRow, Row } from '../../contract/index.ts';
import { hashFields } from '../../kit/fields.ts';
import { isStartupScript } from '../build/paths.ts';
import { DEFINITION, fieldsOfPieces, LOADS, piecesOf, writePieces } from './script.ts';
import { cellLabel, cellsOf, writeCells } from './xdb.ts';

/** The only field of a file that cannot be taken apart. */
export const WHOLE = 'whole file';

function fieldsOf(path: string, bytes: Buffer): Fields | null {
  if (isStartupScript(path)) {
    const pieces = piecesOf(bytes);
    return pieces && fieldsOfPieces(pieces);
  }
  return unlessRefused(() => cellsOf(parseXml(decodeText(bytes)).root));
}

/** A mergeable file as one record. `raw` is its bytes, in Latin-1. */
export function rowOf(path: string, bytes: Buffer): Row<string> {
  const fields = fieldsOf(path, bytes) ?? { [WHOLE]: hashBytes(bytes) };
  return { fields, effect: 'replaces', raw: bytes.toString('latin1') };
}

export function fieldRule(field: string): FieldRule {
  if (field === LOADS) return { label: 'loaded scripts', itemNoun: 'script', onlyGrows: true };
  if (field.startsWith('/')) return { label: cellLabel(field) };
  // A copy that lacks a definition is usually from an older patch, and other mods' scripts need it.
  if (field.startsWith(DEFINITION)) return { label: field.slice(DEFINITION.length) };
  return { label: field.slice(0, 80), omissionClears: field !== WHOLE };
}

export function writeRow({ key, fields, origins }: PatchRow): Buffer {
  const bytesOf = ({ raw }: Row): Buffer => Buffer.from(raw as string, 'latin1');
  const wanted = hashFields(fields);
  const same = origins.findLast((origin) => hashFields(origin.fields) === wanted);
  if (same) return bytesOf(same);

  // An update has broken a file that was merged before: the strongest mod's copy stands, as without a patch.
  if (WHOLE in fields) return bytesOf(origins.at(-1) as Row);
  if (!isStartupScript(key)) return writeCells(fields);
  return writePieces(
    fields,
    origins.map((origin) => piecesOf(bytesOf(origin)) ?? []),
  );
}
