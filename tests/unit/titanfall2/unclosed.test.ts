import { expect, test } from 'vitest';
import { northstarWorld } from '../../support/titanfall2.ts';

const PATCH = 'keyvalues/scripts/weapons/mp_weapon_lmg.txt';
const patching = (name, text) => [name, {}, { [PATCH]: text }];

test.each([
  ['its last brace', 'WeaponData\n{\n\tMods { heavy { "ammo" "60" } }'],
  ['several braces, before a comment', 'WeaponData { Mods { heavy { "ammo" "60" // done'],
])('a patch that lacks %s clashes, and is still warned of', async (_, text) => {
  const world = await northstarWorld();
  await world.add(patching('Ash', text), patching('Birch', 'WeaponData { Mods { heavy { "ammo" "90" } } }'));
  const conflicts = await world.conflicts();
  expect(conflicts).toMatchObject([{ kind: 'keyvalues', mods: ['Ash', 'Birch'], state: 'open' }]);
  expect(JSON.stringify(await world.call('conflicts.open', { conflict: conflicts[0].id }))).toContain('"60"');
  expect(await world.findings()).toMatchObject([{ rule: 'keyvalues-syntax', mod: 'Ash' }]);
});

test('texts that lack their last brace clash', async () => {
  const world = await northstarWorld();
  const texts = (name, end) => [
    name,
    { Localisation: [`resource/${name}.txt`] },
    { [`mod/resource/${name}.txt`]: `"lang" { "Tokens" { "TITLE" "${name}" } ${end}` },
  ];
  await world.add(texts('Ash', ''), texts('Birch', '}'));
  expect(await world.conflicts()).toMatchObject([{ kind: 'localisation', state: 'open' }]);
  expect(await world.findings()).toMatchObject([{ rule: 'keyvalues-syntax', mod: 'Ash' }]);
});

test('the warning for a patch that cannot be read says that it is in no conflict', async () => {
  const world = await northstarWorld();
  await world.add(patching('Ash', 'WeaponData { "ammo" "60 }'));
  expect((await world.findings())[0].message).toContain('conflicts are not known');
});
