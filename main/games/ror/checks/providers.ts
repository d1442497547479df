import { pathKey } from '../../../platform/paths.ts';
import type { CheckContext, FileTree } from '../../contract/index.ts';
import type { Reference } from '../claims/menus.ts';
import { readTextures } from '../claims/textures.ts';
import { packagesIn } from '../manifest/index.ts';

export interface TextureList {
  name: string;
  listed: string[] | null;
}

/** A package that textures can come from. */
export interface Provider extends TextureList {
  open(): FileTree;
}

/** An exact spelling is preferred. `texture` is as listed, and absent when it is not. */
export function findTexture<List extends TextureList>(
  lists: List[],
  wanted: Pick<Reference, 'package' | 'texture'>,
): { provider: List; texture: string | undefined } | null {
  const alike = (a: string, b: string): boolean => pathKey(a) === pathKey(b);
  const exact = lists.filter(({ name }) => name === wanted.package);
  const found = (exact.length > 0 ? exact : lists.filter(({ name }) => alike(name, wanted.package))).map(
    (provider) => ({
      provider,
      texture:
        provider.listed?.find((name) => name === wanted.texture) ??
        provider.listed?.find((name) => alike(name, wanted.texture)),
    }),
  );
  return found.find(({ texture }) => texture) ?? found[0] ?? null;
}

/** Those that are not in the user's list, such as the game's own. */
export function providersOnDisk({ folders, mods, disabled }: CheckContext): Provider[] {
  const listed = new Set([...mods, ...disabled].map(({ info }) => info.id));
  return (folders ? packagesIn(folders.game) : []).flatMap(({ path, manifest }) => {
    if (!manifest || listed.has(manifest.name)) return [];
    const files = path.tree((file) => !/^Textures(\/|$)/i.test(file));
    return { name: manifest.name, listed: readTextures(files).listed, open: () => files };
  });
}
