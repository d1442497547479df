import { basename, join, parse, resolve } from 'node:path';
import type { Input, Output } from '../../../shared/api.ts';
import { toErrorData, UserError } from '../../../shared/errors.ts';
import type { Finding } from '../../../shared/model.ts';
import { assetPath, DEFAULT_LEVEL, isMisread, slashed, storedPath } from '../../formats/wrap/format.ts';
import type { WrapSlot } from '../../formats/wrap/read.ts';
import { checkOptions, shortName, type WrapOptions } from '../../formats/wrap/write.ts';
import { unpack } from '../archives/unpack.ts';
import { progressOver } from '../build/progress.ts';
import type { Context } from '../context.ts';
import { batches } from '../pool/pool.ts';
import { finding } from '../rules.ts';
import { replacingIn } from './replace.ts';
import { sizeOfItem, writeWrap } from './wrap-file.ts';

const wrapBeside = (folder: string): string => `${resolve(folder)}.wrap`;

const asWarnings = (file: string, remarks: string[]): Finding[] =>
  remarks.map((remark) => finding('entry-misread', remark, { file }));

function checkedOptions(options: WrapOptions): WrapOptions {
  try {
    checkOptions(options);
    return options;
  } catch (error) {
    throw new UserError(toErrorData(error).reason, { code: 'usage' });
  }
}

export function wrap({ jobs, pool }: Context, input: Input<'wrapper.wrap'>): Promise<Output<'wrapper.wrap'>> {
  const { folder, file = wrapBeside(folder), name = shortName(basename(folder)), base = '', version = 0 } = input;
  const { type = 'file', level = DEFAULT_LEVEL, engine: generation = 'current' } = input;
  return jobs.run(null, `Wrapping ${basename(folder)}`, async (progress) => {
    const options = checkedOptions({ name, base: slashed(base), version, type, level, generation });
    pool.warmUp();
    const items = await pool.run('listWrapItems', { folder, file }, progress.signal);
    const warnings = await writeWrap(pool, { folder, file, options }, items, progress);
    return { files: [file], entries: items.length, warnings };
  });
}

/** Whether an entry can be copied as it is. One that was stored uncompressed is encoded again, which is quick. */
const canStay = (slot: WrapSlot, { level, generation }: WrapOptions): boolean =>
  slot.level === level && (generation === 'old' || !isMisread(slot));

export function update({ jobs, pool }: Context, input: Input<'wrapper.update'>): Promise<Output<'wrapper.update'>> {
  const { folder, file = wrapBeside(folder), level = DEFAULT_LEVEL } = input;
  return jobs.run(null, `Updating ${basename(file)}`, async (progress) => {
    const { signal } = progress;
    const listed = await pool.run('listWrapItems', { folder, file }, signal);
    const { header, slots, remarks, ...made } = await pool.run('describeWrap', file, signal);
    const generation = input.engine ?? made.generation;
    const options = checkedOptions({ ...header, level, generation });
    const known = (path: string): string => assetPath(header.base, path, generation);
    const earlier = new Map(slots.map((slot) => [known(slot.path), slot]));
    const items = listed.map((item) => ({ ...item, earlier: earlier.get(known(storedPath(header.base, item.path))) }));

    const alike = items.filter((item) => item.earlier?.size === item.size);
    const onDone = progressOver(alike, sizeOfItem, (share) => progress.report('Comparing', share));
    const unchanged = new Set<string>();
    const compare = (batch: typeof alike) => pool.run('findUnchanged', { folder, file, batch }, signal);
    for await (const [batch, paths] of pool.inOrder(batches(alike, sizeOfItem), compare)) {
      for (const path of paths) unchanged.add(path);
      batch.forEach(onDone);
    }

    const kept = new Set(items.map((item) => item.earlier));
    const changes = {
      added: items.filter((item) => !item.earlier).map(({ path }) => path),
      updated: items.filter((item) => item.earlier && !unchanged.has(item.path)).map(({ path }) => path),
      removed: slots.filter((slot) => !kept.has(slot)).map(({ path }) => path),
    };
    if (Object.values(changes).every((paths) => paths.length === 0)) {
      const warnings = generation === 'old' ? [] : asWarnings(file, remarks);
      return { ...changes, files: [], version: header.version, reused: 0, warnings };
    }

    const planned = items.map(({ earlier: slot, ...item }) => ({
      ...item,
      earlier: slot && unchanged.has(item.path) && canStay(slot, options) ? slot : undefined,
    }));
    const version = header.version + 1;
    const warnings = await writeWrap(pool, { folder, file, options: { ...options, version } }, planned, progress);
    return { ...changes, files: [file], version, reused: planned.filter((item) => item.earlier).length, warnings };
  });
}

export async function unwrap(context: Context, input: Input<'wrapper.unwrap'>): Promise<Output<'wrapper.unwrap'>> {
  const { jobs, pool } = context;
  const { file, dir = join(parse(file).dir, parse(file).name) } = input;
  const { remarks } = await pool.run('describeWrap', file);
  const { files, warnings } = await (input.overwrite
    ? jobs.run(null, `Unpacking ${basename(file)}`, ({ signal }) =>
        replacingIn(pool, dir, signal, async (folder) => {
          const all = await pool.run('extractArchive', { file, dir: folder }, signal);
          return { warnings: all.map((remark) => finding('unpack', remark, { file })) };
        }),
      )
    : unpack(context, file, dir));
  const others = warnings.filter(({ message }) => !remarks.includes(message));
  return { dir, files, warnings: [...asWarnings(file, remarks), ...others] };
}

export async function info({ pool }: Context, { file, path }: Input<'wrapper.info'>): Promise<Output<'wrapper.info'>> {
  const { header, generation, slots, remarks } = await pool.run('describeWrap', file);
  const known = (entry: string): string => assetPath(header.base, slashed(entry), generation);
  const entries = path === undefined ? slots : slots.filter((slot) => known(slot.path) === known(path));
  if (path !== undefined && entries.length === 0) throw new UserError(`it has no entry ${path}`, { file });
  return { ...header, engine: generation, entries, warnings: asWarnings(file, remarks) };
}
