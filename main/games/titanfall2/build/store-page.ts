import { writePng } from '../../../formats/png/write.ts';
import type { Compiler, FileTree, Recipe, Step } from '../../contract/index.ts';
import { some } from '../../kit/wording.ts';
import type { NorthstarData } from '../manifest/info.ts';
import { PACKAGE_MANIFEST, packageManifestText } from '../manifest/thunderstore.ts';
import { finding } from '../rules.ts';

const [ICON, README] = ['icon.png', 'README.md'];
const ICON_SIDE = 256;
const GREY = Buffer.from([0x40, 0x48, 0x50, 0xff]);

export const compilers: Record<string, Compiler> = {
  text: (_, { options }) => ({ bytes: Buffer.from(String(options?.text)), warnings: [] }),
  icon() {
    const pixels = Buffer.alloc(ICON_SIDE ** 2 * GREY.length, GREY);
    return { bytes: writePng({ width: ICON_SIDE, height: ICON_SIDE, pixels }), warnings: [] };
  },
};

export const generated = (path: string, from: string, text: string): Step => ({
  path,
  inputs: [from],
  compiler: 'text',
  options: { text },
});

/** The files at `top` from which Thunderstore makes a package's page. */
export const storePage = (tree: FileTree, top: string): Step[] =>
  [PACKAGE_MANIFEST, ICON, README, 'CHANGELOG.md', 'LICENSE'].flatMap((path) => {
    const file = tree.find(top + path);
    return file ? { path, inputs: [file.path] } : [];
  });

/** Adds plain stand-ins for the files without which Thunderstore refuses a package. */
export function withStorePage(recipe: Recipe<NorthstarData>): Recipe<NorthstarData> {
  const { info, files, warnings } = recipe;
  const from = files[0]?.inputs[0];
  if (!from) return recipe;
  const all: Step[] = [
    generated(PACKAGE_MANIFEST, from, packageManifestText(info)),
    generated(README, from, `${`# ${info.name}\n\n${info.description}`.trim()}\n`),
    { path: ICON, inputs: [from], compiler: 'icon' },
  ];
  const standIns = all.filter(({ path }) => !files.some((step) => step.path === path));
  if (standIns.length === 0) return recipe;
  const message = `Thunderstore needs ${some(standIns.map(({ path }) => path))}, so the zip has plain stand-ins.`;
  const fix = `Add your own before you publish it. The icon must be ${ICON_SIDE} pixels square.`;
  return {
    ...recipe,
    files: [...files, ...standIns],
    warnings: [...warnings, finding('page-stand-in', message, { fix })],
  };
}
