import { pathKey } from '../../platform/paths.ts';
import type { CheckContext, CheckedMod, Finding } from '../contract/index.ts';
import { fileNameOf, type MintyData } from './build.ts';
import { type Asset, META, ownerOf } from './claims/assets.ts';
import type { Facts } from './claims/index.ts';
import { gameWraps } from './records.ts';
import { finding } from './rules.ts';
import type { Setup } from './setup.ts';

type Mod = CheckedMod<MintyData, Facts>;

/** An asset with whose it is; null for the game's. */
type Held = Asset & { mod: Mod | null };

/** The first of each key, as the engine finds it. */
const firstBy = (assets: Held[], keyOf: (asset: Held) => string): Map<string, Held> =>
  new Map(assets.toReversed().map((asset) => [keyOf(asset), asset]));

const placeOf = ({ mod, stored }: Held) => ({ mod: mod?.id, file: stored });

const andMore = ({ length }: unknown[]): string => (length > 1 ? ` The same goes for ${length - 1} more.` : '');

function checkIds(modded: Held[], game: Held[]): Finding[] {
  const findings: Finding[] = [];
  const winners = firstBy([...modded, ...game], ({ path }) => path);
  const loaded = [...winners.values()].filter(({ id }) => id !== '');
  const gameIds = new Map(loaded.filter(({ mod }) => !mod).map((asset) => [asset.id, asset]));
  const loadedIds = new Set(loaded.map(({ id }) => id));
  const hidden = Map.groupBy(
    [...game, ...modded].filter((asset) => asset.id !== '' && winners.get(asset.path) !== asset),
    ({ path }) => path,
  );
  for (const asset of loaded.toReversed().filter(({ mod }) => mod)) {
    const place = { ...placeOf(asset), line: 1 };
    const lost = hidden.get(asset.path)?.find(({ id }) => !loadedIds.has(id));
    if (lost) {
      const message = `It changes the id of ${ownerOf(asset.path)}, so what ${lost.mod?.info.name ?? 'the game'} refers to as ${lost.id} is no longer found.`;
      findings.push(finding('id-changed', message, { ...place, fix: `Make the first line ": ${lost.id}".` }));
    }
    const holder = gameIds.get(asset.id);
    // One that lacks only the base path is meant as a replacement, and is told so once for the mod.
    if (holder && (holder.stored !== asset.stored || asset.mod?.info.data.base !== '')) {
      const message = `It has the id of the game's ${ownerOf(holder.path)}, and the engine fails an assertion when it loads both.`;
      const fix = "Give it a new id; or, to replace the game's asset, give it that path.";
      findings.push(finding('id-taken', message, { ...place, fix }));
    }
  }
  return findings;
}

/** Files that look meant to replace one of the game's, but will not. One finding for a mod's wrong base path. */
function checkPaths(mod: Mod, game: ReturnType<typeof gameIndex>, { generation }: Setup): Finding[] {
  const findings: Finding[] = [];
  const strays: [Asset, Held][] = [];
  for (const asset of mod.facts.assets.filter(({ path }) => !game.byPath.has(path))) {
    const alike = game.byFoldedPath.get(pathKey(asset.path));
    const namesake = game.byStored.get(asset.stored);
    if (alike) {
      const message = `The engine minds letter case, so this does not replace the game's ${alike.path}.`;
      findings.push(
        finding('path-case', message, { mod: mod.id, file: asset.stored, fix: 'Spell it as the game does.' }),
      );
    } else if (namesake) strays.push([asset, namesake]);
  }
  const [stray, namesake] = strays[0] ?? [];
  if (!stray || !namesake) return findings;
  const unless = generation === 'current' ? ', unless the game asks for it without the base path' : '';
  const message = `The game has this file as ${namesake.path}, so the mod's ${stray.path} does not replace it${unless}.${andMore(strays)}`;
  const base = namesake.path.slice(0, -namesake.stored.length).replace(/\/$/, '');
  const fix = `To replace it, set "base": "${base}" in wrap.json, or wrap it with --base "${base}".`;
  // A base path of its own may well be meant.
  const milder = mod.info.data.base !== '';
  return [...findings, finding('base-differs', message, { mod: mod.id, file: stray.stored, fix, milder })];
}

const gameIndex = (game: Held[]) => ({
  byPath: firstBy(game, ({ path }) => path),
  byFoldedPath: firstBy(game, ({ path }) => pathKey(path)),
  byStored: firstBy(game, ({ stored }) => stored),
});

/** One note for each mod: a source whose sidecars are not checked in lacks them all. */
function checkSidecars(modded: Held[], game: Held[]): Finding[] {
  const paths = new Set([...modded, ...game].map(({ path }) => path));
  const bare = modded.filter(({ path }) => path.endsWith('.minty') && !paths.has(path + META));
  return [...Map.groupBy(bare, ({ mod }) => mod).values()].map((assets) => {
    const first = assets[0] as Held;
    const message = `No wrap has a .meta file for this asset, so it has no id to be loaded by.${andMore(assets)}`;
    const fix = `Add ${first.stored}${META}, with ": " and 16 hex digits as its first line.`;
    return finding('meta-missing', message, { ...placeOf(first), fix });
  });
}

function fixedList(mods: Mod[]): Finding {
  const wraps = mods.flatMap(({ facts }) => facts.wraps).join(', ');
  return finding('list-fixed', 'No context file was found, so this game loads only the wraps that its code names.', {
    fix: `Name its context file, or the old engine, in the game's options. If the code is yours, list these first: ${wraps}. Otherwise unwrap one of its wraps, copy the mods' files in, and run "modwright wrapper update".`,
  });
}

export function check({ mods, disabled, lookup, folders }: CheckContext<MintyData, Facts>, setup: Setup): Finding[] {
  if (mods.length === 0) return [];
  const isFixed = folders !== null && setup.finds === 'fixed';
  // With a fixed list, mods lie among the game's wraps under their own names.
  const ours = [...mods.flatMap(({ facts }) => facts.wraps), ...disabled.map(({ id }) => fileNameOf(id))].map(pathKey);
  const wraps = folders ? gameWraps(lookup.base).filter(({ name }) => !(isFixed && ours.includes(pathKey(name)))) : [];
  const game = wraps.flatMap(({ assets }) => assets.map((asset): Held => ({ ...asset, mod: null })));
  const modded = mods.flatMap((mod) => mod.facts.assets.map((asset): Held => ({ ...asset, mod })));
  const index = gameIndex(game);
  return [
    ...(isFixed ? [fixedList(mods)] : []),
    ...checkIds(modded, game),
    ...mods.flatMap((mod) => checkPaths(mod, index, setup)),
    ...(game.length > 0 ? checkSidecars(modded, game) : []),
  ];
}
