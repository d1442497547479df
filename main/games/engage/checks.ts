import { posix } from 'node:path';
import type { CheckContext, CheckedMod, Finding } from '../contract/index.ts';
import { checkNeeds } from '../kit/needs.ts';
import type { EngageData } from './build/index.ts';
import { bundledBook, bundledScript, CONFIG } from './build/paths.ts';
import type { Facts } from './claims/index.ts';
import { byDependencies } from './deploy/order.ts';
import { modsOnCard } from './deploy/sd-card.ts';
import { finding } from './rules.ts';
import { checkScripts } from './scripts/check.ts';

type Context = CheckContext<EngageData, Facts>;
type Mod = CheckedMod<EngageData, Facts>;

function checkDependencies(context: Context, outside: Set<string>): Finding[] {
  // Only an id in a config satisfies Cobalt, not a folder of that name.
  const mods = context.mods.filter(({ info }) => info.data.hasId);
  const disabled = context.disabled.filter(({ info }) => info.data.hasId);
  const missing = checkNeeds(
    { ...context, mods, disabled },
    { ignoreOrder: true, ignoreCycles: true, isProvided: ({ id }) => outside.has(id) },
  ).map((finding) => ({ ...finding, message: `${finding.message} The game crashes at boot without it.` }));
  const required = mods.map((mod) => ({
    ...mod,
    info: { ...mod.info, needs: mod.info.needs.filter((it) => !it.optional) },
  }));
  const cycles = byDependencies(required).stuck.map(({ id, info }) =>
    finding('dependency-cycle', `The dependencies of ${info.name} run in a circle, so Cobalt may never load it.`, {
      mod: id,
      file: CONFIG,
      fix: 'Take one dependency out of the circle.',
    }),
  );
  return [...missing, ...cycles];
}

function uncomparedBooks(mods: Mod[]): Finding[] {
  const copies = mods.flatMap((mod) =>
    mod.facts.books.filter((it) => !it.isCompared).map((book) => ({ mod, ...book })),
  );
  return [...Map.groupBy(copies, ({ name }) => name).values()].flatMap((rivals) => {
    const [, second] = rivals;
    if (!second) return [];
    const book = posix.basename(second.file);
    const names = rivals.map(({ mod }) => mod.info.name).join(', ');
    const message = `Several mods change ${book} (${names}). Cobalt doubles any row that two of them change, and without the game's copy it is not known which those are.`;
    const fix = `Set the option "The game's XML books" to a folder with a sound, unmodded ${book}.`;
    return finding('book-uncompared', message, { mod: second.mod.id, file: second.file, fix });
  });
}

/** A file for all languages is read only for those in which no mod has that file. */
function hiddenMessages(mods: Mod[]): Finding[] {
  const files = mods.flatMap((mod) => mod.facts.messageFiles.map((file) => ({ mod, ...file })));
  return files.flatMap(({ mod, name, file }) => {
    if (name.includes('/')) return [];
    const own = new Set(mod.facts.messageFiles.map((it) => it.name));
    const hiding = files.find((other) => other.name.endsWith(`/${name}`) && !own.has(other.name));
    if (!hiding) return [];
    const language = posix.dirname(hiding.name);
    const message = `These texts are not used in ${language}, as ${hiding.mod.info.name} has ${name}.txt for that language.`;
    return finding('messages-hidden', message, { mod: mod.id, file, fix: `Copy the file to ${hiding.file}.` });
  });
}

/** Cobalt lays a patch over the game's copy, or over a bundle that stands in for it. */
function overriddenBundles(mods: Mod[]): Finding[] {
  return mods.flatMap((mod) =>
    (mod.facts.bundles ?? []).flatMap((file) => {
      const [book, script] = [bundledBook(file), bundledScript(file)];
      const patchIn = ({ facts }: Mod) =>
        facts.books.find(({ name }) => name === book) ?? facts.scripts.find(({ name }) => name === script);
      const rival = mods.find(patchIn);
      const patch = rival && patchIn(rival)?.file;
      if (!patch) return [];
      const message = `What this bundle changes is lost, as ${rival.info.name} has ${patch}, which is a whole copy too.`;
      const fix = `Make the bundle's changes in a ${patch} instead, or disable one of the mods.`;
      return finding('bundle-overridden', message, { mod: mod.id, file, fix });
    }),
  );
}

const CATALOG_CACHE = 'engage/cache.lut';

function missingCache({ mods, folders }: Context): Finding[] {
  const mod = mods.find(({ facts }) => facts.bundles?.length);
  if (!mod || !folders || folders.game.at(CATALOG_CACHE).exists()) return [];
  const message = `${mod.info.name} has asset bundles, and the game crashes at boot as the card has no ${CATALOG_CACHE}.`;
  const fix = `Copy ${CATALOG_CACHE} from Cobalt's release to the card.`;
  return [finding('cache-missing', message, { mod: mod.id, file: mod.facts.bundles[0], fix })];
}

export function check(context: Context): Finding[] {
  const { mods, disabled, folders } = context;
  const listed = new Set([...mods, ...disabled].filter(({ info }) => info.data.hasId).map(({ info }) => info.id));
  const isNeeded = folders && mods.some(({ info }) => info.needs.some(({ id }) => !listed.has(id)));
  const outside = new Set(isNeeded ? modsOnCard(folders).map(({ manifest }) => manifest.id) : []).difference(listed);
  return [
    ...checkDependencies(context, outside),
    ...checkScripts(context, outside),
    ...uncomparedBooks(mods),
    ...hiddenMessages(mods),
    ...overriddenBundles(mods),
    ...missingCache(context),
  ];
}
