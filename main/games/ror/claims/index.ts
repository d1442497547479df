import { hashValue } from '../../../platform/hash.ts';
import type { ClaimParts, FileTree, Finding } from '../../contract/index.ts';
import { nameKind } from '../../kit/claims.ts';
import { meantWord } from '../../kit/spelling.ts';
import { hashOf, isBelow } from '../../kit/tree.ts';
import type { RorData } from '../build.ts';
import { MANIFEST, type Manifest, readManifest } from '../manifest/index.ts';
import { JsonFile } from '../manifest/json-file.ts';
import { finding } from '../rules.ts';
import { type Reference, readMenus } from './menus.ts';
import { readTextures, TEXTURE_LIST } from './textures.ts';

export interface Facts {
  manifest: Manifest;
  listed: string[] | null;
  references: Reference[];
}

const FIXED_NAMES = [MANIFEST, 'Textures/', TEXTURE_LIST, 'Menus/', 'Objects/', 'Worlds/'];

function miscasedNames({ paths }: FileTree): Finding[] {
  return FIXED_NAMES.flatMap((name) => {
    const startOf = (path: string): string => (name.endsWith('/') ? path.slice(0, name.length) : path);
    const file = paths.find((path) => startOf(path) !== name && startOf(path).toLowerCase() === name.toLowerCase());
    if (!file) return [];
    const message = `The game looks for ${name}, and Linux tells that from ${startOf(file)}.`;
    return finding('case-mismatch', message, { file, fix: `Rename it to ${name}.` });
  });
}

function misspeltFolders({ paths }: FileTree): Finding[] {
  const known = FIXED_NAMES.filter((name) => name.endsWith('/'));
  return [...Map.groupBy(paths, (path) => path.slice(0, path.indexOf('/') + 1))].flatMap(([folder, [file]]) => {
    const meant = meantWord(folder, known);
    if (!meant || paths.some((path) => isBelow(meant, path))) return [];
    return finding('folder-misspelt', `The game reads ${meant}, and not ${folder}.`, {
      file,
      fix: `Rename it to ${meant}.`,
    });
  });
}

export const claims: ClaimParts<RorData, Facts> = {
  version: 2,
  kind: () =>
    nameKind('Package name', {
      consequence: 'References name a package, and it is not known which of these the game takes. Disable all but one.',
    }),
  index(files, info) {
    const file = new JsonFile(files.find(MANIFEST)?.path ?? MANIFEST, files.read(MANIFEST));
    const manifest = readManifest(file);
    const textures = readTextures(files);
    const menus = readMenus(files);
    const value = hashValue([info.data.origin, files.files.map(hashOf)]);
    return {
      claims: [{ kind: 'package', key: info.id, value, file: file.path, line: manifest.lines.name }],
      findings: [
        ...miscasedNames(files),
        ...misspeltFolders(files),
        ...[file, textures, ...menus].flatMap(({ findings }) => findings),
      ],
      facts: { manifest, listed: textures.listed, references: menus.flatMap(({ references }) => references) },
    };
  },
};
