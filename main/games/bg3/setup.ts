import type { DiskPath } from '../contract/index.ts';
import { holdsAny } from '../kit/locate.ts';

export const WINDOWS_PROGRAMS = ['bin/bg3_dx11.exe', 'bin/bg3.exe'];

export const isNativeLinux = (game: DiskPath): boolean =>
  game.at('bin/bg3').exists() && !holdsAny(WINDOWS_PROGRAMS)(game);

export const isMac = (game: DiskPath): boolean => game.at("Baldur's Gate 3.app").exists();
