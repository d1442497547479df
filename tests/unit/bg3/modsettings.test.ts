import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLsx } from '../../../main/formats/lsx/read.ts';
import { GUSTAV_X, listedMod, lsx, modSettings, moduleNode, node, uuidOf } from '../../support/bg3.ts';
import { gameById } from '../../support/built-in.ts';

const [orderFile] = gameById('bg3').deploy.orderFiles;

const valuesOf = (bytes, id) =>
  readLsx(bytes)
    .regions[0].root.children.find((list) => list.id === 'Mods')
    .children.map((entry) => entry.attributes.find((attribute) => attribute.id === id).value);
const edit = (current, ...names) =>
  orderFile.edit(
    current,
    names.map((name) => listedMod(name)),
    null,
    [],
  ).bytes;

test.each([
  ['no file', null],
  ['an empty file', Buffer.alloc(0)],
  ['a file of zeros', Buffer.alloc(64)],
  ['an empty list', Buffer.from(lsx('ModuleSettings', [node('Mods')]))],
])('%s gains the campaign first', (_, current) => {
  expect(valuesOf(edit(current, 'A'), 'UUID')).toEqual([GUSTAV_X, uuidOf('A')]);
});

test('a campaign that is not first moves there, and no second one is added', () => {
  const campaign = { name: 'GustavDev', uuid: '28ac9ce2-2aba-8cda-b3b5-6e922f71b6b8' };
  const current = lsx('ModuleSettings', [node('Mods', {}, [moduleNode({ name: 'Theirs' }), moduleNode(campaign)])]);
  expect(valuesOf(edit(Buffer.from(current), 'A'), 'Name')).toEqual(['GustavDev', 'Theirs', 'A']);
});

test("a mod's name stays text", () => {
  const name = 'Tom & "Jerry" </node> $& ü';
  expect(valuesOf(edit(null, name), 'Name')).toEqual(['GustavX', name]);
});

test('the encoding, line ends and comments of the file are kept', () => {
  const text = `\ufeff${modSettings({ name: 'Theirs' }).replace('</children>', '<!-- note -->\n</children>').replaceAll('\n', '\r\n')}`;
  const edited = edit(Buffer.from(text, 'utf16le'), 'A').toString('utf16le');
  expect(edited).toMatch(/^\ufeff.*value="A".*<!-- note -->/s);
  expect(edited).not.toMatch(/[^\r]\n/);
});

test("any series of deploys lists the enabled mods in order, keeps others' entries, and can be withdrawn", () => {
  const list = fc
    .shuffledSubarray(['A', 'B', 'C', 'Theirs 1'])
    .chain((names) =>
      fc
        .array(fc.boolean(), { minLength: names.length, maxLength: names.length })
        .map((on) => names.map((name, at) => listedMod(name, on[at]))),
    );
  const original = Buffer.from(modSettings({ name: 'Theirs 1' }, { name: 'Theirs 2' }));
  fc.assert(
    fc.property(fc.array(list, { minLength: 1, maxLength: 5 }), (deploys) => {
      let [current, past] = [original, null];
      for (const mods of deploys) {
        const { bytes, memory } = orderFile.edit(current, mods, past, []);
        [current, past] = [bytes, { memory, original }];
        const names = valuesOf(current, 'Name');
        const enabled = mods.filter((mod) => mod.enabled).map((mod) => mod.info.name);
        expect(names.filter((name) => enabled.includes(name))).toEqual(enabled);
        expect(names.filter((name) => !enabled.includes(name) && name !== 'Theirs 1')).toEqual(['GustavX', 'Theirs 2']);
        if (!mods.some((mod) => mod.info.name === 'Theirs 1')) expect(names).toContain('Theirs 1');
        expect(orderFile.drift(current, memory)).toBeNull();
        expect(orderFile.edit(current, mods, past, []).bytes).toBe(current);
      }
      expect(String(orderFile.withdraw(current, past))).toBe(String(original));
    }),
    { seed: 3, numRuns: 200 },
  );
});
