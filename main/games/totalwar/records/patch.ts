import { defaultCell, parseCell } from '../../../formats/twdb/cells.ts';
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { Cell, Definition } from '../../../formats/twdb/model.ts';
import type { Patch, PatchRequest, PatchRow, Row } from '../../contract/index.ts';
import { copyOf } from '../../kit/recipes.ts';
import { packRecipe } from '../build/index.ts';
import { winningName } from '../claims/precedence.ts';
import type { PackData } from '../manifest.ts';
import type { Schema } from '../setup/schema.ts';
import { type Fragment, tableOf, writeFragment } from './fragment.ts';
import type { FileOrigin, Origin, RowOrigin, Texts } from './rows.ts';

function cellsOf({ fields }: Definition, texts: Texts): Cell[] {
  return fields.map((field) =>
    Object.hasOwn(texts, field.name) ? parseCell(field, texts[field.name] as string) : defaultCell(field),
  );
}

/** The layout among these that loses the fewest columns; of equals the first, which is the game's if it has one. */
function bestLayout(definitions: Definition[], origins: Row<Origin>[], columns: Set<string>): Definition {
  const layouts = origins.map(({ raw }) => definitions[raw.layout] as Definition);
  const kept = ({ fields }: Definition): number => fields.filter(({ name }) => columns.has(name)).length;
  return layouts.sort((a, b) => kept(b) - kept(a) || a.fields.length - b.fields.length)[0] as Definition;
}

/** Each cell is taken from a row that has it, so that rounding for display changes no value. */
function mergedRow(schema: Schema, { kind, fields, origins: all }: PatchRow): { definition: Definition; row: Cell[] } {
  const origins = all as Row<RowOrigin>[];
  const texts = { ...origins.at(-1)?.raw.exact };
  for (const [column, text] of Object.entries(fields as Texts)) {
    texts[column] = origins.findLast((origin) => origin.fields[column] === text)?.raw.exact[column] ?? text;
  }
  const definition = bestLayout(schema.definitionsOf(kind), origins, new Set(Object.keys(fields)));
  return { definition, row: cellsOf(definition, texts) };
}

/** One fragment for each layout, under a name that sorts before every rival's. */
function rowFragments(schema: Schema, table: string, rows: PatchRow[], name: string): Fragment[] {
  const rivals = new Set(rows.flatMap(({ origins }) => origins.map(({ raw }) => (raw as Origin).path)));
  const stem = winningName([...rivals], name);
  const merged = rows.map((row) => mergedRow(schema, row));
  return [...Map.groupBy(merged, ({ definition }) => definition)].map(([definition, group], index) => {
    const path = table === LOC_TABLE ? `text/db/${stem}.loc` : `db/${table}/${stem}_${index || ''}_`;
    return { table, path, definition, rows: group.map(({ row }) => row) };
  });
}

/** It takes the place of the mods' copies, as the patch is listed first. */
function mergedFile(schema: Schema, { key: path, fields, origins: all }: PatchRow): Fragment {
  const origins = all as Row<FileOrigin>[];
  const table = tableOf(path) as string;
  const rows = Object.entries(fields).flatMap<Texts>(
    ([name, text]) => origins.findLast((origin) => origin.fields[name] === text)?.raw.rows[name] ?? [],
  );
  const definition = bestLayout(schema.definitionsOf(table), origins, new Set(rows.flatMap(Object.keys)));
  return { table, path, definition, rows: rows.map((texts) => cellsOf(definition, texts)) };
}

export function makePatch(schema: Schema, request: PatchRequest<PackData>): Patch<PackData> {
  const name = request.name.replaceAll(' ', '_');
  const fragments = [...Map.groupBy(request.rows, ({ kind }) => kind)].flatMap(([kind, rows]) =>
    kind === 'file'
      ? rows.map((row) => mergedFile(schema, row))
      : rowFragments(schema, kind, rows, name.toLowerCase().replace(/\W/g, '')),
  );
  const files = new Map([
    ...request.files.map(({ key, bytes }) => [key, bytes] as const),
    ...fragments.map((fragment) => [fragment.path, writeFragment(fragment)] as const),
  ]);
  const recipe = packRecipe(name, [...files.keys()].map(copyOf));
  return { files, recipe: { ...recipe, info: { ...recipe.info, name: request.name } } };
}
