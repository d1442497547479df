import type { DiskPath, Finding } from '../../contract/index.ts';
import { finding } from '../rules.ts';
import { isMac, isNativeLinux } from '../setup.ts';
import type { Context } from './references.ts';

const EXTENDER = 'bin/dwrite.dll';
/** The Native Mod Loader takes the place of the game's bink2w64.dll, and brings the game's own under this name. */
const NATIVE_LOADER = 'bin/bink2w64_original.dll';

const WINDOWS_ONLY = 'Run the Windows version of the game through Proton, or disable the mod.';

function extenderAdvice(game: DiskPath): [cause: string, fix: string] {
  if (isNativeLinux(game)) return ["does not work with the game's native Linux version", WINDOWS_ONLY];
  if (isMac(game)) return ['is made for Windows', 'Use a port of it for macOS, or disable the mod.'];
  return ['is not installed', 'Download its release from github.com/Norbyte/bg3se, and install that like a mod.'];
}

/** A loader counts if it lies in the game, or if an enabled mod brings it. */
export function checkLoaders({ mods, folders }: Context): Finding[] {
  if (!folders) return [];
  const { game } = folders;
  const has = (library: string): boolean =>
    !isNativeLinux(game) && (mods.some(({ facts }) => facts.libraries?.includes(library)) || game.at(library).exists());
  const [hasExtender, hasNativeLoader] = [has(EXTENDER), has(NATIVE_LOADER)];
  return mods.flatMap(({ id: mod, info: { name }, facts }) => {
    if (facts.extenderConfig && !hasExtender) {
      const [cause, fix] = extenderAdvice(game);
      const message = `${name} needs the Script Extender, which ${cause}.`;
      return finding('extender-missing', message, { mod, file: facts.extenderConfig, fix, milder: isMac(game) });
    }
    const file = facts.libraries?.find((path) => path.startsWith('bin/nativemods/'));
    if (!file || hasNativeLoader) return [];
    const message = `${name} is a native mod, and the Native Mod Loader that would load it was not found.`;
    const fix = isNativeLinux(game)
      ? WINDOWS_ONLY
      : 'Install the Native Mod Loader like a mod, unless you use another loader.';
    return finding('native-loader-missing', message, { mod, fix });
  });
}
