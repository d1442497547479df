import { outermost, pathKey } from '../../platform/paths.ts';
import type { FileTree, FoundMod, ModInfo, Recipe, Step } from '../contract/index.ts';

/** What is not given is left empty. */
export function newInfo<Data>(
  given: Partial<ModInfo<Data>> & Pick<ModInfo<Data>, 'id' | 'name' | 'data'>,
): ModInfo<Data> {
  const { id, name, data, ...rest } = given;
  return { id, name, version: '', author: '', description: '', needs: [], ...rest, data };
}

export function newRecipe<Data>(info: ModInfo<Data>, parts: Partial<Recipe<Data>>): Recipe<Data> {
  return { info, files: [], archives: [], warnings: [], ...parts };
}

export const copyOf = (path: string): Step => ({ path, inputs: [path] });

export const sourceAt = (where: string): FoundMod<never> => ({ form: 'source', where });

export function readyAt<Data>(where: string, recipe: () => Recipe<Data>): FoundMod<Data> {
  return { form: 'ready', where, recipe };
}

/** The folders that hold one of these paths, and lie in no other such folder. */
export function foldersHolding({ paths }: FileTree, markers: string[]): string[] {
  return outermost(
    paths.flatMap((path) => {
      const marker = markers.find((it) => `/${pathKey(path)}`.endsWith(`/${pathKey(it)}`));
      return marker ? path.split('/').slice(0, -marker.split('/').length).join('/') : [];
    }),
  );
}

/** An `isSameMod` for mods that may state their number in the Workshop: two numbers are two mods. */
export function mayBeOneItem<Data extends { workshop: string | null }>(a: ModInfo<Data>, b: ModInfo<Data>): boolean {
  return !a.data.workshop || !b.data.workshop || a.data.workshop === b.data.workshop;
}
