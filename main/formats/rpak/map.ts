import { decodeText } from '../text/decode.ts';
import { Field, type RpakWarning } from './field.ts';
import { type RpakVersion, STREAM_SETS, type StreamSet, starpakName } from './format.ts';
import { guidOf } from './guid.ts';
import { starpakPathIn, strayKeys } from './map-keys.ts';

/** `old` is RePak up to 1.2, with `$type` and `path`; `new` has `_type` and `_path`. */
export type Dialect = 'old' | 'new';

export interface MapAsset {
  type: string;
  /** The text that the GUID is the hash of, unless the entry gives its own. */
  path: string;
  guid: bigint;
  entry: Field;
}

export interface RpakMap {
  dialect: Dialect;
  version: RpakVersion;
  /** Without `.rpak`. */
  name: string;
  /** As written, so relative to the map's folder unless absolute. */
  assetsDir: string;
  /** Null where an old map gives none. */
  outputDir: string | null;
  /** As the pak will store them. */
  starpaks: Partial<Record<StreamSet, string>>;
  keepDevOnly: boolean;
  keepClientOnly: boolean;
  hasDynamicLibrary: boolean;
  compressLevel: number;
  assets: MapAsset[];
  /** The maps that a list builds in place of a pak of its own; null in an ordinary map. */
  paks: string[] | null;
  warnings: RpakWarning[];
}

const DEFAULT_NAME = 'new';
const STARPAK_KEYS = { mandatory: 'streamFileMandatory', optional: 'streamFileOptional' };
const MAP_KEYS = ['assetsDir', 'outputDir', 'starpakPath', ...Object.values(STARPAK_KEYS)];
const MAX_FILE_NAME = 255;
const MAX_STARPAK_PATH = 259;

/** A damaged map still counts, so that building it can say what is wrong. A map that a list builds has no version. */
export function isRpakMap(bytes: Buffer): boolean {
  let text = '';
  try {
    text = decodeText(bytes);
    if (!/"(?:version|files)"/.test(text)) return false;
    const root = Field.parse(bytes);
    if (root.kind !== 'object') return false;
    if (entryDialect(root)) return true;
    const version = root.get('version');
    if (version?.kind !== 'number') return false;
    const onlyPlainKeys = root.members().every(([key]) => ['version', 'name', 'files', 'paks'].includes(key));
    return root.get(...MAP_KEYS) !== undefined || (onlyPlainKeys && [7, 8].includes(version.float()));
  } catch {
    return /"(?:assetsDir|starpakPath|streamFileMandatory)"\s*:|"[$_]type"\s*:\s*"(?:txtr|matl|uimg|dtbl)"/.test(text);
  }
}

/** `file` is named in errors and warnings. `list` is the map that lists this one, and whose settings it takes. */
export function readMap(bytes: Buffer, file?: string, list?: RpakMap): RpakMap {
  const root = Field.parse(bytes, file);
  const dialect = list ? (entryDialect(root) ?? 'new') : dialectOf(root);
  const settings = list ?? readSettings(root, dialect);
  const warnings = [...root.codePageWarnings(), ...strayKeys(root, 'map', dialect)];
  const warn = (message: string, at = root) => warnings.push(at.warning(message));
  const paks = root.get('paks');
  if (paks && list) throw paks.error('a map in a "paks" list cannot have a list of its own');

  const name = root.get('name');
  if (name) checkFileName(name, `${name.path()}.rpak`);
  const files = root.get('files');
  if (dialect === 'old') {
    if (!name) warn(`the map has no "name", so the pak is called ${DEFAULT_NAME}.rpak`);
    if (!root.get('assetsDir')) warn(`the map has no "assetsDir", so assets are looked for in the map's folder`);
    if (!files) warn('the map has no "files", so the pak is empty');
  }
  if (paks && files) warn('"files" is not built, as the map has a "paks" list', files);
  const cache = root.get('streamCache');
  if (cache) warn('"streamCache" is not used: all streamed data goes into this map\'s own starpaks', cache);

  const level = root.get('compressLevel');
  let compressLevel = Math.max(0, level?.integer(22, -131072) ?? 0);
  if (compressLevel > 0 && settings.version === 7) {
    warn('"compressLevel" is not used: Titanfall 2 is not known to read zstd paks', level);
    compressLevel = 0;
  }
  const assetsDir = dialect === 'new' && !paks ? root.need('assetsDir') : root.get('assetsDir');
  const assets = paks ? [] : (files?.list() ?? []).map((entry) => readAsset(entry, dialect));
  for (const { type, path, entry } of assets) {
    if (type === 'txtr') warnings.push(...strayKeys(entry, type, dialect));
    if (!/\.rpak$/i.test(path) && dialect === 'new' && !entry.get('$guid')) {
      warn(`"${path}" does not end in .rpak, so its GUID is not the one the game looks for`, entry);
    }
  }
  return {
    ...settings,
    dialect,
    name: name?.text() ?? DEFAULT_NAME,
    assetsDir: assetsDir?.text() ?? '.',
    hasDynamicLibrary: root.get('hasDynamicLibrary')?.flag() ?? false,
    compressLevel,
    assets,
    paks: paks?.list().map((pak) => pak.path()) ?? null,
    warnings,
  };
}

function entryDialect(root: Field): Dialect | undefined {
  const files = root.get('files');
  for (const entry of files?.kind === 'array' ? files.list() : []) {
    if (entry.kind !== 'object') continue;
    if (entry.get('_type', '_path')) return 'new';
    if (entry.get('$type')) return 'old';
  }
  return undefined;
}

/** A map without entries is new if it is valid as new. */
function dialectOf(root: Field): Dialect {
  if (root.get('paks')) return 'new';
  const hasFolders = root.get('assetsDir') && root.get('outputDir');
  return entryDialect(root) ?? (hasFolders && !starpakPathIn(root) ? 'new' : 'old');
}

function readSettings(root: Field, dialect: Dialect) {
  const given = root.get('version');
  if (!given) throw root.error('the map has no "version"; give 7 for Titanfall 2 or 8 for Apex Legends');
  const version = given.kind === 'number' ? given.float() : null;
  if (version !== 7 && version !== 8) {
    throw given.wrong(
      `7 (Titanfall 2) or 8 (Apex Legends)${version === null ? ', without quotes' : `, not ${version}`}`,
    );
  }
  const starpaks: RpakMap['starpaks'] = {};
  if (dialect === 'old') starpaks.mandatory = readStarpakPath(starpakPathIn(root));
  else {
    for (const set of STREAM_SETS[version]) {
      starpaks[set] = readStarpakPath(root.get(STARPAK_KEYS[set]))?.replaceAll('/', '\\');
    }
  }
  return {
    version: version as RpakVersion,
    outputDir: (dialect === 'new' ? root.need('outputDir') : root.get('outputDir'))?.text() ?? null,
    starpaks,
    keepDevOnly: root.get('keepDevOnly')?.flag() ?? false,
    keepClientOnly: root.get('keepClientOnly')?.flag() ?? true,
  };
}

export function readStarpakPath(field: Field | undefined): string | undefined {
  const path = field?.text();
  if (!field || !path) return undefined;
  if (Buffer.byteLength(path) > MAX_STARPAK_PATH) throw field.error(`${field.label} is too long for a Windows path`);
  checkFileName(field, starpakName(path));
  return path;
}

export const starpakKey = (dialect: Dialect, set: StreamSet): string =>
  dialect === 'old' ? 'starpakPath' : STARPAK_KEYS[set];

function checkFileName(field: Field, name: string): void {
  if (Buffer.byteLength(name) > MAX_FILE_NAME) throw field.error(`${field.label} is too long for a file name`);
  if (/[\\/:*?"<>|\p{Cc}]|[. ]$|^$|^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/iu.test(name)) {
    throw field.error(`${field.label} gives "${name}", which Windows does not allow as a file name`);
  }
}

function readAsset(entry: Field, dialect: Dialect): MapAsset {
  const [typeKey, pathKey] = dialect === 'old' ? ['$type', 'path'] : ['_type', '_path'];
  const type = entry.get(typeKey)?.text();
  if (type === undefined) {
    const path = entry.get('_path', 'path');
    const mixed = entry.get('$type', '_type') ? '; one map cannot mix "$type" and "_type"' : '';
    throw entry.error(`${path ? `"${path.text()}"` : entry.label} has no "${typeKey}"${mixed}`);
  }
  let path = entry.need(pathKey).path();
  // Old RePak gives a patch list the game's one GUID, whatever its path.
  if (dialect === 'old' && type === 'Ptch') path = 'patch_master.rpak';
  else if (dialect === 'old') {
    path = type === 'matl' ? `material/${path}_${entry.get('type')?.text() ?? 'skn'}.rpak` : `${path}.rpak`;
  }
  const guid = entry.get('$guid')?.guid() ?? guidOf(path);
  if (guid === 0n) throw entry.error(`"${path}" cannot have the GUID 0`);
  return { type, path, guid, entry };
}
