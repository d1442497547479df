import { existsSync } from 'node:fs';
import { join, parse, posix, resolve } from 'node:path';
import type { Output } from '../../../shared/api.ts';
import { blameFile, UserError } from '../../../shared/errors.ts';
import type { ByteSource } from '../../formats/bytes.ts';
import { planRpak } from '../../formats/rpak/build.ts';
import { readMap } from '../../formats/rpak/map.ts';
import { Inputs, type RpakFiles, resolvePath } from '../../formats/rpak/write/inputs.ts';
import { fileSource, writeChunks } from '../../platform/files.ts';
import { free } from '../../platform/memory.ts';
import { spelledOnDisk } from '../../platform/spelling.ts';
import { finding } from '../rules.ts';

/** Finds a path in any letter case, as RePak's map files are written on Windows. */
function inAnyCase(path: string): string {
  if (existsSync(path)) return path;
  const { root } = parse(path);
  try {
    return spelledOnDisk(root, path.slice(root.length));
  } catch {
    return path;
  }
}

const disk: RpakFiles = {
  open(path) {
    const file = inAnyCase(path);
    return existsSync(file) ? fileSource(file) : null;
  },
};

const slashed = (path: string): string => path.replaceAll('\\', '/');

/** The output folder is needed before the build, so that the build can be staged on the same drive. */
export function repakOutputDir({ map, workingDir }: { map: string; workingDir: string }): string {
  const { outputDir } = blameFile(map, () => readMap(new Inputs(disk).read(map), map));
  if (outputDir === null) return join(workingDir, 'build');
  const folder = resolvePath(posix.dirname(slashed(map)), outputDir || '.');
  if (process.platform !== 'win32' && /^[a-z]:/i.test(folder)) {
    throw new UserError(`"outputDir" is ${outputDir}, on a drive that this system does not have`, { file: map });
  }
  return inAnyCase(resolve(folder));
}

/** `share` is shared memory, in which this keeps the fraction of the bytes that it has written. */
export function writeRpaks(input: {
  map: string;
  dir: string;
  share: Float32Array;
}): Omit<Output<'repak.build'>, 'files'> {
  let justRead: Buffer | undefined;
  const noting = ({ size, read }: ByteSource): ByteSource => ({
    size,
    read(offset, length) {
      justRead = read(offset, length);
      return justRead;
    },
  });
  const open = (path: string): ByteSource | null => {
    const source = disk.open(path);
    return source && noting(source);
  };
  const { outputs, assets, warnings } = planRpak(slashed(input.map), { open });
  justRead = undefined;
  const total = outputs.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  function* counted(chunks: Iterable<Buffer>): Generator<Buffer> {
    for (const chunk of chunks) {
      yield chunk;
      done += chunk.length;
      input.share[0] = done / total;
      if (justRead === chunk) free(chunk);
    }
  }
  for (const { name, chunks } of outputs) writeChunks(join(input.dir, name), counted(chunks()));
  return {
    assets,
    warnings: warnings.map(({ message, file = input.map, line }) => finding('repak', message, { file, line })),
  };
}
