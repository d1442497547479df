import { UserError } from '../../../../shared/errors.ts';
import type { Field } from '../field.ts';
import { U16_MAX, U32_MAX } from '../format.ts';
import { guidOf, guidText } from '../guid.ts';
import type { AssetBody, AssetRequest, Draft } from '../write/draft.ts';
import { resolvePath } from '../write/inputs.ts';
import { CONSTANT_KEYS, defaultConstants, INLINE_PRESETS, type InlinePreset } from './inline-presets.ts';
import { BLENDED, depthMaterial, MAX_TEXTURE_SLOTS, OPAQUE, placeMaterial, SHADER_TYPES } from './material-layout.ts';

const VISIBILITY = { opaque: 0x17, transparent: 7, colpass: 5, none: 0 };
const DEFAULT_SIDE = 2048;

/** Builds between the releases each had keys of their own, so the rest are reported and not guessed at. */
const KNOWN_KEYS = new Set([
  ...'$type $guid path version type subtype surface surface2 width height textures colpass shaderset'.split(' '),
  ...'visibilityflags faceflags rasterFlags rasterizerFlags depthStencilFlags flags flags2 disableStreaming'.split(' '),
  ...'samplers unkFlags cpuPath blendState0 blendState1 blendState2 blendState3'.split(' '),
  ...CONSTANT_KEYS.map(([key]) => key),
]);

/** A material written out in an old map: with a `subtype` for RePak 1.2, or a `shaderset` for the builds after it. */
export function addInlineMaterial(draft: Draft, { entry, path, guid }: AssetRequest): AssetBody {
  const warn = (at: Field, message: string) => draft.warnings.push(at.warning(`"${path}": ${message}`));
  const version = entry.get('version');
  if (version && version.exact() !== 12n) throw version.wrong("12, the version of Titanfall 2's materials");
  if (!entry.get('type')) warn(entry, 'it has no "type", so skn is used');
  for (const [key, field] of entry.members()) if (!KNOWN_KEYS.has(key)) warn(field, `"${key}" is not used`);

  const type = entry.get('type')?.choice(SHADER_TYPES) ?? 'skn';
  const shaderSet = unlessBlank(entry.get('shaderset'));
  const subtype = entry.get('subtype')?.text();
  const presets = INLINE_PRESETS[type] ?? [];
  const [chosen, preset] = (presets.find(([name]) => name === subtype) ?? presets[0]) as [string, InlinePreset];
  if (chosen !== subtype && !shaderSet) {
    warn(entry, `${subtype ? `the subtype "${subtype}" is unknown` : 'it has no "subtype"'}, so ${chosen} is used`);
  }
  if (shaderSet && subtype && chosen !== subtype) warn(entry, `the subtype "${subtype}" is unknown, and is not used`);
  if (shaderSet && chosen === subtype && shaderSetOf(shaderSet) !== preset.shaderSet) {
    const theirs = `RePak 1.2 ignores it, and takes ${guidText(preset.shaderSet)} from the subtype "${subtype}"`;
    warn(shaderSet, `"shaderset" is used, but ${theirs}; remove the key that is not meant`);
  }

  const visibility = entry.get('visibilityflags')?.choice(Object.keys(VISIBILITY) as (keyof typeof VISIBILITY)[]);
  const usualVisibility = shaderSet ? 'opaque' : 'none';
  const colpass = entry.get('colpass')?.path();
  const glue = hex(entry.get('flags2'), 16);
  const { blendStates, blendStateMask } = preset.blended ? BLENDED : OPAQUE;
  return placeMaterial(draft, guid, {
    blendStates: blendStates.map(
      (usual, at) => (entry.get(`blendState${at}`)?.integer(U32_MAX, -(2 ** 31)) ?? usual) >>> 0,
    ),
    blendStateMask: entry.get('unkFlags')?.integer(U32_MAX) ?? blendStateMask,
    depthStencilFlags: entry.get('depthStencilFlags')?.integer(U16_MAX) ?? VISIBILITY[visibility ?? usualVisibility],
    rasterizerFlags: entry.get('faceflags', 'rasterizerFlags', 'rasterFlags')?.integer(U16_MAX) ?? 6,
    name: entry.need('path').path(),
    surfaces: [entry.get('surface')?.text() ?? 'default', entry.get('surface2')?.text() ?? ''],
    passes: [
      ...['shadow', 'prepass', 'vsm'].map((pass) => (preset.blended ? 0n : depthMaterial(pass, type))),
      colpass ? guidOf(`material/${colpass}_${type}.rpak`) : 0n,
    ],
    shaderSet: shaderSet ? shaderSetOf(shaderSet) : preset.shaderSet,
    textures: includeTextures(draft, entry, shaderSet !== undefined),
    samplers: Number(hex(entry.get('samplers', 'flags'), 8) ?? (type === 'gen' ? 0x50300 : 0x1d0300)),
    features: type === 'gen' ? 0xfba63181 : 0x40d33e8f,
    glueFlags: glue === undefined ? preset.glueFlags : Number(glue & BigInt(U32_MAX)),
    glueFlags2: glue === undefined ? 0x100000 : Number(glue >> 32n),
    sides: ['width', 'height'].map((key) => entry.get(key)?.integer(U16_MAX) ?? DEFAULT_SIDE),
    constants: constantsFile(draft, entry, type, warn) ?? readConstants(entry, shaderSet !== undefined),
  });
}

function hex(field: Field | undefined, maxDigits: number): bigint | undefined {
  if (!field) return undefined;
  if (field.kind === 'number') return maxDigits > 8 ? field.guid() : BigInt(field.integer(U32_MAX));
  const digits = field.text().replace(/^0x/i, '');
  if (!/^[\da-f]+$/i.test(digits) || digits.length > maxDigits) throw field.wrong(`up to ${maxDigits} hex digits`);
  return BigInt(`0x${digits}`);
}

const fullPath = (field: Field): string => `${field.path().replace(/\.rpak$/i, '')}.rpak`;
const unlessBlank = (field: Field | undefined) => (field?.kind === 'string' && !field.text() ? undefined : field);

/** Some builds of RePak put the folder before a name, and the others take a whole path or a GUID. */
function shaderSetOf(field: Field): bigint {
  if (field.exact() !== null) return field.guid();
  if (/^[\da-f]{16}$/i.test(field.text())) throw field.wrong('a name, or a GUID that starts with 0x');
  const path = fullPath(field);
  return guidOf(/[\\/]/.test(path) ? path : `shaderset/${path}`);
}

/** The builds after 1.2 take the shader constants whole from a .cpu file, where there is one. */
function constantsFile(
  draft: Draft,
  entry: Field,
  type: string,
  warn: (at: Field, message: string) => void,
): Buffer | null {
  const given = unlessBlank(entry.get('cpuPath'));
  if (!given && !entry.get('shaderset')) return null;
  const name = given?.path() ?? `${entry.need('path').path()}_${type}.cpu`;
  const file = resolvePath(draft.assetsDir, `./${name}`);
  if (!draft.inputs.find(file)) {
    if (given) warn(given, `"cpuPath" names ${file}, which is not there, so the usual shader constants are used`);
    return null;
  }
  const bytes = draft.inputs.read(file);
  if (bytes.length === 0) throw new UserError('the file of shader constants is empty', { file });
  return bytes;
}

/** RePak 1.2 packs only the textures that the map lists; later builds also pack those whose file they find. */
function includeTextures(draft: Draft, entry: Field, packsFound: boolean): bigint[] {
  const list = entry.need('textures');
  if (list.list().length > MAX_TEXTURE_SLOTS) throw list.wrong(`a list of at most ${MAX_TEXTURE_SLOTS}`);
  const implied = { disableStreaming: entry.get('disableStreaming')?.flag() ?? false };
  return list.list().map((texture) => {
    if (texture.exact() !== null) return texture.guid();
    if (texture.text() === '') return 0n;
    const path = fullPath(texture);
    const guid = guidOf(path);
    if (draft.has(guid) || (packsFound && draft.inputs.find(draft.fileOf(path, '.dds')))) {
      draft.include({ type: 'txtr', path, guid, entry: texture, implied });
    } else
      draft.warnings.push(texture.warning(`"${path}" is not in this pak, so the game or another pak must have it`));
    return guid;
  });
}

function readConstants(entry: Field, namesShaderSet: boolean): Buffer {
  const constants = defaultConstants(namesShaderSet);
  for (const [key, first, count] of CONSTANT_KEYS) {
    const field = entry.get(key);
    const values = field?.list() ?? [];
    if (field && values.length > count) throw field.wrong(`a list of at most ${count} numbers`);
    for (const [index, value] of values.entries()) constants.writeFloatLE(value.float(), (first + index) * 4);
  }
  return constants;
}
