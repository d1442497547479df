import { posix } from 'node:path';
import { memoised } from '../../../platform/memoised.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { CheckContext, CheckedMod, FileTree, Finding, Settings } from '../../contract/index.ts';
import { switchesOnDisk } from '../deploy/installed.ts';
import { MANIFEST } from '../manifest/index.ts';
import { isCore, type NorthstarData } from '../manifest/info.ts';
import { PACKAGE_FOLDER, PACKAGE_MANIFEST } from '../manifest/thunderstore.ts';
import { finding } from '../rules.ts';
import { contextsOf } from '../scripts/conditions.ts';
import { providersIn } from '../scripts/links.ts';
import { LOADER_FILES, modsOnDisk, type ProfileMod, packagesOnDisk, pluginsIn } from '../setup.ts';
import type { Facts } from './facts.ts';
import { misspeltNames } from './names.ts';

type Context = CheckContext<NorthstarData, Facts>;
type Mod = CheckedMod<NorthstarData, Facts>;

/** A mod in the profile that is not in the list. */
interface Unmanaged extends ProfileMod {
  files: FileTree;
}

/** The loader itself, a mod manager, and what has since become part of the loader. */
const NO_MOD = /^(northstar-|ebkr-r2modman|\w+-ModSettings-)/i;

const andMore = (file: string, { length }: unknown[]): string =>
  posix.basename(file) + (length > 0 ? ` and ${length} more` : '');

function missingFiles(mod: Mod, has: (path: string) => boolean): Finding[] {
  return mod.facts.wanted
    .filter(({ path }) => !has(path))
    .map(({ kind, path, file, line }) => {
      const place = { mod: mod.id, file, line, fix: `Add ${path}, or correct the path.` };
      const name = posix.basename(path);
      if (kind === 'script') {
        return finding(
          'script-missing',
          `${name} is listed but is not in the mod, so the scripts do not compile.`,
          place,
        );
      }
      return kind === 'menu'
        ? finding('menu-file-missing', `${name} is not in the mod. Unless the game has it, the menu fails.`, place)
        : finding('localisation-missing', `${name} is not in the mod, so its texts show as bare tokens.`, place);
    });
}

function callbacks(mod: Mod, { lookup }: Context): Finding[] {
  return mod.facts.callbacks.flatMap(({ name, vm, line, found }) => {
    const place = { mod: mod.id, file: MANIFEST, line };
    if (found?.isGlobal) {
      const message = `The callback ${name} is for the ${vm} VM, where it is not compiled, so it never runs there.`;
      return finding('callback-not-global', message, {
        ...place,
        milder: true,
        fix: 'Make "RunOn", #if and the callback agree.',
      });
    }
    if (lookup.label({ kind: 'function', key: name }) !== null) return [];
    if (found) {
      const fix = `Put "global function ${name}" at the top of ${posix.basename(found.file)}.`;
      return finding('callback-not-global', `The callback ${name} is not global, so it never runs.`, { ...place, fix });
    }
    const message = `No script has the callback ${name}. Unless it is a function of the game's, it never runs.`;
    return finding('callback-not-global', message, {
      ...place,
      milder: true,
      fix: 'Correct the name, or write the function.',
    });
  });
}

function lostFunctions(mod: Mod, { lookup }: Context): Finding[] {
  return mod.facts.borrowed
    .filter(({ name }) => lookup.label({ kind: 'function', key: name }) === null)
    .map(({ name, from, file, line }) => {
      const script = posix.basename(from);
      const message = `This calls ${name} from the mod's own ${script}, but another mod's copy wins, and lacks it.`;
      const fix = `Use ${mod.info.name}'s ${script}, or disable one of the mods.`;
      return finding('function-lost', message, { mod: mod.id, file, line, fix });
    });
}

/** One finding for each mod that loads too late for another. */
function lateFunctions(mods: Mod[]): Finding[] {
  const providers = providersIn(mods.map(({ facts }) => facts.links));
  return mods.flatMap((mod, position) => {
    const early = mod.facts.links.wants.filter(({ id }) => (providers.get(id) ?? position) > position);
    if (isCore(mod.info.name)) return [];
    return [...Map.groupBy(early, ({ id }) => mods[providers.get(id) as number] as Mod)].flatMap(([{ info }, calls]) =>
      calls.slice(0, 1).map(({ name, file, line }) => {
        const message = `This calls ${name} of ${info.name}, which loads later, so it probably does not compile.`;
        const fix = `Move ${info.name} above ${mod.info.name}.`;
        return finding('function-order', message, { mod: mod.id, file, line, fix });
      }),
    );
  });
}

/** The core mods lie outside the list, so this is no conflict. It happens when Northstar takes a mod's script in. */
function coreListings(mod: Mod, core: Unmanaged[]): Finding[] {
  return core.flatMap(({ manifest }) => {
    const theirs = Map.groupBy(manifest.scripts, ({ file }) => pathKey(file));
    const [twice, ...more] = mod.facts.listed.filter(({ file, runOn }) => {
      const contexts = theirs.get(pathKey(file))?.flatMap((script) => contextsOf([script.runOn]));
      return contexts && contextsOf([runOn]).some((context) => contexts.includes(context));
    });
    if (!twice) return [];
    const what = andMore(twice.file, more);
    const message = `${manifest.name} lists ${what} too, and the game stops when a script is loaded twice.`;
    const fix = 'Take it out of "Scripts", or use a Northstar profile without that core mod.';
    return finding('core-script-twice', message, { mod: mod.id, file: MANIFEST, line: twice.line, fix });
  });
}

function coreOverrides(mod: Mod, core: Unmanaged[]): Finding[] {
  return core.flatMap(({ manifest: { name, priority }, files }) => {
    const [file, ...more] = mod.facts.files.filter((path) => files.find(path));
    if (!file) return [];
    const what = andMore(file, more);
    if (mod.info.data.priority < priority) {
      const message = `${name} also has ${what}, and its LoadPriority of ${priority} is above this mod's own.`;
      return finding('core-wins', message, { mod: mod.id, file, fix: `Set "LoadPriority" to ${priority + 1}.` });
    }
    const message = `It replaces ${what} of ${name}, which often breaks when Northstar is updated.`;
    return finding('core-override', message, {
      mod: mod.id,
      file,
      fix: 'After an update, look for a new version of it.',
    });
  });
}

const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** A package has no fixed tie to its mods' names, so a likely name counts too. */
function packageNeeds(mod: Mod, names: string[]): Finding[] {
  return (mod.facts.package?.dependencies ?? []).flatMap((dependency) => {
    const name = PACKAGE_FOLDER.exec(dependency)?.[2];
    if (!name || NO_MOD.test(dependency) || names.some((present) => bare(present).includes(bare(name)))) return [];
    const message = `${mod.info.name} needs the package ${dependency}, and no enabled mod seems to be that.`;
    return finding('dependency-missing', message, {
      mod: mod.id,
      file: PACKAGE_MANIFEST,
      fix: `Install or enable ${name}.`,
    });
  });
}

/** The mods that the game loads besides those of the list. */
function unlisted({ mods, disabled, folders }: Context, profile: string): ProfileMod[] {
  if (!folders) return [];
  const listed = new Set([...mods, ...disabled].map(({ info }) => info.name));
  const { switches } = switchesOnDisk(folders.game.at(profile));
  return modsOnDisk(folders.game.at(profile)).filter(
    ({ manifest }) => !listed.has(manifest.name) && switches.get(manifest) !== false,
  );
}

function missingLoader({ mods, folders }: Context): Finding[] {
  if (!folders || mods.length === 0 || LOADER_FILES.some((name) => folders.game.at(name).exists())) return [];
  const message = "Northstar is not in the game's folder, and the game loads no mods without it.";
  const fix = "Unpack Northstar's release there, so that NorthstarLauncher.exe lies beside Titanfall2.exe.";
  return [finding('loader-missing', message, { file: folders.game.path, fix })];
}

export function check(context: Context, profile: string, cached: Settings['cached']): Finding[] {
  const { mods, disabled, folders } = context;
  const unmanaged = unlisted(context, profile);
  const filesOf = memoised((other: ProfileMod) => other.path.tree());
  const core = unmanaged.filter(({ manifest }) => isCore(manifest.name)).map((it) => ({ ...it, files: filesOf(it) }));

  const held = new Set(mods.flatMap(({ facts }) => facts.files));
  const has = (path: string): boolean => held.has(pathKey(path)) || unmanaged.some((it) => filesOf(it).find(path));
  const names = [
    ...mods.flatMap(({ info, facts }) => [info.name, facts.package?.name ?? '']),
    ...unmanaged.flatMap(({ manifest, packageName }) => [manifest.name, packageName ?? '']),
    ...(folders ? packagesOnDisk(folders.game.at(profile)) : []).flatMap((it) =>
      pluginsIn(it).length > 0 && !disabled.some(({ info }) => info.data.packageFolder === it.name) ? it.name : [],
    ),
  ];
  const ofEach = mods.flatMap((mod) => [
    // The core mods list scripts of the game's own, which we cannot see.
    ...(isCore(mod.info.name) ? [] : missingFiles(mod, has)),
    ...callbacks(mod, context),
    ...lostFunctions(mod, context),
    ...coreListings(mod, core),
    ...coreOverrides(mod, core),
    ...(folders ? packageNeeds(mod, names) : []),
  ]);
  return [...missingLoader(context), ...ofEach, ...lateFunctions(mods), ...misspeltNames(context, unmanaged, cached)];
}
