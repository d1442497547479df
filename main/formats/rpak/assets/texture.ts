import { blameFile, UserError } from '../../../../shared/errors.ts';
import { type ByteSource, cutShort } from '../../bytes.ts';
import { type DdsHeader, readDdsHeader } from '../../dds/header.ts';
import type { Field } from '../field.ts';
import {
  alignUp,
  MIP_ALIGNMENT,
  STREAM_SETS,
  type StreamSet,
  sum,
  TEXTURE_FORMATS,
  U16_MAX,
  U32_MAX,
  zeroEnded,
} from '../format.ts';
import { readStarpakPath, starpakKey } from '../map.ts';
import { starpakPathIn } from '../map-keys.ts';
import { type Pieces, padded, slice } from '../pieces.ts';
import type { AssetBody, AssetRequest, Draft } from '../write/draft.ts';
import { KEEP } from '../write/pages.ts';

const STORES = ['permanent', 'mandatory', 'optional'] as const;
type Store = (typeof STORES)[number];

const MAX_MIPS = 13;
const MAX_ARRAY = 255;
const STREAMED_FROM = { mandatory: 64 * 1024, optional: 1024 * 1024 };
const OLD_PERMANENT_MIPS = 9;

export function addTexture(draft: Draft, asset: AssetRequest): AssetBody {
  const { map, pages, inputs } = draft;
  const isOld = map.dialect === 'old';
  const entry = asset.implied ? undefined : asset.entry;
  const file = draft.fileOf(asset.path, '.dds');
  const source = inputs.open(file);
  const { dds, formatId, dataSize } = blameFile(file, () => readImage(source));
  const settingsFile = draft.fileOf(asset.path, '.json');
  const settings = !isOld && inputs.find(settingsFile) ? inputs.json(settingsFile) : undefined;

  const disabled =
    asset.implied?.disableStreaming ?? entry?.get(isOld ? 'disableStreaming' : '$disableStreaming')?.flag();
  const streams = !disabled && dds.arraySize === 1 && !draft.isAtlas(asset.guid);
  const stores = chooseStores(draft, dds, settings?.get('streamLayout')).map((store) =>
    streams ? store : 'permanent',
  );
  const mipsIn = (store: Store) => dds.mips.toReversed().filter((_, index) => stores[index] === store);
  const pixelsIn = (store: Store): Pieces =>
    mipsIn(store).flatMap(({ offset, size }) =>
      Array.from({ length: dds.arraySize }, (_, element) =>
        padded([slice(source, offset + element * dds.elementSize, size)], MIP_ALIGNMENT),
      ).flat(),
    );

  const header = pages.lump(56, KEEP.header, 8);
  const { bytes } = header;
  bytes.writeBigUInt64LE(asset.guid);
  bytes.writeUInt16LE(dds.width, 0x10);
  bytes.writeUInt16LE(dds.height, 0x12);
  bytes.writeUInt16LE(formatId, 0x16);
  bytes.writeUInt32LE(dataSize, 0x18);
  const [resourceFlags = 0, usageFlags = 0] = ['resourceFlags', 'usageFlags'].map((key) =>
    settings?.get(key)?.integer(255),
  );
  bytes.set([mipsIn('optional').length, dds.arraySize, resourceFlags, usageFlags], 0x1d);
  bytes.set([mipsIn('permanent').length, mipsIn('mandatory').length], 0x21);
  const mipInfo = settings?.get('mipInfo')?.list(dds.mips.length - 1) ?? [];
  bytes.set(
    mipInfo.map((info) => info.integer(255, -128)),
    0x23,
  );

  const name = isOld ? asset.path.slice(0, -'.rpak'.length) : asset.path.replace(/^texture[\\/]/, '').split('.')[0];
  if (name && (map.keepDevOnly || (isOld && entry?.get('saveDebugName')?.flag()))) {
    pages.point(header, 8, pages.lump(zeroEnded(name), KEEP.debug, 1));
  }
  const data = pages.place(pixelsIn('permanent'), KEEP.temporary, MIP_ALIGNMENT);

  const ownStarpak = isOld ? readStarpakPath(starpakPathIn(entry)) : undefined;
  function stream(set: StreamSet): [StreamSet, number] {
    const path = ownStarpak ?? map.starpaks[set];
    if (path) return [set, draft.stream(set, path, pixelsIn(set))];
    const off = isOld || asset.implied ? 'disableStreaming' : '$disableStreaming';
    throw new UserError(`its largest mips need a starpak; give "${starpakKey(map.dialect, set)}" or set "${off}"`);
  }
  const streamed = STREAM_SETS[map.version].filter((set) => stores.includes(set)).map(stream);
  return { version: 8, header, data, streams: Object.fromEntries(streamed) };
}

function readImage(source: ByteSource): { dds: DdsHeader; formatId: number; dataSize: number } {
  let dds: DdsHeader;
  try {
    dds = readDdsHeader(source);
  } catch (error) {
    if (!(error instanceof UserError) || error.data.reason !== cutShort().data.reason) throw error;
    throw new UserError(`the DDS file is cut short: its ${source.size} bytes cannot hold the image; export it again`);
  }
  const { format, mips, width, height, arraySize } = dds;
  const formatId = TEXTURE_FORMATS.indexOf(format.dxgi ?? -1);
  if (formatId < 0)
    throw new UserError(
      `the format ${format.layout} ${format.type} is not supported by the game; save it as BC7 or RGBA8`,
    );
  if (mips.length > MAX_MIPS) throw new UserError(`it has ${mips.length} mips, and the game takes ${MAX_MIPS}`);
  if (arraySize > MAX_ARRAY) throw new UserError(`it is an array of ${arraySize}, and the game takes ${MAX_ARRAY}`);
  const dataSize = sum(mips.map(({ size }) => alignUp(size, MIP_ALIGNMENT))) * arraySize;
  if (Math.max(width, height) > U16_MAX || dataSize > U32_MAX) {
    throw new UserError(`${width} by ${height} pixels is too large: the limits are ${U16_MAX} a side and 4 GiB`);
  }
  return { dds, formatId, dataSize };
}

/** Smallest mip first. That one never streams. */
function chooseStores({ map, warnings }: Draft, { mips }: DdsHeader, layout: Field | undefined): Store[] {
  const sets = STREAM_SETS[map.version];
  if (!layout) {
    return mips.toReversed().map(({ size }, index) => {
      if (map.dialect === 'old') return index < OLD_PERMANENT_MIPS ? 'permanent' : 'mandatory';
      const set = sets.findLast((candidate) => alignUp(size, MIP_ALIGNMENT) >= STREAMED_FROM[candidate]);
      return index > 0 && set ? set : 'permanent';
    });
  }
  const stores: Store[] = ['permanent', ...layout.list(mips.length - 1).map((item) => item.choice(STORES))];
  // The header only counts the mips in each store, so it cannot describe any other order.
  if (stores.some((store, index) => STORES.indexOf(store) < STORES.indexOf(stores[index - 1] ?? store))) {
    throw layout.wrong(`in the order ${STORES.join(', ')}`);
  }
  if (sets.includes('optional') || !stores.includes('optional')) return stores;
  warnings.push(layout.warning('version 7 has no optional starpak, so "optional" mips go into the mandatory one'));
  return stores.map((store) => (store === 'optional' ? 'mandatory' : store));
}
