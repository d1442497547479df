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
import { withoutLeftovers } from './leftovers.ts';

const DEPENDENCIES_FILE = 'dependencies_manager_v2.rpfm_reserved';
/** The game would take such a file in `db` for a binary table. */
const SPREADSHEET = /^(db|text)\/.*\.(csv|xlsx?|ods)$/i;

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
  const stem = path.replace(/(\.loc)?(\.tsv)?\.\w+$/i, '');
  const inPlace = table === LOC_TABLE ? `${stem}.loc` : stem;
  if (tableOf(inPlace) === table) return inPlace;
  const name = fragmentName(inPlace);
  return table === LOC_TABLE ? `text/db/${name}` : `db/${table}/${name.replace(`${table}_`, '') || name}`;
}

function entriesOf(tree: FileTree, prefix: string, warnings: Finding[]): Step[] {
  const files = tree.files.filter(({ path }) => path.startsWith(prefix));
  const steps = new Map<string, Step>();
  const copies: Step[] = [];
  for (const file of files.toSorted((a, b) => Number(isTsv(b.path)) - Number(isTsv(a.path)))) {
    const inner = file.path.slice(prefix.length);
    const header = tsvHeaderOf(file);
    if (!header && !isTsv(inner) && !SPREADSHEET.test(inner)) {
      if (inner.includes('/')) copies.push({ path: inner, inputs: [file.path] });
      continue;
    }
    if (!header) {
      const milder = !/^(db|text)\//i.test(inner);
      const fix = 'If it is a table, save it as text whose second line is "#name_tables;version;path", as RPFM does.';
      warnings.push(
        finding('tsv-not-a-table', 'It names no table, so it is not packed.', { file: file.path, fix, milder }),
      );
      continue;
    }
    const target = blameFile(file.path, () => targetOf(inner, header));
    // A dash sorts just before a dot, so the rows keep their rank.
    const path = target.replace(/(?<=[^/.])\.$/, '-');
    if (path !== target) {
      const message = `Windows allows no name that ends in a dot, so the table is packed as ${path}.`;
      const fix = "Take the dot off in the second line. Another pack's file of the old name is not hidden by this one.";
      warnings.push(finding('tsv-renamed', message, { file: file.path, line: 2, fix }));
    }
    const other = steps.get(pathKey(path))?.inputs[0];
    const isInPlace = pathKey(inner) === pathKey(`${target}.tsv`);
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
  return [...steps.values(), ...copies.filter(({ path }) => !steps.has(pathKey(path)))];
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

/** The paths that a source gives. It throws where a build would. */
function trialBuild(edition: Edition, schema: Schema, source: FileTree): string[] {
  const steps = sourceRecipe(source).archives.flatMap(({ entries }) => entries);
  const compile = tsvCompiler(edition, schema);
  for (const step of steps.filter(({ compiler }) => compiler)) {
    const [tsv, ...binary] = step.inputs;
    compile([source.read(tsv), ...binary.map(source.read)], step);
  }
  return steps.map(({ path }) => path);
}

export const build = (edition: Edition, schema: Schema, folders: Folders): BuildParts<PackData> => ({
  version: `2 ${schema.stamp}`,
  extensions: ['pack'],
  find(download, isUnpacked) {
    const found = findMods(download);
    return isUnpacked ? withoutLeftovers(download, found, (source) => trialBuild(edition, schema, source)) : found;
  },
  ignores,
  recipe: sourceRecipe,
  compilers: { tsv: tsvCompiler(edition, schema) },
  decompiler: tsvDecompiler(edition, schema),
  writers: { pack: ({ dependencies = '' }) => packWriter(String(dependencies).split('\n').filter(Boolean)) },
  discover: () => workshopPacks(edition, folders),
});
