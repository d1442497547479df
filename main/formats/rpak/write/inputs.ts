import { posix } from 'node:path';
import { blameFile, UserError } from '../../../../shared/errors.ts';
import type { ByteSource } from '../../bytes.ts';
import { Field } from '../field.ts';
import { named } from '../pieces.ts';

export interface RpakFiles {
  /** Null for a file that is not there. The source must stay readable until the outputs are written. */
  open(path: string): ByteSource | null;
}

const MAX_WHOLE_FILE = 64 * 1024 * 1024;

export function resolvePath(folder: string, path: string): string {
  const slashed = path.replaceAll('\\', '/');
  const full = /^(?:[a-z]:)?\//i.test(slashed) ? slashed : `${folder}/${slashed}`;
  // A drive, or the first slash of a network path, must outlast the tidying.
  const root = /^(?:[a-z]:(?=\/)|\/(?=\/[^/]))/i.exec(folder === '/' && full !== slashed ? '' : full)?.[0] ?? '';
  return root + posix.normalize(full.slice(root.length)).replace(/(?<=.)\/$/, '');
}

export const withExtension = (path: string, extension: string): string => path.replace(/(?:\.[^./\\]*)?$/, extension);

/** Opens each file once, and remembers what was asked for. */
export class Inputs {
  readonly #files: RpakFiles;
  readonly #sources = new Map<string, ByteSource | null>();

  constructor(files: RpakFiles) {
    this.#files = files;
  }

  paths(present: boolean): string[] {
    return [...this.#sources].filter(([, source]) => (source !== null) === present).map(([path]) => path);
  }

  find(file: string): ByteSource | null {
    if (!this.#sources.has(file)) {
      const source = blameFile(file, () => this.#files.open(file));
      this.#sources.set(file, source && named(file, source));
    }
    return this.#sources.get(file) ?? null;
  }

  open(file: string): ByteSource {
    const source = this.find(file);
    if (!source) throw new UserError('no such file', { file });
    return source;
  }

  read(file: string): Buffer {
    const source = this.open(file);
    if (source.size > MAX_WHOLE_FILE) throw new UserError('the file is too large: over 64 MiB', { file });
    return source.read(0, source.size);
  }

  json(file: string): Field {
    return blameFile(file, () => Field.parse(this.read(file), file));
  }
}
