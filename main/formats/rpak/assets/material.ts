import type { Field } from '../field.ts';
import { U16_MAX, U32_MAX } from '../format.ts';
import { guidOf, guidText } from '../guid.ts';
import type { AssetBody, AssetRequest, Draft } from '../write/draft.ts';
import {
  BLENDED,
  depthMaterial,
  MAX_TEXTURE_SLOTS,
  OPAQUE,
  placeMaterial,
  type RenderState,
  SHADER_TYPES,
} from './material-layout.ts';

const PRESETS = {
  ironsight: { ...BLENDED, depthStencilFlags: 0x17, rasterizerFlags: 6 },
  epg_mag: { ...BLENDED, depthStencilFlags: 7, rasterizerFlags: 6 },
  hair: { ...BLENDED, depthStencilFlags: 7, rasterizerFlags: 2 },
  opaque: OPAQUE,
};
const CULL_BITS = 6;

/** A material of the new dialect: a JSON file, with its shader constants beside it. */
export function addMaterial(draft: Draft, { path, guid }: AssetRequest): AssetBody {
  const file = draft.inputs.json(draft.fileOf(path, '.json'));
  draft.warnings.push(...file.codePageWarnings());
  const word = (key: string) => file.need(key).integer(U32_MAX);
  const shaderType = file.need('shaderType').choice(SHADER_TYPES);
  const state = readState(file);
  const textures = includeTextures(draft, file);

  const culling = state.rasterizerFlags & CULL_BITS;
  const passes = Object.entries({
    $depthShadowMaterial: culling === 4 ? 'shadow_frontculled' : 'shadow',
    $depthPrepassMaterial: culling === 2 ? 'prepass_twosided' : 'prepass',
    $depthVSMMaterial: 'vsm',
    $colpassMaterial: null,
  }).map(([key, usual]) => {
    const given = file.get(key);
    if (given) return reference(draft, given, 'matl', false);
    if (!usual) return 0n;
    if (shaderType === 'wld')
      draft.warnings.push(file.warning(`the game has no default "${key}" for wld materials; give one, or 0`));
    return depthMaterial(usual, shaderType);
  });

  const shaderSet = file.need('shaderSet');
  if (shaderSet.exact() === null) {
    const named = shaderSet.path();
    throw shaderSet.error(
      `the shader set "${named}" ("shds") cannot be built; for the game's own, give its GUID, "${guidText(guidOf(named))}"`,
    );
  }
  const uber = file.get('$uber')?.path();
  return placeMaterial(draft, guid, {
    ...state,
    name: file.need('name').text(),
    surfaces: ['surfaceProp', 'surfaceProp2'].map((key) => file.need(key).text()),
    passes,
    shaderSet: shaderSet.guid(),
    textures,
    samplers: word('samplers'),
    features: word('features'),
    glueFlags: word('glueFlags'),
    glueFlags2: word('glueFlags2'),
    sides: ['width', 'height', 'depth'].map((key) => file.need(key).integer(U16_MAX)),
    constants: draft.inputs.read(draft.fileOf(uber ? `${uber.replace(/\.uber$/i, '')}.uber` : path, '.uber')),
  });
}

function readState(file: Field): RenderState {
  const preset = file.get('$preset')?.choice(Object.keys(PRESETS) as (keyof typeof PRESETS)[]);
  return {
    blendStates: file
      .need('blendStates')
      .list(8)
      .map((state) => state.integer(U32_MAX)),
    blendStateMask: file.need('blendStateMask').integer(U32_MAX),
    depthStencilFlags: file.need('depthStencilFlags').integer(U16_MAX),
    rasterizerFlags: file.need('rasterizerFlags').integer(U16_MAX),
    ...(preset && PRESETS[preset]),
  };
}

/** A number only refers to an asset; a path packs it too. */
function reference(draft: Draft, entry: Field, type: string, disableStreaming: boolean): bigint {
  if (entry.exact() !== null) return entry.guid();
  const path = entry.path();
  return draft.include({ type, path, guid: guidOf(path), entry, implied: { disableStreaming } }).guid;
}

function includeTextures(draft: Draft, file: Field): bigint[] {
  const disableStreaming = file.get('disableStreaming')?.flag() ?? false;
  const slots: (bigint | undefined)[] = new Array(file.get('textureSlotCount')?.integer(MAX_TEXTURE_SLOTS) ?? 0);
  const given = file.get('$textures')?.members() ?? [];
  for (const [key, texture] of given) {
    if (!/^(?:\d+|0x[\da-f]+)$/i.test(key) || Number(key) >= MAX_TEXTURE_SLOTS) {
      throw texture.error(`"${key}" in "$textures" must be a slot number below ${MAX_TEXTURE_SLOTS}`);
    }
    slots[Number(key)] = reference(draft, texture, 'txtr', disableStreaming);
  }
  for (const [key, texture] of given) {
    const guid = slots[Number(key)];
    if (guid && !draft.has(guid)) {
      draft.warnings.push(
        texture.warning(
          `texture ${guidText(guid)} in slot ${key} is not in this pak, so the game or another pak must have it`,
        ),
      );
    }
  }
  return Array.from(slots, (guid) => guid ?? 0n);
}
