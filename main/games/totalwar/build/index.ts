import { blameFile, UserError } from '../../../../shared/errors.ts';
import { MOD_PACK } from '../../../formats/pack/format.ts';
import { comparePackPaths, packWriter } from '../../../formats/pack/write.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { TsvHeader } from '../../../formats/twdb/tsv.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { BuildParts, FileTree, Finding, Folders, Recipe, Step } from '../../contract/index.ts';
import { newRecipe } from '../../kit/recipes.ts';
import { type PackData, packFileName, packInfo } from '../manifest.ts';
import { fragmentName, tableOf } from '../records/fragment.ts';
import { finding } from '../rules.ts';
import { workshopPacks } from '../setup/folders.ts';
import type { Edition } from '../setup/index.ts';
import type { Schema } from '../setup/schema.ts';
import { tsvCompiler, tsvDecompiler } from './compile.ts';
import { findMods, isTsv, PLAIN_FOLDER, sourceRoots, tsvHeaderOf } from './find.ts';

const DEPENDENCIES_FILE = 'dependencies_manager_v2.rpfm_reserved';

/** Earlier builds, and a repository's own folders and notes. */
function ignores(path: string): boolean {
  return /^(docs?|dist|build|out|tools|reports)(\/|$)|\.(pack|zip|7z|rar|md)$/i.test(path);
}

/** The TSV's second line decides. The legacy form has none, and goes by its file's name. */
function targetOf(path: string, { table, path: stated }: TsvHeader): string {
  if (stated) {
    if (tableOf(stated) === table || (table === LOC_TABLE && /\.loc$/i.test(stated))) return stated;
    const example = table === LOC_TABLE ? 'text/db/name.loc' : `db/${table}/name`;
    throw new UserError(`the game would not read it from "${stated}"; give it a path such as ${example}`, { line: 2 });
  }
  const stem = path.slice(0, -'.tsv'.length).replace(/\.loc$/i, '');
  const inPlace = table === LOC_TABLE ? `${stem}.loc` : stem;
  if (tableOf(inPlace) === table) return inPlace;
  const name = fragmentName(inPlace);
  return table === LOC_TABLE ? `text/db/${name}` : `db/${table}/${name.replace(`${table}_`, '') || name}`;
}

function entriesOf(tree: FileTree, prefix: string, warnings: Finding[]): Step[] {
  const files = tree.files.filter(({ path }) => path.startsWith(prefix));
  const steps = new Map<string, Step>();
  for (const file of files.filter(({ path }) => isTsv(path))) {
    const inner = file.path.slice(prefix.length);
    const header = tsvHeaderOf(file);
    if (!header) {
      const milder = !/^(db|text)\//i.test(inner);
      const fix = 'If it is a table, its second line must be "#name_tables;version;path", as RPFM exports it.';
      warnings.push(
        finding('tsv-not-a-table', 'It names no table, so it is not packed.', { file: file.path, fix, milder }),
      );
      continue;
    }
    const path = blameFile(file.path, () => targetOf(inner, header));
    const other = steps.get(pathKey(path))?.inputs[0];
    const isInPlace = pathKey(inner) === pathKey(`${path}.tsv`);
    if (other) {
      const [kept, dropped] = isInPlace ? [file.path, other] : [other, file.path];
      const message = `${kept} builds ${path} as well, so this file is not packed.`;
      const fix = 'Give it another path in its second line.';
      warnings.push(finding('tsv-same-target', message, { file: dropped, line: 2, fix }));
    }
    if (other && !isInPlace) continue;
    const binary = tree.find(prefix + path)?.path;
    steps.set(pathKey(path), { path, inputs: binary ? [file.path, binary] : [file.path], compiler: 'tsv' });
  }
  const copies = files
    .map((file): Step => ({ path: file.path.slice(prefix.length), inputs: [file.path] }))
    .filter(({ path }) => path.includes('/') && !isTsv(path) && !steps.has(pathKey(path)));
  return [...steps.values(), ...copies];
}

/** RPFM's list of `[hard, name]`. Only hard ones go into the header. */
function dependenciesIn(tree: FileTree, file: string): string[] {
  if (!tree.find(file)) return [];
  const text = decodeText(tree.read(file));
  try {
    const list: [boolean, string][] = JSON.parse(text.trim() || '[]');
    return list.flatMap(([hard, name]) => (hard === true && /^[^\0\n]+$/.test(name) ? name.trim() : []));
  } catch {
    throw new UserError('it must be a list such as [[true, "other.pack"]]', { file });
  }
}

export function packRecipe(name: string, entries: Step[], dependencies: string[] = []): Recipe<PackData> {
  const archive = {
    path: packFileName(name),
    writer: 'pack',
    options: { dependencies: dependencies.join('\n') },
    entries: entries.toSorted((a, b) => comparePackPaths(a.path, b.path)),
  };
  return newRecipe(packInfo(name, { type: MOD_PACK, dependencies }), { archives: [archive] });
}

function sourceRecipe(tree: FileTree): Recipe<PackData> {
  const root = sourceRoots(tree).find((folder) => folder === '' || PLAIN_FOLDER.test(folder));
  if (root === undefined) {
    throw new UserError(
      'this is not a mod\'s source: it needs a "db", "text", "script" or "ui" folder, or RPFM\'s TSVs',
    );
  }
  const prefix = root && `${root}/`;
  const warnings: Finding[] = [];
  const entries = entriesOf(tree, prefix, warnings);
  const name = tree.name.replace(/\.pack$/i, '');
  return { ...packRecipe(name, entries, dependenciesIn(tree, prefix + DEPENDENCIES_FILE)), warnings };
}

export const build = (edition: Edition, schema: Schema, folders: Folders): BuildParts<PackData> => ({
  version: `1 ${schema.stamp}`,
  extensions: ['pack'],
  find: findMods,
  ignores,
  recipe: sourceRecipe,
  compilers: { tsv: tsvCompiler(edition, schema) },
  decompiler: tsvDecompiler(edition, schema),
  writers: { pack: ({ dependencies = '' }) => packWriter(String(dependencies).split('\n').filter(Boolean)) },
  discover: () => workshopPacks(edition, folders),
});
