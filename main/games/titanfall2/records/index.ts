import { memoised } from '../../../platform/memoised.ts';
import type { RecordParts } from '../../contract/index.ts';
import { subtree } from '../../kit/tree.ts';
import { modPrefix, type NorthstarData } from '../manifest/info.ts';
import { writePatch } from './patch.ts';
import { fieldsOf, readSettings, readTokens } from './settings.ts';

export const records: RecordParts<NorthstarData> = {
  open(whole, info) {
    const files = subtree(whole, modPrefix(info));
    const tokensIn = memoised((entry: string) => readTokens(files.read(entry)));
    return {
      file: (entry) => files.read(entry),
      row({ kind, key }, entry) {
        if (kind === 'keyvalues') {
          const raw = readSettings(files.read(entry));
          return { fields: fieldsOf(raw), effect: 'patches', raw };
        }
        if (kind !== 'localisation') return null;
        const raw = tokensIn(entry).get(key.slice(key.indexOf('/') + 1));
        return raw ? { fields: { text: raw.entry.value }, effect: 'replaces', raw } : null;
      },
    };
  },
  rule: (_, field) => ({ label: field }),
  canPatch: (kind) => ['file', 'keyvalues', 'localisation'].includes(kind),
  patch: writePatch,
};
