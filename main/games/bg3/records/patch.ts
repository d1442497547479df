import { posix } from 'node:path';
import { writeLoca } from '../../../formats/loca/loca.ts';
import { writeLsf } from '../../../formats/lsf/write.ts';
import type { ResourceNode, ResourceRegion } from '../../../formats/lsx/model.ts';
import type { ModuleEntry } from '../../../formats/lsx/modsettings.ts';
import { writeLsx } from '../../../formats/lsx/write.ts';
import { hashValue } from '../../../platform/hash.ts';
import { compareText, pathKey } from '../../../platform/paths.ts';
import type { PatchRequest, PatchRow, RecordParts, Rival } from '../../contract/index.ts';
import { copyOf, newRecipe } from '../../kit/recipes.ts';
import { wantsBinary } from '../build/folders.ts';
import { type Bg3Data, isUuid, META_PATH, modInfo, ownModules } from '../manifest/index.ts';
import type { Raw } from './model.ts';
import { nodeOfFields } from './nodes.ts';
import { writeStatsRecord } from './stats.ts';

const PATCH_8 = { major: 4, minor: 8, revision: 0, build: 100 };
const VERSION_ONE = String(1n << 55n);
/** A pak's priority is one byte. */
const TOP_PRIORITY = 255;

export function canPatch(kind: string, rivals: Rival[]): boolean {
  return kind !== 'file' || rivals.every(({ key, rank }) => rank < TOP_PRIORITY && !META_PATH.test(key));
}

const node = (id: string, attributes: [string, string, string][], children: ResourceNode[] = []): ResourceNode => ({
  id,
  attributes: attributes.map(([name, type, value]) => ({ id: name, type, value })),
  children,
});

const described = (module: ModuleEntry, uuidType: string): [string, string, string][] => [
  ['Folder', 'LSString', module.folder],
  ['MD5', 'LSString', module.md5],
  ['Name', 'LSString', module.name],
  ['PublishHandle', 'uint64', module.publishHandle],
  ['UUID', uuidType, module.uuid],
  ['Version64', 'int64', module.version64],
];

function metaFile(own: ModuleEntry, sources: PatchRequest<Bg3Data>['sources']): Buffer {
  const modules = sources.flatMap(({ info }) => info.data.module ?? []).filter(({ uuid }) => isUuid(uuid));
  const description = `Lets these mods work together: ${sources.map(({ info }) => info.name).join(', ')}.`;
  const root = node(
    'root',
    [],
    [
      node('Conflicts', []),
      node(
        'Dependencies',
        [],
        modules.map((module) => node('ModuleShortDesc', described(module, 'guid'))),
      ),
      node('ModuleInfo', [
        ['Author', 'LSString', 'Modwright'],
        ['Description', 'LSString', description],
        ['NumPlayers', 'uint8', '4'],
        ...described(own, 'FixedString'),
      ]),
    ],
  );
  return writeLsx({ version: PATCH_8, meta: null, regions: [{ id: 'Config', root }] });
}

const rawsOf = (row: PatchRow): Raw[] => row.origins.map((origin) => origin.raw as Raw);

/** The place of the record's first definition, in the patch's own folder: some tables are told by their file's name. */
function pathFor(row: PatchRow, folder: string): string {
  const { form, path } = rawsOf(row)[0] as Raw;
  if (form === 'text') return `Localization/${posix.dirname(row.key)}/${folder}.loca`;
  const moved = path.replace(
    /^(\w+)\/[^/]+/,
    (_, top: string) => `${/^mods$/i.test(top) ? 'Mods' : 'Public'}/${folder}`,
  );
  if (row.kind === 'stats') return `Public/${folder}/Stats/Generated/Data/${folder}.txt`;
  return form === 'stats' ? moved : moved.replace(/(\.ls[xf])+$/i, wantsBinary(moved) ? '.lsf' : '.lsx');
}

function resourceFile(path: string, rows: PatchRow[]): Buffer {
  const regions = new Map<string, ResourceRegion>();
  for (const row of rows) {
    const raws = rawsOf(row).filter((raw) => raw.form === 'node');
    const { region: id, root } = raws.at(-1) as (typeof raws)[number];
    const region = regions.get(id) ?? { id, root: node(root, []) };
    region.root.children.push(
      nodeOfFields(
        row.kind,
        row.fields,
        raws.map((raw) => raw.node),
      ),
    );
    regions.set(id, region);
  }
  const resource = { version: PATCH_8, meta: null, regions: [...regions.values()] };
  return path.endsWith('.lsf')
    ? writeLsf({ ...resource, meta: 'v1,bswap_guids,lsf_keys_adjacency' })
    : writeLsx(resource);
}

/** Whether the load order or the higher version decides between texts is unverified, so the patch has both. */
function textsFile(rows: PatchRow[]): Buffer {
  return writeLoca(
    rows.map((row) => {
      const versions = rawsOf(row).map((raw) => (raw.form === 'text' ? raw.version || 0 : 0));
      const version = Math.min(Math.max(...versions) + 1, 0xffff);
      return { handle: posix.basename(row.key), version, text: String(row.fields.Text ?? '') };
    }),
  );
}

/** An entry must follow the one that it is based on, if that is in the same file. */
function statsFile(rows: PatchRow[]): Buffer {
  const depth = (row: PatchRow, seen: PatchRow[] = []): number => {
    const parent = rows.find(({ key }) => key === row.fields.using);
    return parent && !seen.includes(parent) ? 1 + depth(parent, [...seen, row]) : 0;
  };
  const records = rows
    .toSorted((a, b) => depth(a) - depth(b))
    .map((row) => {
      const raw = rawsOf(row)[0];
      return writeStatsRecord(raw?.form === 'stats' ? raw.header : 'entry', row.key, row.fields, row.effect);
    });
  return Buffer.from(records.join('\n'));
}

export const patch: RecordParts<Bg3Data>['patch'] = ({ name, seed, rows, files: wholeFiles, sources }) => {
  const uuid = hashValue(seed).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  const folder = name.replace(/[^A-Za-z\d_]/g, '') || `Patch_${uuid}`;
  const meta = `Mods/${folder}/meta.lsx`;
  const own = { uuid, name, folder, md5: '', publishHandle: '0', version64: VERSION_ONE };
  const files = new Map([[meta, metaFile(own, sources)]]);

  for (const group of Map.groupBy(rows, (row) => pathKey(pathFor(row, folder))).values()) {
    const path = pathFor(group[0] as PatchRow, folder);
    const write = path.endsWith('.loca') ? textsFile : /\.txt$/i.test(path) ? statsFile : resourceFile.bind(null, path);
    files.set(path, write(group));
  }
  for (const { key, bytes } of wholeFiles) files.set(key, bytes);

  const entries = [...files.keys()].sort(compareText).map(copyOf);
  const priority = Math.max(0, ...wholeFiles.map(({ rank }) => rank + 1));
  const [module = null] = ownModules(folder, [meta], () => files.get(meta) as Buffer);
  const pak = `${folder}.pak`;
  const archives = [{ path: pak, writer: 'lspk', options: { priority }, entries }];
  return { files, recipe: newRecipe(modInfo(name, module, [pak]), { archives }) };
};
