import { UserError } from '../../../shared/errors.ts';
import { parseRon, type Ron } from '../ron/parse.ts';
import { decodeText } from '../text/decode.ts';
import { type Definition, FIELD_TYPES, type Field } from './model.ts';

const SCHEMA_VERSION = 5;

type Struct = Map<Ron, Ron>;

function notASchema(): never {
  throw new UserError('this is not a schema as RPFM writes it');
}

const struct = (value: Ron | undefined): Struct => (value instanceof Map ? value : notASchema());
const list = (value: Ron | undefined): Ron[] => (Array.isArray(value) ? value : notASchema());
const text = (value: Ron | undefined): string => (typeof value === 'string' ? value : notASchema());
const number = (value: Ron | undefined): number => (typeof value === 'number' ? value : notASchema());
const within = (parent: Struct, name: Ron): Struct => struct(parent.get(name) ?? new Map());

/** A patch's values are all text, and beat the field's own. */
function fieldOf(source: Struct, patches: Struct): { field: Field; isKey: boolean } {
  const name = text(source.get('name'));
  const patch = within(patches, name);
  const stated = source.get('field_type');
  const sequence = stated && typeof stated === 'object' && 'variant' in stated ? stated : null;
  const type = FIELD_TYPES.find((known) => known === (sequence?.variant ?? stated));
  if (!type) throw new UserError(`the column ${name} has a type that is not known`);

  const field: Field = { name, type };
  if (type.startsWith('Sequence')) field.fields = definitionOf(sequence?.content, new Map()).fields;
  const fallback = patch.get('default_value') ?? source.get('default_value');
  if (typeof fallback === 'string') field.default = fallback;
  const [table, column] = patch.has('is_reference')
    ? text(patch.get('is_reference')).split(';')
    : list(source.get('is_reference') ?? []).map(text);
  if (table && column) field.reference = { table: `${table}_tables`, column };
  const colour = source.get('is_part_of_colour');
  if (typeof colour === 'number') field.colour = colour;
  const isKey = String(patch.get('is_key') ?? source.get('is_key')) === 'true';
  const caOrder = source.get('ca_order');
  if (isKey && typeof caOrder === 'number') field.caOrder = caOrder;
  return { field, isKey };
}

function definitionOf(source: Ron | undefined, patches: Struct): Definition {
  const columns = list(struct(source).get('fields')).map((field) => fieldOf(struct(field), patches));
  const isKeyless = !columns.some(({ isKey }) => isKey);
  return {
    version: number(struct(source).get('version')),
    fields: columns.map(({ field }) => field),
    keys: columns.flatMap(({ isKey }, position) => (isKey || isKeyless ? [position] : [])),
  };
}

/** Columns move between versions. A row's key must read the same in all of them. */
function alignKeys(definitions: Definition[]): Definition[] {
  const order = definitions.flatMap(({ fields, keys }) => keys.map((position) => fields[position]?.name));
  for (const { fields, keys } of definitions) {
    keys.sort((a, b) => order.indexOf(fields[a]?.name) - order.indexOf(fields[b]?.name));
  }
  return definitions;
}

/** RPFM's `schema_*.ron`: every known layout of each table, with the file's patches applied. */
export function readSchema(bytes: Buffer): Map<string, Definition[]> {
  const source = decodeText(bytes);
  if (!/^\s*[(/]/.test(source)) notASchema();
  const root = struct(parseRon(source));
  const version = number(root.get('version'));
  if (version !== SCHEMA_VERSION) {
    throw new UserError(`this schema is of format ${version}, and only format ${SCHEMA_VERSION} can be read`);
  }
  const patches = within(root, 'patches');
  return new Map(
    [...struct(root.get('definitions'))].map(([table, versions]) => [
      text(table),
      alignKeys(list(versions).map((definition) => definitionOf(definition, within(patches, table)))),
    ]),
  );
}
