import { folderOf, nameOf, pathKey } from '../../../platform/paths.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import { someFiles } from '../../kit/wording.ts';
import { BUNDLES } from '../build/paths.ts';
import { finding } from '../rules.ts';

/** Files that are meant for the game, the place where Cobalt reads them, and what to say of those elsewhere. */
const PLACES: [meant: RegExp, read: RegExp, fix: string][] = [
  [/\.nro$/i, /^[^/]+\.nro$/, 'Put a plugin at the top of the mod, with .nro in lower case.'],
  [/\.ips$/i, /^[^/]+\.ips$/, 'Put a code patch at the top of the mod, with .ips in lower case.'],
  [
    /^(data|streamingassets|aa|switch|fe_[^/]*|patches)\/.*\.bundle$/i,
    /^Data\/StreamingAssets\//i,
    `Put bundles below ${BUNDLES}.`,
  ],
  [/^(patch(es)?|xmls?)\/.*\.xml(\.txt)?$/i, /^patches\/xml\/.*\.xml$/i, 'Put books in patches/xml, as <Book>.xml.'],
  [
    /^(patch(es)?\/)?scripts?\/.*\.(lua|txt)$/i,
    /^patches\/scripts\/.*(?<!\.lua|\.txt)\.txt$/i,
    'Put scripts in patches/scripts, as <name>.txt.',
  ],
  [
    /^(patch(es)?\/)?(msbts?|messages?)\/.*\.(txt|msbt)$/i,
    /^patches\/msbt\/message\/([^/]+\/[^/]+\/)?[^/]+\.txt$/i,
    'Put texts in patches/msbt/message/<region>/<language>, as <file>.txt.',
  ],
  [
    /^patch(es)?\/icons?\/.*\.(png|jpe?g|dds|webp)$/i,
    /^patches\/icon\/.*\.png$/i,
    'Put icons below patches/icon, as PNG files.',
  ],
];

const stemOf = (path: string): string => pathKey(nameOf(path)).split('.', 1)[0] ?? '';

/** A file with a namesake in the right place is taken for its source. */
function misplacedFiles({ paths }: FileTree): Finding[] {
  return PLACES.flatMap(([meant, read, fix]) => {
    const candidates = paths.filter((path) => meant.test(path) && !/^(readme|licen[cs]e)$/.test(stemOf(path)));
    const placed = new Set(candidates.filter((path) => read.test(path)).map(stemOf));
    const strays = candidates.filter((path) => !placed.has(stemOf(path)));
    return strays.length > 0
      ? finding('file-not-read', `Cobalt does not read ${someFiles(strays)}.`, { file: strays[0], fix })
      : [];
  });
}

function missingPlugin(files: FileTree): Finding[] {
  const { paths } = files;
  const isProject = (path: string): boolean =>
    /(^|\/)src\/lib\.rs$/i.test(path) ||
    (/(^|\/)Cargo\.toml$/i.test(path) && /skyline|cdylib/.test(String(files.read(path))));
  const file = paths.some((path) => /\.nro$/i.test(path)) ? undefined : paths.find(isProject);
  if (!file) return [];
  const milder = paths.some((path) => /^(patches|Data)\//i.test(path));
  const message = "The mod has a plugin's source but no compiled .nro, so none of that code will run.";
  return [
    finding('plugin-missing', message, {
      file,
      milder,
      fix: 'Compile it and put the .nro at the top, or install a release.',
    }),
  ];
}

const PICTURE_SIZES = new Map(
  Object.entries({
    'patches/icon/job': '48x48',
    'patches/icon/skill': '56x56',
    'patches/icon/item': '64x64',
    'patches/icon/face': '300x300',
    'patches/icon/facethumb/unit': '188x74',
    'patches/icon/facethumb/emblem': '188x74',
    'patches/icon/facethumb/bond': '188x74',
    'patches/icon/emblem/godface': '388x388',
    'patches/icon/emblem/godring': '74x74',
    'patches/icon/emblem/godsymbol': '72x72',
    'patches/ui/gmap/infothumb': '468x256',
  }),
);
const PNG_HEAD = 24;

function wrongPictures({ files }: FileTree): Finding[] {
  return files.flatMap(({ path: file, size, open }) => {
    const wanted = /\.png$/i.test(file) && PICTURE_SIZES.get(pathKey(folderOf(file)));
    if (!wanted || size < PNG_HEAD) return [];
    const head = open().read(0, PNG_HEAD);
    if (head.toString('latin1', 12, 16) !== 'IHDR') return [];
    const actual = `${head.readUInt32BE(16)}x${head.readUInt32BE(20)}`;
    if (actual === wanted) return [];
    const message = `This picture is ${actual}, and Cobalt stops the game when it shows one that is not ${wanted}.`;
    return finding('icon-size', message, { file, fix: `Resize it to ${wanted}.` });
  });
}

export const checkLayout = (files: FileTree): Finding[] => [
  ...misplacedFiles(files),
  ...missingPlugin(files),
  ...wrongPictures(files),
];
