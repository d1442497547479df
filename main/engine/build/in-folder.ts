import { resolve } from 'node:path';
import { fromErrorData, toErrorData } from '../../../shared/errors.ts';

/** Makes the file in a build error absolute. That is needed where no listed mod shows which folder is meant. */
export function inFolder(dir: string, error: unknown): Error {
  const data = toErrorData(error);
  return fromErrorData(data.code === 'cancelled' ? data : { ...data, file: resolve(dir, data.file ?? '') });
}
