import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tokenize } from '../../../main/formats/brace/tokenize.ts';
import { covers, parseEntry, parseOldEntry } from '../../../main/games/battle-brothers/manifest/entries.ts';
import { Declarations } from '../../../main/games/battle-brothers/scripts/declared.ts';
import { readHooks } from '../../../main/games/battle-brothers/scripts/hooks.ts';
import { ModScripts } from '../../../main/games/battle-brothers/scripts/mod-scripts.ts';
import { Names } from '../../../main/games/battle-brothers/scripts/names.ts';
import { tooltipsSet } from '../../../main/games/battle-brothers/scripts/tooltips.ts';
import { holds } from '../formats/support.ts';

test('entries are read as the loader reads them', () => {
  expect(parseEntry('mod_x < 16.0.0 (A (b)) [why]')).toEqual({
    id: 'mod_x',
    operator: '<',
    version: '16.0.0',
    name: 'A (b)',
    details: 'why',
  });
  expect(['mod_msu>=1.2.0', 'mod_msu >=1.2.0', 'a 1.0', ''].map(parseEntry)).toEqual([null, null, null, null]);
  expect(parseOldEntry(' >c(>=2)')).toEqual({ after: 'c', conflicts: { id: 'c', operator: '<', version: '2' } });
});

test.each([
  ['a >= 1.2.0', '1.10.0', true],
  ['a >= 1.2.0', '1.2.0-rc.1', false],
  ['a > 1.5.0-9', '1.5.0-13', true],
  ['a < 1.0.0-a', '1.0.0-1', true],
  ['a >= 9.0.0', 1.1, true],
  ['a >= 1.1', '9.0.0', false],
  ['a ! 2', 2, false],
  ['a == 1.0.0', '1.0.0+build', true],
  ['a > 1.0.0', null, null],
])('%s against %s is %s', (entry, installed, verdict) => {
  expect(covers(parseEntry(entry), installed)).toBe(verdict);
});

test('a JavaScript regular expression hides its quotes and brackets', () => {
  const { tokens, fault } = tokenize("f(/['(]\\//g, a / b / 'c')", 'javascript');
  expect([fault, tokens.map(({ kind }) => kind[0]).join('')]).toEqual([undefined, 'nstsnsnsss']);
});

test('no script, however jumbled or circular, stops the readers', () => {
  const pieces = [
    '::A <- ',
    '::B <- ',
    'local a = ',
    '::A.B',
    '::A',
    '::B',
    'a',
    '+',
    '{',
    '}',
    '(',
    ')',
    '[',
    ']',
    ',',
    '\n',
    'B = ',
    '"x"',
    '::Hooks.register(',
    'a.queue(',
    'a.require(',
    '::mods_queue(',
    'a.Tooltips.setTooltips(',
    'a.hook("scripts/a", function(q)',
    'q.f = @()',
  ];
  const jumble = fc.array(fc.constantFrom(...pieces), { minLength: 10, maxLength: 40 }).map((it) => it.join(' '));
  const read = (code) => {
    const scripts = new ModScripts([{ path: 'scripts/!mods_preload/a.nut', read: () => Buffer.from(code) }]);
    const { declared } = new Declarations(scripts);
    return [
      declared.needs,
      tooltipsSet(scripts.all(), new Names(scripts.all())),
      readHooks(scripts.all()[0]).functions,
    ];
  };
  holds(jumble, (code) => expect(read(code).every(Array.isArray)).toBe(true), 1000);
  expect(
    read(
      '::A <- ::B + ::B; ::B <- ::A + ::A; a.require(::A); ::T <- {a = ::T, b = ::T}; a.Tooltips.setTooltips(::T)',
    )[0],
  ).toEqual([]);
});
