import { memoised } from '../../../platform/memoised.ts';
import type { FileTree, ModReader, Patch, PatchRequest, RecordParts } from '../../contract/index.ts';
import { copyOf, newInfo, newRecipe } from '../../kit/recipes.ts';
import type { EngageData } from '../build/index.ts';
import { bookName, messagePath } from '../build/paths.ts';
import { LABEL } from '../claims/kinds.ts';
import { groupRecordOf, ROW, recordOf, UNCOMPARED_ROW } from './books/claims.ts';
import type { Dump } from './books/dump.ts';
import { allRows, bookOfKey, keyBook } from './books/keys.ts';
import { PATCH_FILE, readPatchedRows, writePatchedRows } from './books/patched-rows.ts';
import { readBook } from './books/read.ts';
import { readMessages, splitLabelKey } from './messages.ts';

function open(files: FileTree, dump: Dump): ModReader {
  const messagesIn = memoised((entry: string) => readMessages(entry, files.read(entry)).messages);
  const patchedRowsIn = memoised(() => readPatchedRows(files));
  const rowsIn = memoised((entry: string) => {
    const name = bookName(entry) ?? '';
    return allRows(keyBook(name, readBook(files.read(entry)), dump.book(name)));
  });
  return {
    row({ kind, key }, entry) {
      if (kind === LABEL) {
        const message = messagesIn(entry).get(splitLabelKey(key).label);
        return message ? { fields: { Text: message.text }, effect: 'replaces', raw: null } : null;
      }
      if (entry === PATCH_FILE) return recordOf(patchedRowsIn(entry).get(key));
      const keyed = kind === 'file' ? undefined : rowsIn(entry).get(key);
      return kind === ROW ? recordOf(keyed?.row) : keyed ? groupRecordOf(keyed) : null;
    },
    file: (entry) => files.read(entry),
  };
}

function patch({ name, seed, rows, files: whole }: PatchRequest<EngageData>): Patch<EngageData> {
  const files = new Map(whole.map(({ key, bytes }) => [key, bytes]));
  files.set(PATCH_FILE, writePatchedRows(rows.filter(({ kind }) => kind === ROW)));
  const labels = rows.filter(({ kind }) => kind === LABEL);
  for (const [file, messages] of Map.groupBy(labels, ({ key }) => splitLabelKey(key).file)) {
    const entries = messages.map(({ key, fields }) => `[${splitLabelKey(key).label}]\n${fields.Text ?? ''}`);
    files.set(messagePath(file), Buffer.from(entries.join('\n\n')));
  }
  const data = { folder: name, hasId: false, isPatch: true };
  const info = newInfo({ id: seed, name, author: 'Modwright', data });
  const steps = [...files.keys()].map(copyOf);
  return { files, recipe: newRecipe(info, { files: steps }) };
}

export const records = (dump: Dump): RecordParts<EngageData> => ({
  open: (files) => open(files, dump),
  canPatch: (kind) => kind !== UNCOMPARED_ROW,
  patch,
  base: {
    files: () => [...dump.files.values()],
    groupOf: (kind, key) => (kind === ROW && key ? bookOfKey(key) : null),
    read(_files, name) {
      const book = dump.book(name);
      return [...(book ? allRows(book) : [])].map(([key, { row, label }]) => ({
        kind: ROW,
        key,
        label,
        row: recordOf(row),
      }));
    },
  },
});
