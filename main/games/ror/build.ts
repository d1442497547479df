import { parseJson } from '../../formats/json/parse.ts';
import { decodeText } from '../../formats/text/decode.ts';
import { pathKey } from '../../platform/paths.ts';
import type { Compiler, FileTree, Need, Step } from '../contract/index.ts';
import { checkEncoding } from '../kit/encoding.ts';
import type { FolderBuild } from '../kit/folder-game.ts';
import { stableName } from '../kit/names.ts';
import { copyOf } from '../kit/recipes.ts';
import { readMenus } from './claims/menus.ts';
import { imagesIn, LIST_KEY, TEXTURE_LIST, TEXTURES } from './claims/textures.ts';
import type { Manifest } from './manifest/index.ts';

export interface RorData {
  /** The folder or download that it came from, without a version. */
  origin: string;
  /** Never set, as a package's folder is named after its id, in ASCII. */
  folder?: string;
}

/** No dependencies are declared: they are the packages that the menus take textures from. */
function needsOf(source: FileTree, own: string): Need[] {
  const needs = new Map<string, Need>();
  for (const { package: id, file, line } of readMenus(source).flatMap((menu) => menu.references)) {
    if (pathKey(id) !== pathKey(own) && !needs.has(id)) needs.set(id, { id, name: id, file, line });
  }
  return [...needs.values()];
}

const textureList: Compiler = ([bytes], { inputs, options }) => {
  const isList = pathKey(inputs[0]) === pathKey(TEXTURE_LIST);
  const value = isList ? parseJson(decodeText(bytes)).value : {};
  const others = Object.entries(value && typeof value === 'object' && !Array.isArray(value) ? value : {}).filter(
    ([key]) => !/^ava(li|il)able$/i.test(key),
  );
  const list = { ...Object.fromEntries(others), [LIST_KEY]: JSON.parse(String(options?.images)) };
  return {
    bytes: Buffer.from(`${JSON.stringify(list, null, 2)}\n`),
    warnings: isList ? checkEncoding(inputs[0], bytes) : [],
  };
};

function withTextureList(steps: Step[], source: FileTree): Step[] {
  const images = imagesIn(source);
  const list = source.find(TEXTURE_LIST);
  const input = list ?? (images[0] && source.find(TEXTURES + images[0]));
  if (!input) return steps;
  const options = { images: JSON.stringify(images) };
  return [
    ...steps.filter(({ path }) => path !== list?.path),
    { path: TEXTURE_LIST, inputs: [input.path], compiler: 'textureList', options },
  ];
}

export const build = (writesList: boolean): FolderBuild<RorData, Manifest> => ({
  describe({ name: stated, type }, source) {
    const origin = stableName(source.name);
    const name = stated || origin;
    return {
      id: name,
      name,
      description: type && (type === 'story' ? 'Story' : 'Asset pack'),
      needs: needsOf(source, name),
      data: { origin },
      ...(writesList && { files: withTextureList(source.paths.map(copyOf), source) }),
    };
  },
  compilers: { textureList },
  isSameMod: (a, b) => pathKey(a.data.origin) === pathKey(b.data.origin),
});
