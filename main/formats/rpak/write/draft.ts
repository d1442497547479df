import type { RpakWarning } from '../field.ts';
import type { Pointer, StreamSet } from '../format.ts';
import type { MapAsset, RpakMap } from '../map.ts';
import type { Pieces } from '../pieces.ts';
import type { Inputs } from './inputs.ts';
import type { Lump, Pages } from './pages.ts';

export interface GuidUse extends Pointer {
  guid: bigint;
}

/** What the builder of one type hands back. */
export interface AssetBody {
  version: number;
  header: Lump;
  data?: Pointer;
  uses?: GuidUse[];
  /** The offset in a starpak, plus the index of its path. */
  streams?: Partial<Record<StreamSet, number>>;
}

export interface BuiltAsset extends AssetBody, MapAsset {
  pageEnd: number;
}

export interface AssetRequest extends MapAsset {
  /** Set when it is packed on behalf of another asset, whose field `entry` then is. */
  implied?: { disableStreaming: boolean };
}

/** The pak being planned, as the builder of one type sees it. */
export interface Draft {
  map: RpakMap;
  pages: Pages;
  inputs: Inputs;
  warnings: RpakWarning[];
  /** Resolved against the map's folder. */
  assetsDir: string;
  /** The source file of an asset path. */
  fileOf(path: string, extension: string): string;
  /** Whether the map lists this GUID, or something has had it packed. */
  has(guid: bigint): boolean;
  isAtlas(guid: bigint): boolean;
  /** Packs an asset that another needs, unless it is in the pak already. */
  include(request: AssetRequest): BuiltAsset;
  stream(set: StreamSet, path: string, pieces: Pieces): number;
}

/** Stores a GUID that the game must resolve. Zero means none. */
export function storeGuid(lump: Lump, at: number, guid: bigint): GuidUse[] {
  lump.bytes.writeBigUInt64LE(guid, at);
  return guid === 0n ? [] : [{ page: lump.page, offset: lump.offset + at, guid }];
}
