import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { combine } from '../../../main/games/engage/records/books/combine.ts';
import { keyBook } from '../../../main/games/engage/records/books/keys.ts';
import { readBook } from '../../../main/games/engage/records/books/read.ts';
import { book, cobaltMerge, copiesOf, setUp, tagsOf } from '../../support/games/engage.ts';
import { openWorld } from '../../support/world.ts';
import { holds, survivesDamage } from '../formats/support.ts';

const people = (...rows) =>
  book(
    { Out: 'PublicFile', Pid: 'PublicString', Hp: 'u8', Help: 'string' },
    rows.map((row) => ['', ...row]),
  );
const shop = (...rows) => book({ Condition: 'PublicArray', Iid: 'string', Stock: 's16', Mark: 's8' }, rows);
const item = (name, stock = 1, mark = 0) => ['', name, stock, mark];

function combined(base, ...copies) {
  const original = keyBook('b', readBook(Buffer.from(base)), null);
  const keyed = copies.map((copy) => keyBook('b', readBook(Buffer.from(copy)), original));
  return tagsOf(combine(original, keyed, new Map()).toString());
}

describe('combining', () => {
  const anyRow = fc.tuple(fc.constantFrom('', '', '', 'A', 'B', 'C'), fc.constantFrom('x', 'y', 'z'), fc.nat(1));
  const anyShop = fc.array(anyRow, { maxLength: 12 }).map((rows) => shop(...rows));

  test("gives one mod's book back, beside untouched or equal copies", () =>
    holds(
      fc.tuple(anyShop, anyShop),
      ([base, copy]) => {
        for (const copies of [
          [copy, base],
          [base, copy],
          [copy, copy],
        ])
          expect(combined(base, ...copies)).toEqual(tagsOf(copy));
      },
      500,
    ));

  test('keeps each added row in its own group', () => {
    const base = [['M1'], item('a')];
    const copies = [shop(...base, ['M2'], item('c')), shop(...base, item('b'), ['M2'], item('d'))];
    expect(combined(shop(...base), ...copies)).toEqual(tagsOf(shop(...base, item('b'), ['M2'], item('c'), item('d'))));
  });

  test('keeps a group open for a row that outlives its removal', () => {
    const [first, second] = [
      [['M1'], item('a')],
      [['M2'], item('b')],
    ];
    const result = combined(shop(...first, ...second), shop(...first), shop(...first, ...second, item('c')));
    expect(result).toEqual(tagsOf(shop(...first, ['M2'], item('c'))));
  });

  test('tells equal rows apart by their place', () => {
    const stocks = (...counts) => shop(['M1'], ...counts.map((count) => item('a', count)));
    expect(combined(stocks(1, 1, 1), stocks(2, 1, 1), stocks(3, 1, 4))).toEqual(tagsOf(stocks(3, 1, 4)));
  });

  test('a damaged book is refused', () => survivesDamage(Buffer.from(shop(['M1'], item('a'))), readBook));
});

test("Cobalt's merge of what is deployed ends with one right row", async () => {
  const world = await openWorld('engage', setUp);
  const base = {
    Person: people(['Alear', 20], ['Vander', 40], ['Clanne', 19], ['Framme', 18]),
    Shop: shop(['M1'], item('sword'), item('lance')),
  };
  const a = {
    'patches/xml/Person.xml': people(['Alear', 25, "it's &#38;"], ['Vander', 41], ['Framme', 18], ['Marth', 18]),
    'patches/xml/Shop.xml': shop(['M1'], item('axe'), item('sword', 5), item('lance')),
  };
  const b = {
    'patches/xml/Person.xml': people(
      ['Alear', 30],
      ['Vander', 40, 'old'],
      ['Clanne', 22],
      ['Framme', 18],
      ['Marth', 18],
      ['Roy', 17],
    ).replaceAll(' />', '/>'),
    'patches/xml/Shop.xml': shop(['M1'], item('sword', 1, 2), item('lance'), item('bow')),
  };
  await world.install(world.folder('A', a), world.folder('B', b));
  const inGame = async (name) => {
    await world.deploy();
    return cobaltMerge(base[name], copiesOf(world, `patches/xml/${name}.xml`));
  };
  const open = async () => (await world.conflicts()).filter(({ identical }) => !identical);
  const rules = async () =>
    (await world.call('problems.list')).findings.map(({ rule, severity }) => `${severity} ${rule}`);
  const spaced = (tags) => tags.map((tag) => tag.replace('"/>', '" />'));

  expect((await inGame('Person')).filter((tag) => tag.includes('Alear'))).toHaveLength(2);
  expect(await rules()).toEqual(['note book-uncompared', 'note book-uncompared']);
  expect((await open()).map(({ kind, winner }) => [kind, winner])).toEqual(Array(3).fill(['uncompared-row', null]));
  expect((await world.call('conflicts.mergeAll')).merged).toEqual([]);

  await expect(world.call('games.configure', { options: { books: world.folder('none', {}) } })).rejects.toThrow(
    'no XML books',
  );
  const books = world.folder('dump', { 'Person.xml': `\ufeff${base.Person}`, 'shop.xml': base.Shop });
  await world.call('games.configure', { options: { books } });
  const conflicts = await open();
  expect(conflicts.map(({ label, winner }) => [label, winner])).toEqual(
    ['Person: Alear', 'Person: Clanne', 'Person: Vander', 'Shop: M1: sword'].map((label) => [label, 'B']),
  );
  expect(await rules()).toEqual(['note rows-deleted']);
  const rest = [
    ['Framme', 18],
    ['Marth', 18],
    ['Roy', 17],
  ];
  expect(spaced(await inGame('Person'))).toEqual(
    tagsOf(people(['Alear', 30], ['Vander', 40, 'old'], ['Clanne', 22], ...rest)),
  );

  await world.call('conflicts.mergeAll');
  const [alear, clanne] = conflicts.map(({ id }) => id);
  await world.call('conflicts.resolve', { conflict: alear, resolution: { mode: 'merge', picks: { Hp: null } } });
  await world.call('conflicts.resolve', { conflict: clanne, resolution: { mode: 'use', mod: 'A' } });
  const merged = tagsOf(people(['Alear', 20, "it's &#38;"], ['Vander', 41, 'old'], ...rest));
  const result = await inGame('Person');
  expect(spaced(result)).toEqual(merged);
  expect(result).toContain(tagsOf(base.Person).find((tag) => tag.includes('Framme')));
  expect(await inGame('Shop')).toEqual(
    tagsOf(shop(['M1'], item('axe'), item('sword', 5, 2), item('lance'), item('bow'))),
  );

  await world.call('patch.export', { path: join(world.root, 'Shared') });
  await world.call('conflicts.reset');
  await world.install(join(world.root, 'Shared'));
  expect(spaced(await inGame('Person'))).toEqual(merged);
  expect((await open()).map(({ winner }) => winner)).toEqual(Array(4).fill('Shared'));

  await world.disable('Shared', 'B');
  await world.deploy();
  expect(copiesOf(world, 'patches/xml/Person.xml')).toEqual([a['patches/xml/Person.xml']]);

  await world.disable('A');
  await world.install(
    world.folder('C', { 'patches/xml/Person.xml': people(['Ike', 1], ['Ike', 2]), 'patches/xml/Shop.xml': '<Book>' }),
  );
  expect((await rules()).sort()).toEqual(['warning book-unreadable', 'warning row-duplicate', 'warning rows-deleted']);
});
