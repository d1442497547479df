import { folderOf, liesIn, pathKey } from '../../../platform/paths.ts';

/** A file of a download that has a place in the game's folder. */
export interface LooseFile {
  input: string;
  /** The folder of the download in which its layout starts. */
  where: string;
  /** From the game's folder. */
  path: string;
  /** Laid out as in a pak, so it may be a source as well. */
  isPakLike: boolean;
  /** It belongs in `Data`, though the download does not say so. */
  isBare: boolean;
}

const IN_DATA = 'Generated|Public|Mods|Localization|Video|Cursors|Fonts|Scripts|Assets|Shaders|Engine';
/** The Script Extender and the loader of native mods. Each stands in for a library that the game loads. */
const LOADERS = String.raw`(?:DWrite|bink2w64)\.dll`;
/** A folder called Mods that holds one of these only wraps the mod. */
const WRAPPED = `(?:[^/]+/)?(?:Data/(?:${IN_DATA})|Public|Mods|Generated|bin|NativeMods)/`;

const layout = (pattern: string, into: string, isPakLike = false) => ({
  pattern: new RegExp(`(?<=^|/)(?:${pattern})$`, 'i'),
  into,
  isPakLike,
});

const LAYOUTS = [
  layout(`Data/(?:${IN_DATA})/.+`, ''),
  layout(String.raw`bin/(?:NativeMods/.+|[^/]+\.dll|ScriptExtender\w+\.json)`, ''),
  layout(String.raw`NativeMods/.+|${LOADERS}|ScriptExtender(?:Settings|UpdaterConfig)\.json`, 'bin/'),
  layout(String.raw`(?<!Stats/)Generated/(?!Data/).+|Video/.+\.bk2|Cursors/.+`, 'Data/'),
  layout(`(?<!PlayerProfiles/)Public/[^/]+/.+|Mods/(?!${WRAPPED})[^/]+/.+`, 'Data/', true),
  layout(String.raw`Localization/[^/]+/.+\.(?:xml|loca)`, 'Data/', true),
];

/** The layout that starts first counts, as the game's own paths hold `Generated`, `Data` and `Public` further down. */
function placeOf(input: string): LooseFile | undefined {
  const [first] = LAYOUTS.map((it) => ({ ...it, at: input.search(it.pattern) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at);
  if (!first) return undefined;
  const { at, into, isPakLike } = first;
  return {
    input,
    where: input.slice(0, Math.max(at - 1, 0)),
    path: into + input.slice(at),
    isPakLike,
    isBare: into === 'Data/',
  };
}

/** A library does not work without the libraries and settings that come with it. */
function companionOf(input: string, libraries: LooseFile[]): LooseFile | undefined {
  const library = libraries.find((it) => liesIn(folderOf(it.input), input));
  if (!library) return undefined;
  const folder = folderOf(library.input);
  const name = input.slice(folder ? folder.length + 1 : 0);
  const belongs = folder !== library.where || /^(?!info\.json$)[^/]+\.(dll|json|ini|toml|cfg)$/i.test(name);
  return belongs ? { ...library, input, path: `bin/${name}` } : undefined;
}

export function looseFiles(paths: string[]): LooseFile[] {
  const placed = paths.map(placeOf);
  const libraries = placed.flatMap((file) => (file && /^bin\/[^/]+\.dll$/.test(pathKey(file.path)) ? file : []));
  return paths.flatMap((input, index) => placed[index] ?? companionOf(input, libraries) ?? []);
}
