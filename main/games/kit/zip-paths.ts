import type { ZipRecord } from '../../formats/zip/directory.ts';
import { pathKey } from '../../platform/paths.ts';
import type { Finding } from '../contract/index.ts';
import { finding } from './rules.ts';

/** For the shared rule `path-twice`. Letter case is ignored, and copies that are equal get only a note. */
export function checkRepeatedPaths(file: string, records: ZipRecord[]): Finding[] {
  return [...Map.groupBy(records, ({ path }) => pathKey(path)).values()].flatMap(([first, ...others]) => {
    if (!first || others.length === 0) return [];
    const areEqual = others.every(({ crc, size }) => crc === first.crc && size === first.size);
    const outcome = areEqual ? 'The copies are equal' : 'The copies differ, and the game reads only one';
    const message = `The archive holds ${first.path} more than once. ${outcome}.`;
    return finding('path-twice', message, { file, milder: areEqual, fix: 'Pack it anew, with one copy of the file.' });
  });
}
