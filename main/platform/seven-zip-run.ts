import { mkdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { FSNode, FSStream, SevenZipModule, SevenZipModuleFactory } from '7z-wasm';

/** Where 7-Zip sees the archive's folder and the destination. It sees nothing else of the disk. */
const INPUT = '/in';
const OUTPUT = '/out';

/** The parts of Emscripten's runtime that the package's types leave out. */
interface Runtime {
  callMain(args: string[]): number;
  FS: { streams: (FSStream | null)[]; ErrnoError: new (errno: number) => Error };
  NODEFS: {
    realPath(node: FSNode): string;
    tryFSOperation<T>(operation: () => T): T;
    setattr(target: unknown, node: FSNode, changes: { mode?: number }, ...rest: unknown[]): void;
    node_ops: {
      lookup(parent: FSNode, name: string): FSNode;
      mknod(parent: FSNode, name: string, mode: number, device: number): FSNode;
      symlink(): never;
    };
  };
}

export interface SevenZipResult {
  succeeded: boolean;
  output: string;
  errors: string;
}

/** Emscripten's number for EPERM. */
const NOT_PERMITTED = 63;
/** 7-Zip gets these errors whenever it probes for files, so they are not failures. */
const EXPECTED_CODES = ['ENOENT', 'EEXIST'];

/** Runs one command on `file` in a new instance. When the disk is what failed, throws the system's own error. */
export async function runSevenZip(
  command: string[],
  file: string,
  { destination, password = '-' }: { destination?: string; password?: string | null } = {},
): Promise<SevenZipResult> {
  const archive = realpathSync(file);
  const output = byteCollector();
  const errors = byteCollector();
  const create = (await import('7z-wasm')).default as unknown as SevenZipModuleFactory;
  const ignore = () => {};
  const sevenZip = (await create({
    stdin: () => null as unknown as number,
    stdout: output.add,
    stderr: errors.add,
    print: ignore,
    printErr: ignore,
  })) as Runtime & SevenZipModule;

  const mount = (root: string, at: string) => {
    sevenZip.FS.mkdir(at);
    sevenZip.FS.mount(sevenZip.NODEFS, { root }, at);
  };
  mount(dirname(archive), INPUT);
  if (destination) {
    mount(realpathSync(destination), OUTPUT);
    confineWrites(sevenZip);
  }
  const diskErrors = recordDiskErrors(sevenZip);

  // These stop 7-Zip from asking questions, and from reading wildcards in the archive's name.
  const switches = ['-y', '-spd', '-sccUTF-8', '-bsp0'];
  if (password !== null) switches.push(`-p${password}`);
  if (destination) switches.push(`-o${OUTPUT}`);
  const succeeded = callMain(sevenZip, [...command, ...switches, '--', `${INPUT}/${basename(archive)}`]);
  if (!succeeded && diskErrors[0]) throw diskErrors[0];
  return { succeeded, output: output.text(), errors: errors.text() };
}

function callMain(sevenZip: Runtime & SevenZipModule, args: string[]): boolean {
  // The runtime sets the process's exit code whenever main ends.
  const { exitCode } = process;
  try {
    return sevenZip.callMain(args) === 0;
  } catch {
    // This build cannot catch its own C++ exceptions, which damaged archives raise.
    return false;
  } finally {
    process.exitCode = exitCode;
    // A file left open could not be removed on Windows.
    for (const stream of sevenZip.FS.streams) if (stream) sevenZip.FS.close(stream);
  }
}

/** This is a Unix build: left alone it applies stored permissions, makes links and takes `\` for part of a name. */
function confineWrites({ FS, NODEFS }: Runtime): void {
  const { realPath, setattr } = NODEFS;
  const { lookup, mknod } = NODEFS.node_ops;
  const refuse = () => {
    throw new FS.ErrnoError(NOT_PERMITTED);
  };
  const hostName = (name: string) => {
    // The listing shows a line feed as "_", and the files must be those listed.
    const parts = name.replaceAll('\n', '_').split('\\');
    return parts.includes('..') ? refuse() : parts.join('/');
  };
  const isOutput = (node: FSNode) => (node.mount as { mountpoint: string }).mountpoint === OUTPUT;

  NODEFS.realPath = (node) =>
    node.parent && node.parent !== node && isOutput(node)
      ? join(NODEFS.realPath(node.parent), hostName(node.name))
      : realPath(node);
  NODEFS.node_ops.lookup = (parent, name) => lookup(parent, isOutput(parent) ? hostName(name) : name);
  NODEFS.node_ops.mknod = (parent, name, mode, device) => {
    if (!isOutput(parent)) refuse();
    const folder = dirname(join(NODEFS.realPath(parent), hostName(name)));
    if (name.includes('\\')) NODEFS.tryFSOperation(() => mkdirSync(folder, { recursive: true }));
    return mknod(parent, name, mode, device);
  };
  NODEFS.node_ops.symlink = refuse;
  NODEFS.setattr = (target, node, changes, ...rest) => setattr(target, node, { ...changes, mode: undefined }, ...rest);
}

function recordDiskErrors({ NODEFS }: Runtime): Error[] {
  const errors: Error[] = [];
  const { tryFSOperation } = NODEFS;
  NODEFS.tryFSOperation = (operation) =>
    tryFSOperation(() => {
      try {
        return operation();
      } catch (error) {
        const system = error as NodeJS.ErrnoException;
        if (system.syscall && !EXPECTED_CODES.includes(system.code ?? '')) errors.push(system);
        throw error;
      }
    });
  return errors;
}

/** The runtime hands over its output one byte at a time. */
function byteCollector(): { add(byte: number): void; text(): string } {
  let bytes = Buffer.alloc(4096);
  let size = 0;
  return {
    add(byte) {
      if (size === bytes.length) bytes = Buffer.concat([bytes], size * 2);
      bytes[size++] = byte;
    },
    text: () => bytes.toString('utf8', 0, size),
  };
}
