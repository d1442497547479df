import { safeFileName } from '../../platform/paths.ts';
import type { ModInfo } from '../contract/index.ts';
import { newInfo } from '../kit/recipes.ts';

/** Null for a Workshop pack that cannot be read. */
export type PackData = {
  type: number;
  /**
   * The packs that its header names. They are not the mod's `needs`, which would be sorted before it: here the
   * earlier mod wins, and an add-on is meant to beat what it adds to.
   */
  dependencies: string[];
} | null;

export const packFileName = (name: string): string => `${safeFileName(name)}.pack`;

/** A pack has no manifest. The game knows it by its file name alone, and so do we. */
export function packInfo(name: string, data: PackData): ModInfo<PackData> {
  return newInfo({ id: packFileName(name).toLowerCase(), name, data });
}
