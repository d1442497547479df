import type { Output } from '../../../shared/api.ts';
import { UserError } from '../../../shared/errors.ts';
import type { ByteSource } from '../../formats/bytes.ts';
import { archiveReaders } from '../../formats/readers.ts';
import type { FileTree, PackageFile, TreeFile } from '../../games/contract/index.ts';
import { treeOf } from '../../games/kit/tree.ts';
import { fileSource } from '../../platform/files.ts';
import type { ContentStore } from '../../store/contents.ts';

function open(mod: string, file: PackageFile, contents: ContentStore): ByteSource {
  if (!file.at && !contents.has(file)) {
    throw new UserError(
      `the stored copy of ${file.path} is missing or was changed; install ${mod || 'the mod'} again, or remove it`,
    );
  }
  return fileSource(file.at ?? contents.path(file), file.size);
}

export function packageTree(name: string, files: PackageFile[], contents: ContentStore): FileTree {
  return treeOf(
    name,
    files.map((file) => ({
      path: file.path,
      size: file.size,
      hash: file.at ? undefined : file.hash,
      open: () => open(name, file, contents),
    })),
  );
}

function entriesOf(file: TreeFile, tree: FileTree): { path: string; size: number }[] {
  const source = file.open();
  try {
    const reader = archiveReaders.find((candidate) => candidate.recognises(source));
    return reader?.open(source, (rename) => tree.open(rename(file.path))).entries ?? [];
  } catch {
    // A mod may carry any file; one that only looks like an archive is listed as itself.
    return [];
  }
}

export function listPackage(files: PackageFile[], contents: ContentStore): Output<'mods.files'>['files'] {
  const tree = packageTree('', files, contents);
  return tree.files.flatMap((file) => [
    { path: file.path, size: file.size, archive: null },
    ...entriesOf(file, tree).map(({ path, size }) => ({ path, size, archive: file.path })),
  ]);
}
