import { UserError } from '../../../../shared/errors.ts';
import { addAtlas, atlasPathOf } from '../assets/atlas.ts';
import { addInlineMaterial } from '../assets/inline-material.ts';
import { addMaterial } from '../assets/material.ts';
import { addPatchList } from '../assets/patch-list.ts';
import { addTable } from '../assets/table.ts';
import { addTexture } from '../assets/texture.ts';
import type { RpakWarning } from '../field.ts';
import type { StreamSet } from '../format.ts';
import { guidOf, guidText } from '../guid.ts';
import type { MapAsset, RpakMap } from '../map.ts';
import type { Pieces } from '../pieces.ts';
import type { AssetBody, AssetRequest, BuiltAsset, Draft } from './draft.ts';
import { type Inputs, resolvePath, withExtension } from './inputs.ts';
import { Pages } from './pages.ts';
import type { Starpak } from './starpak.ts';

/** Null is an asset left out, with a warning. */
type Builder = (draft: Draft, asset: AssetRequest) => AssetBody | null;

const BUILDERS = new Map<string, Builder>([
  ['txtr', addTexture],
  ['dtbl', addTable],
  ['uimg', addAtlas],
  ['matl', (draft, asset) => (draft.map.dialect === 'old' ? addInlineMaterial : addMaterial)(draft, asset)],
  ['Ptch', addPatchList],
]);
const CLIENT_TYPES = ['txtr', 'uimg', 'matl'];
const MAX_STARPAKS = { 7: 13, 8: 4 };
const MAX_NESTING = 32;

/** What the paks of one build share. */
export interface Build {
  inputs: Inputs;
  warnings: RpakWarning[];
  starpak(path: string): Starpak;
}

/** An error that names its asset already. */
class AssetError extends UserError {}

/** Lays out the assets of one map, each after those it needs. */
export class PakDraft implements Draft {
  readonly map: RpakMap;
  readonly inputs: Inputs;
  readonly warnings: RpakWarning[];
  readonly assetsDir: string;
  readonly pages = new Pages();
  /** In the pak's order. */
  readonly assets = new Map<bigint, BuiltAsset>();
  readonly starpaks: Record<StreamSet, Starpak[]> = { mandatory: [], optional: [] };
  readonly #build: Build;
  readonly #listed = new Map<bigint, MapAsset>();
  readonly #atlases = new Set<bigint>();
  readonly #underway = new Set<bigint>();

  constructor(map: RpakMap, folder: string, build: Build) {
    this.map = map;
    this.inputs = build.inputs;
    this.warnings = build.warnings;
    this.#build = build;
    this.assetsDir = resolvePath(folder, map.assetsDir);
    for (const asset of map.assets) blaming(asset, () => this.#list(asset));
    for (const asset of this.#listed.values()) if (!this.assets.has(asset.guid)) this.#add(asset);
  }

  fileOf(path: string, extension: string): string {
    return resolvePath(this.assetsDir, `./${withExtension(path, extension)}`);
  }

  has(guid: bigint): boolean {
    return this.#listed.has(guid) || this.assets.has(guid);
  }

  isAtlas(guid: bigint): boolean {
    return this.#atlases.has(guid);
  }

  include(request: AssetRequest): BuiltAsset {
    const { guid, path, type, entry } = request;
    if (this.#underway.has(guid)) throw entry.error(`"${path}" needs itself`);
    if (this.#underway.size >= MAX_NESTING) throw entry.error(`"${path}" ends a chain of too many materials`);
    const asset = this.assets.get(guid) ?? this.#add(this.#listed.get(guid) ?? request);
    if (asset?.type !== type)
      throw entry.error(`"${path}" must be a ${type} asset, but the map has it as another type`);
    return asset;
  }

  stream(set: StreamSet, path: string, pieces: Pieces): number {
    const starpak = this.#build.starpak(path);
    const used = this.starpaks[set];
    if (!used.includes(starpak)) used.push(starpak);
    const limit = MAX_STARPAKS[this.map.version];
    if (used.length > limit) throw new UserError(`"${path}" is one starpak too many: a pak can use ${limit}`);
    return starpak.add(pieces) + used.indexOf(starpak);
  }

  #list(asset: MapAsset): void {
    const { type, path, guid, entry } = asset;
    if (!BUILDERS.has(type)) {
      throw entry.error(`assets of type "${type}" cannot be built; the types are ${[...BUILDERS.keys()].join(', ')}`);
    }
    if (type === 'matl' && this.map.version !== 7) throw entry.error('"matl" assets can be built for version 7 only');
    const earlier = this.#listed.get(guid);
    if (earlier && this.map.dialect === 'old' && earlier.type === type) {
      // Old RePak let this pass, so maps in use have it.
      this.warnings.push(entry.warning(`"${path}" is listed twice; the first entry is used`));
    } else if (earlier) {
      throw entry.error(`it has the same GUID, ${guidText(guid)}, as "${earlier.path}" before it`);
    } else if (!this.map.keepClientOnly && CLIENT_TYPES.includes(type)) {
      this.warnings.push(entry.warning(`"${path}" is left out, as "keepClientOnly" is false`));
    } else {
      this.#listed.set(guid, asset);
      if (type === 'uimg') this.#atlases.add(guidOf(atlasPathOf(this.map, entry)));
    }
  }

  #add(request: AssetRequest): BuiltAsset | undefined {
    this.#underway.add(request.guid);
    const body = blaming(request, () => BUILDERS.get(request.type)?.(this, request));
    this.#underway.delete(request.guid);
    if (body) this.assets.set(request.guid, { ...request, ...body, pageEnd: this.pages.list.length });
    return this.assets.get(request.guid);
  }
}

/** Puts the asset's name on an error, and its place in the map on one that has no place. */
export function blaming<T>({ type, path, entry }: MapAsset, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof AssetError) throw error;
    const { reason, ...details } = error.data.file ? error.data : entry.error(error.data.reason).data;
    throw new AssetError(`${type} "${path}": ${reason}`, details);
  }
}
