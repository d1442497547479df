import type { BuildParts } from '../../contract/index.ts';
import type { NorthstarData } from '../manifest/info.ts';
import { withoutVersion } from '../manifest/thunderstore.ts';
import { findMods } from './find.ts';
import { assembleRpak } from './maps.ts';
import { ignores, sourceRecipe } from './recipes.ts';
import { compilers, withStorePage } from './store-page.ts';

export const build: BuildParts<NorthstarData> = {
  version: 2,
  find: findMods,
  ignores,
  recipe: sourceRecipe,
  forRelease: withStorePage,
  compilers,
  assemblers: { rpak: assembleRpak },
  releaseOf: ({ data }) => data.packageFolder && withoutVersion(data.packageFolder),
  // A mod's name is its own in the whole game, but a package's only among its author's.
  isSameMod: (a, b) => !(a.data.pluginsOnly || b.data.pluginsOnly) || !a.author || !b.author || a.author === b.author,
};
