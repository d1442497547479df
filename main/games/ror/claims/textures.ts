import type { Node } from 'jsonc-parser';
import { pathKey } from '../../../platform/paths.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { JsonFile } from '../manifest/json-file.ts';
import { finding } from '../rules.ts';

export const TEXTURES = 'Textures/';
export const TEXTURE_LIST = 'Textures/Meta.json';
/** The game's own spelling. */
export const LIST_KEY = 'Avaliable';

const ALWAYS_READ = /\.(png|gif|qoi|dds)$/i;
/** raylib reads these only if it was built to. */
const MAYBE_READ = /\.(bmp|tga|jpe?g|psd|hdr|pic|pnm|ppm|pgm|ktx|astc|pkm|pvr)$/i;

/** By their names within the Textures folder. */
export const imagesIn = ({ paths }: FileTree): string[] =>
  paths
    .filter((path) => /^Textures\//i.test(path) && (ALWAYS_READ.test(path) || MAYBE_READ.test(path)))
    .map((path) => path.slice(TEXTURES.length));

function entriesOf(file: JsonFile): Node[] | null {
  if (!file.root) return null;
  const spelled = file.get(file.root, LIST_KEY);
  const list = spelled ?? file.get(file.root, 'Available');
  if (list && !spelled) {
    const message = `The game does not read "Available": it spells the key "${LIST_KEY}".`;
    file.report('texture-list-spelling', list, message, `Rename the key to "${LIST_KEY}".`);
  }
  if (list?.type === 'array' && list.children?.every(({ type }) => type === 'string')) return list.children;
  const fix = `Write {"${LIST_KEY}": ["logo.png"]}.`;
  file.report('texture-list-invalid', list, `"${LIST_KEY}" must be a list of file names.`, fix);
  return null;
}

/** `listed` is null where the list is at fault, so that one slip is not reported again for each reference. */
export function readTextures(files: FileTree): { listed: string[] | null; findings: Finding[] } {
  const images = imagesIn(files);
  const list = files.find(TEXTURE_LIST);
  if (!list) {
    if (!files.paths.some((path) => /^Textures\//i.test(path))) return { listed: [], findings: [] };
    const place = {
      file: TEXTURE_LIST,
      fix: `Add Meta.json, holding ${JSON.stringify({ [LIST_KEY]: images.slice(0, 3) })}.`,
    };
    return {
      listed: null,
      findings: [finding('texture-list-missing', 'The Textures folder has no Meta.json.', place)],
    };
  }
  const file = new JsonFile(list.path, files.read(list.path));
  file.findings.push(...checkEncoding(list.path, files.read(list.path)));
  const entries = entriesOf(file);
  if (!entries) return { listed: null, findings: file.findings };

  for (const node of entries) {
    const name: string = node.value;
    const actual = files.find(TEXTURES + name)?.path.slice(TEXTURES.length);
    if (!actual) {
      const fix = 'Add the file, or take it off the list.';
      file.report('texture-missing', node, `${name} is listed, but is not in Textures.`, fix);
      continue;
    }
    if (actual !== name) {
      const message = `${name} is listed, but the file is ${actual}. Linux tells the two apart.`;
      file.report('case-mismatch', node, message, `Write "${actual}".`);
    }
    if (!ALWAYS_READ.test(name)) {
      const message = `The game may not read ${name}: a default raylib takes only PNG, GIF, QOI and DDS.`;
      file.report('texture-format', node, message, 'Save it as PNG.');
    }
  }
  const listed: string[] = entries.map(({ value }) => value);
  const keys = new Set(listed.map(pathKey));
  for (const name of images.filter((image) => !keys.has(pathKey(image)))) {
    const fix = `Add it to "${LIST_KEY}", or set the option "Texture lists" to write the list on each build.`;
    file.report('texture-unlisted', file.root, `${name} is not listed, so nothing can use it.`, fix);
  }
  return { listed, findings: file.findings };
}
