import type { FileTree, Finding } from '../../contract/index.ts';
import { wordsOf } from '../../kit/lua-slips.ts';
import { meantName } from '../../kit/spelling.ts';
import { finding } from '../rules.ts';

const TOP = ['Data', 'Content', 'Strings'];
const IN_DATA = wordsOf(`
  AutoTile Element Emote Ground GrowthGroup Intrinsic Item Map MapStatus Misc Monster Rank Script Skill SkillGroup
  Skin Status SystemFX Terrain Tile Zone
`);

/** Letter case is left alone, as Windows ignores it. */
function slipFor(name: string, known: string[]): string | undefined {
  const meant = meantName(
    name.toLowerCase(),
    known.map((it) => it.toLowerCase()),
  );
  return known.find((it) => it.toLowerCase() === meant);
}

/** Folders that are one slip from a folder that the game reads, where the mod lacks that one. */
export function checkLayout({ paths }: FileTree): Finding[] {
  const folders = new Set(paths.flatMap((path) => /^(?:data\/)?[^/]+(?=\/)/i.exec(path)?.[0] ?? []));
  const has = (folder: string): boolean =>
    [...folders].some((it) => `${it}/`.toLowerCase().startsWith(`${folder}/`.toLowerCase()));
  return [...folders].flatMap((file) => {
    const [top = '', below] = file.split('/');
    const lifted = has('Data') ? undefined : IN_DATA.find((name) => name === top);
    const inData = below ? slipFor(below, IN_DATA) : lifted;
    const meant = inData ? `Data/${inData}` : slipFor(top, TOP);
    if (!meant || has(meant)) return [];
    return finding('never-loaded', `The game does not read the folder ${file}.`, { file, fix: `Move it to ${meant}.` });
  });
}
