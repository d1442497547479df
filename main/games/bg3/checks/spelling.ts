import type { LsxDocument } from '../../../formats/lsx/read.ts';
import type { Finding } from '../../contract/index.ts';
import { meantWord } from '../../kit/spelling.ts';
import { isBaseFolder } from '../manifest/base-modules.ts';
import { META_PATH, type Module } from '../manifest/index.ts';
import { finding } from '../rules.ts';

const ELEMENTS = ['attribute', 'children', 'node', 'region', 'version'];
const TABLES = ['Progression', 'ProgressionDescription', 'ClassDescription', 'SpellList', 'PassiveList', 'SkillList'];
const TOP_FOLDERS = ['Mods', 'Public', 'Localization', 'Generated'];
const DATA_FOLDERS = [
  ...['ActionResourceDefinitions', 'Backgrounds', 'CharacterCreation', 'ClassDescriptions', 'Content', 'DefaultValues'],
  ...['Feats', 'Flags', 'Gods', 'Levelmaps', 'Lists', 'MultiEffectInfos', 'Origins', 'Progressions', 'Races'],
  ...['RootTemplates', 'Shapeshift', 'Stats', 'Status', 'Tags', 'TooltipExtras'],
];

export function misspeltElements(file: string, { strays, regions }: LsxDocument): Finding[] {
  const slip = (written: string, meant: string | null, line: number | undefined): Finding =>
    finding('element-misspelt', `The game does not know ${written}, and skips it with all that it holds.`, {
      file,
      line,
      fix: meant ? `Write "${meant}".` : 'Remove it, or correct its name.',
    });
  const slipIn = (what: string, id: string, known: string[], line: number | undefined): Finding[] => {
    const meant = meantWord(id, known);
    return meant ? [slip(`the ${what} "${id}"`, meant, line)] : [];
  };
  return [
    ...strays.map(({ name, line }) =>
      slip(
        `<${name}>`,
        meantWord(name, ELEMENTS) ?? ELEMENTS.find((it) => it === name.toLowerCase() && it !== name) ?? null,
        line,
      ),
    ),
    ...regions.flatMap(({ id, root }) => [
      ...slipIn(
        'region',
        id,
        TABLES.map((table) => `${table}s`),
        root.line,
      ),
      ...root.children.flatMap((node) => slipIn('node', node.id, TABLES, node.line)),
    ]),
  ];
}

/** The index of the first wrong name in the path, and the right one. */
function slipInPath(names: string[], ownFolder: string | undefined): [number, string | null] {
  const [top = '', folder = '', data = '', below = ''] = names;
  const isFolderAt = (index: number): boolean => names.length > index + 1;
  if (isFolderAt(0) && meantWord(top, TOP_FOLDERS)) return [0, meantWord(top, TOP_FOLDERS)];
  if (/^mods$/i.test(top) && names.length === 3)
    return [2, /^meta\.(xml|lsx\.txt|lxs)$/i.test(data) && !ownFolder ? 'meta.lsx' : null];
  if (/^mods$/i.test(top) && /\.(lua|json)$/i.test(names.at(-1) ?? '') && isFolderAt(2))
    return [2, meantWord(data, ['ScriptExtender'])];
  if (!/^public$/i.test(top) || !isFolderAt(2) || !/\.(lsx|lsf|txt)$/i.test(names.at(-1) ?? '')) return [0, null];
  const meantFolder = ownFolder && !isBaseFolder(folder) ? meantWord(folder, [ownFolder]) : null;
  if (meantFolder) return [1, meantFolder];
  if (!/^stats$/i.test(data)) return [2, meantWord(data, DATA_FOLDERS)];
  return [3, /^data$/i.test(below) ? 'Generated/Data' : meantWord(below, ['Generated'])];
}

export function misspeltFolders(paths: string[], ownFolder: string | undefined): Finding[] {
  const findings = new Map<string, Finding>();
  for (const path of paths) {
    const names = path.split('/');
    const [index, meant] = slipInPath(names, ownFolder);
    const file = names.slice(0, index + 1).join('/');
    if (!meant || findings.has(file)) continue;
    const message = `The game looks in "${meant}", so it never reads "${names[index]}".`;
    findings.set(file, finding('folder-misspelt', message, { file, fix: `Rename it to "${meant}".` }));
  }
  return [...findings.values()];
}

export function folderMismatch(module: Module | undefined): Finding[] {
  const actual = module && META_PATH.exec(module.file)?.[1];
  if (!module || actual?.toLowerCase() === module.folder.toLowerCase()) return [];
  const message = `Folder is "${module.folder}" but the file lies in "${actual}", so the game will not find the mod.`;
  return [finding('folder-mismatch', message, { file: module.file, fix: 'Make the two names equal.' })];
}
