import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Searches upward for the app's folder, as the sources and the bundle lie at different depths in it. */
export function resourcePath(...names: string[]): string {
  for (let folder = import.meta.dirname; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return join(folder, 'resources', ...names);
  }
  throw new Error('The application is incomplete: its package.json is missing.');
}
