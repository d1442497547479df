import { pathKey } from '../../../platform/paths.ts';

export const MODS_FOLDER = 'engage/mods';
export const CONFIG = 'config.yaml';
export const BUNDLES = 'Data/StreamingAssets/aa/Switch/';

const named =
  (pattern: RegExp) =>
  (path: string): string | undefined =>
    pattern.exec(pathKey(path))?.[1];

/** Each gives the name, in lower case, by which the game asks for such a file. */
export const bookName = named(/^patches\/xml\/(.+)\.xml$/);
export const scriptName = named(/^patches\/scripts\/(.+)\.txt$/);
export const messageFileName = named(/^patches\/msbt\/message\/(.+)\.txt$/);
export const bundledBook = named(/^data\/streamingassets\/aa\/switch\/fe_assets_gamedata\/(.+)\.xml\.bundle$/);
export const bundledScript = named(/^data\/streamingassets\/aa\/switch\/fe_assets_scripts\/(.+)\.txt\.bundle$/);

export const messagePath = (name: string): string => `patches/msbt/message/${name}.txt`;

export const isHubScript = (path: string): boolean => /^[^/]+\.lua$/i.test(path);

/** Cobalt reads one mod's copy of it. A readme is read by nobody, and so clashes with nothing. */
export const isTakenWhole = (path: string): boolean =>
  /^(Data\/|patches\/|[^/]+\.(nro|ips|lua)$)/i.test(path) && !bookName(path) && !messageFileName(path);
