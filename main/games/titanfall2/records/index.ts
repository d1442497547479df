import type { RecordParts } from '../../contract/records.ts';
import { modPrefix, type NorthstarData, subtree } from '../mod.ts';
import { writePatch } from './patch.ts';
import { fieldsOf, readSettings, readTokens, type Setting } from './settings.ts';

export const records: RecordParts<NorthstarData> = {
  open(whole, info) {
    const files = subtree(whole, modPrefix(info));
    const tokens = new Map<string, Map<string, Setting>>();
    return {
      file: (entry) => files.read(entry),
      row({ kind, key }, entry) {
        if (kind === 'keyvalues') {
          const raw = readSettings(files.read(entry));
          return { fields: fieldsOf(raw), effect: 'patches', raw };
        }
        if (kind !== 'localisation') return null;
        if (!tokens.has(entry)) tokens.set(entry, readTokens(files.read(entry)));
        const raw = tokens.get(entry)?.get(key.slice(key.indexOf('/') + 1));
        return raw ? { fields: { text: raw.entry.value }, effect: 'replaces', raw } : null;
      },
    };
  },
  rule: (_, field) => ({ label: field }),
  display: (text) => text,
  canPatch: (kind) => ['file', 'keyvalues', 'localisation'].includes(kind),
  onlyAmends: (kind) => kind === 'keyvalues',
  patch: writePatch,
};
