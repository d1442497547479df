import { expect, test } from 'vitest';
import { NOWHERE } from '../../../main/engine/disk.ts';
import { readContext, withWrapsFirst } from '../../../main/formats/wrap/context-file.ts';
import { deploy } from '../../../main/games/minty/deploy.ts';
import { refusal, survivesDamage } from '../formats/support.ts';

const edit = (text, first, dropped = []) =>
  withWrapsFirst(Buffer.from(text, 'latin1'), first, dropped).toString('latin1');

const CASES = [
  ['Asset\n    Wraps\n        - G.wrap', 'Asset\n    Wraps\n        - M.wrap\n        - G.wrap'],
  ['# caf\xe9\r\nAsset:\r\n\tWraps:', '# caf\xe9\r\nAsset:\r\n\tWraps:\r\n\t\t- M.wrap\r\n'],
  ['Asset\n\tSavePaths: true\nInput\n', 'Asset\n\tWraps\n\t\t- M.wrap\n\tSavePaths: true\nInput\n'],
  ['Window\n\tWraps', 'Window\n\tWraps\nAsset\n\tWraps\n\t\t- M.wrap\n'],
  ['#define X \\\nAsset\n', '#define X \\\nAsset\nAsset\n    Wraps\n        - M.wrap\n'],
];

test.each(CASES)('a wrap goes first in %j, and is withdrawn without a trace', (before, after) => {
  expect(edit(before, ['M.wrap'])).toBe(after);
  expect(edit(after, ['M.wrap'], ['M.wrap'])).toBe(after);
  const [file] = deploy({ generation: 'current', finds: 'listed', contexts: ['c.minty'] }, NOWHERE).orderFiles;
  const original = Buffer.from(before, 'latin1');
  expect(file.withdraw(Buffer.from(after, 'latin1'), { memory: ['M.wrap'], original })).toBe(original);
});

test('only what the engine reads is in the list', () => {
  const text = 'Asset\n\tWraps\n\t\t\t- deep.wrap\n#\t\t- off.wrap\n\t\t- a\\b.wrap\n\tOther\n\t\t- no.wrap\n';
  expect(readContext(Buffer.from(text)).wraps).toEqual(['a/b.wrap']);
  expect(readContext(Buffer.from('Texture: 1\n'))).toEqual({ isContext: false, wraps: null });
  survivesDamage(Buffer.from(`#define Q 1\n${text}`), (bytes) => withWrapsFirst(bytes, ['M.wrap'], []));
});

test("a macro that would rewrite a wrap's name is refused", () => {
  expect(refusal(() => edit('Asset\n#define M 1\n', ['M.wrap'])).line).toBe(2);
});
