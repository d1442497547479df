/** A file in the store. */
export interface Content {
  hash: string;
  size: number;
}

export interface PackageFile extends Content {
  path: string;
  /** Where it lies, for a mod that `discover` found: such a file is not in the store, and cannot be placed. */
  at?: string;
}

/** Another mod that this one names, and where it does so. */
export interface Need {
  id: string;
  name: string;
  version?: string;
  /** It only has to load earlier if it is there. */
  optional?: boolean;
  file?: string;
  line?: number | null;
}

/** Plain JSON: it is stored with the package. */
export interface ModInfo<Data = unknown> {
  /** Stays the same from one version of the mod to the next. */
  id: string;
  name: string;
  version: string;
  author: string;
  description: string;
  /** Mods that must be present, and load earlier. */
  needs: Need[];
  incompatible?: Need[];
  /** Whatever else the game's own parts need to know. */
  data: Data;
}

export interface NamedMod<Data = unknown> {
  /** `info.id`, with a suffix where two different mods declare the same one. */
  id: string;
  info: ModInfo<Data>;
}

/** A mod in the user's list. */
export interface ListedMod<Data = unknown> extends NamedMod<Data> {
  enabled: boolean;
  files: PackageFile[];
  /** The game reads its linked source as it lies, so nothing in it can be changed by a layout. */
  inPlace?: boolean;
}
