import { writePng } from '../../../formats/png/write.ts';
import type { Compiler, FileTree, ModInfo, Step } from '../../contract/index.ts';
import { PACKAGE_MANIFEST, packageManifestText } from '../manifest/thunderstore.ts';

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
export function withStorePage(files: Step[], info: ModInfo, from: string): Step[] {
  const standIns: Step[] = [
    generated(PACKAGE_MANIFEST, from, packageManifestText(info)),
    generated(README, from, `${`# ${info.name}\n\n${info.description}`.trim()}\n`),
    { path: ICON, inputs: [from], compiler: 'icon' },
  ];
  return [...files, ...standIns.filter(({ path }) => !files.some((step) => step.path === path))];
}
