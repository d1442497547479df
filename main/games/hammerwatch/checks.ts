import { pathKey } from '../../platform/paths.ts';
import type { CheckContext, Finding } from '../contract/index.ts';
import { meantWord } from '../kit/spelling.ts';
import type { LoaderUse } from './claims/data-files.ts';
import type { HammerwatchData } from './manifest.ts';
import { finding } from './rules.ts';
import type { Include } from './scripts/includes.ts';

/** Null for a mod that could not be read. */
export type Facts = { functions: string[]; loaders: LoaderUse[]; includes: Include[] } | null;

type Context = CheckContext<HammerwatchData, Facts>;

const GAME_LOADERS = [
  'AddItemFile',
  'AddSetFile',
  'AddDrinkFile',
  'Materials::LoadDyes',
  'Titles::LoadTitles',
  'Upgrades::LoadShop',
  'Fountain::AddWishFile',
];

/** A loader that another mod defines is the only sign that one mod needs another. */
function checkLoaders({ mods, folders }: Context): Finding[] {
  const known = new Set([...GAME_LOADERS, ...mods.flatMap(({ facts }) => facts?.functions ?? [])]);
  return mods.flatMap(({ id, info, facts }) => {
    const unknown = Map.groupBy(facts?.loaders.filter(({ name }) => !known.has(name)) ?? [], ({ name }) => name);
    return [...unknown].map(([name, [use]]) => {
      const meant = meantWord(name, [...known]);
      const fix = meant ? `Did you mean ${meant}?` : `Install or enable the mod that defines ${name}.`;
      const place = { mod: id, file: use?.file, line: use?.line, fix };
      const milder = !folders && !meant;
      const message = milder
        ? `${info.name} needs another mod, which defines ${name}.`
        : `${info.name} hands data to ${name}, which no enabled mod defines.`;
      return finding('loader-missing', message, { ...place, milder });
    });
  });
}

function checkIncludes({ mods, lookup }: Context): Finding[] {
  const includes = mods.flatMap(({ id, facts }) => facts?.includes?.map((it) => ({ ...it, mod: id })) ?? []);
  const shipped = new Set(includes.length > 0 ? lookup.keys('file').map(pathKey) : []);
  return includes.flatMap(({ path, meant, ...place }) => {
    if (shipped.has(pathKey(path))) return [];
    const fix = meant ? `Did you mean ${meant}?` : 'Add the file, or mend the path.';
    return finding('include-missing', `${path} is included, but no enabled mod has that file.`, { ...place, fix });
  });
}

function checkMultiplayer({ mods, folders }: Context): Finding[] {
  const unpacked = mods.filter(({ info }) => !info.data.packed).map(({ info }) => info.name);
  if (!folders || unpacked.length === 0) return [];
  const message = `Multiplayer is off while an unpacked mod is ticked: ${unpacked.join(', ')}.`;
  return [
    finding('unpacked-no-multiplayer', message, {
      fix: "For co-op, install the .bin, or make one with the game's PACKAGER.exe.",
    }),
  ];
}

export const check = (context: Context): Finding[] => [
  ...checkLoaders(context),
  ...checkIncludes(context),
  ...checkMultiplayer(context),
];
