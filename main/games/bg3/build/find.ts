import { posix } from 'node:path';
import { inFile, toErrorData, UserError } from '../../../../shared/errors.ts';
import { lspkReader, partName } from '../../../formats/lspk/read.ts';
import { liesIn, outermost, pathKey, safeFileName } from '../../../platform/paths.ts';
import type { FileTree, FoundMod, Recipe, Step } from '../../contract/index.ts';
import { withoutCopyNumber } from '../../kit/names.ts';
import { newRecipe, readyAt, sourceAt } from '../../kit/recipes.ts';
import { type Bg3Data, modInfo, ownModules } from '../manifest/index.ts';

/** With `Mod` too, so that the build can say what is wrong with it. */
const SOURCE = /^(?:(.*)\/)?Mods?\/[^/]+\/meta\.lsx$/i;
/** Without a meta.lsx: overrides of the game's files, or texts alone. */
const OVERRIDES = /^(?:(.*?)\/)??(?:(?:Public|Mods)\/[^/]+\/.+|Localization\/[^/]+\/[^/]+\.(?:xml|loca))$/i;

/** Files that the game reads from its own folder: what the pattern's first group holds goes to `into`. */
const LOOSE = [
  { pattern: /^(?:.*?\/)??(Data\/(?:Generated|Public|Mods|Localization|Video|Cursors)\/.+)$/i, into: '' },
  { pattern: /^(?:.*?\/)??(Generated\/.+)$/i, into: 'Data/' },
  { pattern: /^(?:.*?\/)??(bin\/(?:NativeMods\/.+|[^/]+\.dll|ScriptExtenderSettings\.json))$/i, into: '' },
  { pattern: /^(?:.*?\/)??(NativeMods\/.+|DWrite\.dll)$/i, into: 'bin/' },
];

function pakRecipe(download: FileTree, path: string): Recipe<Bg3Data> {
  const source = download.open(path);
  if (!lspkReader.recognises(source)) throw new UserError("this is not a Baldur's Gate 3 pak");
  const pak = lspkReader.open(source, (rename) => download.open(rename(path)));
  const entries = new Map(pak.entries.map((entry) => [entry.path, entry]));
  const name = posix.parse(path).name;
  const fileName = `${safeFileName(withoutCopyNumber(name))}.pak`;
  try {
    const [module] = ownModules(name, [...entries.keys()], (entry) => entries.get(entry)?.read() as Buffer);
    const files = Array.from({ length: pak.parts }, (_, part): Step[] => {
      const input = download.find(partName(path, part));
      return input ? [{ path: partName(fileName, part), inputs: [input.path] }] : [];
    }).flat();
    const paks = files.map((file) => file.path);
    return newRecipe(modInfo(posix.parse(fileName).name, module ?? null, paks), { files });
  } catch (error) {
    const { file, ...cause } = toErrorData(error);
    throw inFile(`${path}/${file}`, new UserError(cause.reason, cause));
  }
}

/** `X_1.pak` is a part only when `X.pak` lies beside it and it has no header: mods' own names end in digits too. */
function isFurtherPart(download: FileTree, path: string): boolean {
  const first = path.replace(/_\d+(\.pak)$/i, '$1');
  return first !== path && download.find(first) !== undefined && !lspkReader.recognises(download.open(path));
}

/** Loose files are known by their name alone, and many downloads have a folder called "Main" or the like. */
function looseName(download: string, where: string): string {
  const parts = [download, ...where.split('/').filter(Boolean)];
  const isRepeated = (part: string, at: number): boolean => pathKey(parts[at + 1] ?? '').includes(pathKey(part));
  return parts.filter((part, at) => !isRepeated(part, at)).join(' - ');
}

function looseMods(download: FileTree, paths: string[]): { mods: FoundMod<Bg3Data>[]; taken: Set<string> } {
  const placed = paths.flatMap((path) => {
    for (const { pattern, into } of LOOSE) {
      const tail = pattern.exec(path)?.[1];
      if (tail) return [{ where: path.slice(0, -tail.length).replace(/\/$/, ''), path: into + tail, input: path }];
    }
    return [];
  });
  // Beside loose textures, the rest of the data is meant to lie loose too.
  const roots = new Set(placed.filter((file) => /^Data\//.test(file.path)).map((file) => file.where));
  const already = new Set(placed.map((file) => file.input));
  for (const where of roots) {
    for (const input of paths.filter((path) => liesIn(where, path) && !already.has(path))) {
      const tail = input.slice(where ? where.length + 1 : 0);
      if (/^(Public|Mods|Localization)\//i.test(tail)) placed.push({ where, path: `Data/${tail}`, input });
    }
  }
  const mods = [...Map.groupBy(placed, (file) => file.where)].map(([where, files]): FoundMod<Bg3Data> => {
    const steps = files.map(({ path, input }): Step => ({ path, inputs: [input] }));
    const info = modInfo(looseName(download.name, where), null, []);
    return readyAt(where, () => newRecipe(info, { files: steps }));
  });
  return { mods, taken: new Set(placed.map((file) => file.input)) };
}

export function findMods(download: FileTree): FoundMod<Bg3Data>[] {
  const isPak = (path: string): boolean => /\.pak$/i.test(path);
  const rootsOf = (paths: string[], pattern: RegExp): string[] => [
    ...new Set(paths.flatMap((path) => (pattern.test(path) ? [pattern.exec(path)?.[1] ?? ''] : []))),
  ];

  // A Toolkit project's Editor folder mirrors the mod, and is not one.
  const candidates = rootsOf(download.paths, SOURCE);
  const sources = candidates.filter(
    (root) => !candidates.some((other) => pathKey(root) === pathKey(posix.join(other, 'Editor'))),
  );
  const rest = download.paths.filter((path) => !isPak(path) && !sources.some((root) => liesIn(root, path)));
  const loose = looseMods(download, rest);
  const overrides = outermost(
    rootsOf(
      rest.filter((path) => !loose.taken.has(path)),
      OVERRIDES,
    ),
  ).filter((root) => !sources.some((source) => liesIn(root, source)));

  const paks = download.paths.filter((path) => isPak(path) && !isFurtherPart(download, path));
  return [
    ...paks.map((where) => readyAt(where, () => pakRecipe(download, where))),
    ...[...sources, ...overrides].map(sourceAt),
    ...loose.mods,
  ];
}
