import { pathKey, safeFileName } from '../../platform/paths.ts';
import type { FileTree, Need } from '../contract/index.ts';
import type { Description, FolderBuild } from '../kit/folder-game.ts';
import { stableName } from '../kit/names.ts';
import { copyOf } from '../kit/recipes.ts';
import { HEADER, type Header, type PmdoData } from './manifest.ts';

function describe({ uuid, namespace, relations, type }: Header, source: FileTree): Description<PmdoData> {
  const folder = safeFileName(stableName(source.name));
  const related = (wanted: string): Need[] =>
    relations
      .filter(({ relationship }) => relationship === wanted)
      .map((it) => ({ id: it.uuid, name: it.namespace || it.uuid, file: HEADER, line: it.line }));
  return {
    id: uuid || namespace || folder,
    needs: related('DependsOn'),
    incompatible: related('Incompatible'),
    data: { uuid, namespace, relations, folder, isQuest: type === 'Quest' },
    files: source.paths.map((path) =>
      pathKey(path) === pathKey(HEADER) ? { path: HEADER, inputs: [path] } : copyOf(path),
    ),
    // A guessed code page is among the header's own faults.
    warnings: [],
  };
}

export const build: FolderBuild<PmdoData, Header> = {
  describe,
  // A mod that was begun as a copy of another keeps its UUID, but neither its name nor its namespace.
  isSameMod: (a, b) => a.name === b.name || a.data.namespace === b.data.namespace,
};
