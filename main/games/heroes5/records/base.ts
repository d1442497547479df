import { blameFile, orNull } from '../../../../shared/errors.ts';
import { readLua } from '../../../formats/lua/parse.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { parseXml } from '../../../formats/xml/parse.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { BaseParts, DiskPath, Fields, Row } from '../../contract/index.ts';
import { definedIn } from '../../kit/lua-slips.ts';
import { isMergeable, isStartupScript } from '../build/paths.ts';
import { listInstalled, type Mounted, openInstalled, winnerOf } from '../deploy/installed.ts';
import { type Edition, isShipped } from '../setup.ts';
import { rowOf, WHOLE } from './rows.ts';
import { enumsOf, TYPES } from './xdb.ts';

/** Kinds that only the game's own data has: the paths of its scripts, their globals, and the numbers of types.xml. */
export const SCRIPT = 'script';
export const GLOBALS = 'globals';
export const ENUMS = 'enums';

const plainRow = (fields: Fields): Row => ({ fields, effect: 'replaces', raw: null });

function shippedCopy(key: string, paks: Mounted[], edition: Edition): Buffer | undefined {
  const winner = winnerOf(key, paks, edition);
  return winner && blameFile(winner.from.file.path, () => winner.from.archive.read(winner.record));
}

/** The shipped paks alone: against a hand-installed mod's copy, a mod made for the plain game would seem to undo it. */
export const base = (edition: Edition, game: DiskPath): BaseParts => ({
  files: () => listInstalled(game, edition).flatMap(({ path, file }) => (isShipped(path) ? file : [])),

  groupOf(kind, key = '') {
    if (kind === 'file') return isMergeable(key) ? pathKey(key) : null;
    return [SCRIPT, GLOBALS, ENUMS].includes(kind) ? kind : null;
  },

  *read(files, group) {
    const paks = files.map((file): Mounted => {
      const path = file.path.split(/[\\/]/).slice(-2).join('/');
      return { path, file, archive: blameFile(file.path, () => openInstalled({ path, file })) };
    });
    if (group === SCRIPT) {
      for (const { archive } of paks) {
        for (const key of archive.entries.keys()) {
          if (key.endsWith('.lua')) yield { kind: SCRIPT, key, label: key, row: plainRow({}) };
        }
      }
      return;
    }
    if (group === GLOBALS) {
      const keys = new Set(paks.flatMap(({ archive }) => [...archive.entries.keys()].filter(isStartupScript)));
      const names = [...keys].flatMap(
        (key) => orNull(() => definedIn(readLua(shippedCopy(key, paks, edition) as Buffer, 'lua4'))) ?? [],
      );
      yield {
        kind: GLOBALS,
        key: GLOBALS,
        label: GLOBALS,
        row: plainRow(Object.fromEntries(names.map((it) => [it, '']))),
      };
      return;
    }
    const bytes = shippedCopy(group === ENUMS ? TYPES : group, paks, edition);
    if (!bytes) return;
    if (group === ENUMS) {
      const { root } = blameFile(TYPES, () => parseXml(decodeText(bytes)));
      yield { kind: ENUMS, key: TYPES, label: TYPES, row: plainRow(Object.fromEntries(enumsOf(root))) };
    } else {
      const row = rowOf(group, bytes);
      if (!(WHOLE in row.fields)) yield { kind: 'file', key: group, label: group, row };
    }
  },
});
