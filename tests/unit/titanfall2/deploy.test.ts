import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assignPriorities } from '../../../main/games/titanfall2/deploy/priorities.ts';
import { readManifest, withPriority } from '../../../main/games/titanfall2/manifest/index.ts';
import { readPakList } from '../../../main/games/titanfall2/manifest/paks.ts';
import { snapshot } from '../../support/folders.ts';
import { loadedMods, modJson, northstarWorld, SCRIPTS } from '../../support/titanfall2.ts';
import { holds, survivesDamage } from '../formats/support.ts';

test('a priority changes only where the order or a clash between equals needs it', async () => {
  const world = await northstarWorld({ 'mods/Northstar.Client/mod/core.txt': 'core' });
  await world.add(
    ['High', { LoadPriority: 9 }],
    ['A', { LoadPriority: 4 }, { 'mod/a.txt': 'a', 'mod/same.txt': '' }],
    ['B', { LoadPriority: 4 }, { 'mod/same.txt': '' }],
    ['Low', { LoadPriority: 0 }],
  );
  expect(await world.names()).toEqual(['Low', 'A', 'B', 'High']);
  await world.deploy();
  expect(world.priorities()).toEqual({ Low: 0, A: 4, B: 4, High: 9 });

  const commented = '{\r\n\t"Name": "C", // who\r\n\t"LoadPriority": 4, /* why */\r\n}';
  await world.add(
    ['C', {}, { 'mod.json': commented, 'mod/A.txt': 'c' }],
    ['OverCore', { LoadPriority: 0 }, { 'mod/core.txt': 'mine' }],
  );
  await world.deploy();
  expect(world.priorities()).toEqual({ Low: 0, OverCore: 1, A: 4, B: 4, C: 5, High: 9 });
  expect(readFileSync(world.inProfile('mods/C/mod.json'), 'utf8')).toBe(commented.replace('4', '5'));
  expect((await world.status()).state).toBe('clean');

  await world.order('High');
  await world.deploy();
  expect(world.priorities()).toEqual({ High: 2, Low: 2, OverCore: 2, A: 4, B: 4, C: 5 });
});

test('a mod never ties with one whose functions it calls, and is told when it loads before it', async () => {
  const world = await northstarWorld();
  const mod = (name, LoadPriority, code = '', RunOn = 'SERVER && MP') => [
    name,
    { LoadPriority, Scripts: [{ Path: `${name}.nut`, RunOn }] },
    { [`${SCRIPTS}/${name}.nut`]: code },
  ];
  await world.add(
    mod('Library', 3, 'global function Help\nglobal function More\nvoid function Help() {} void function More() {}'),
    mod('Caller', 4, 'void function F() {\nHelp()\nMore() }'),
    mod('Campaign', 3, 'void function F() { Help() }', 'SERVER && SP'),
    mod('Private', 3, 'void function Help() {} void function F() { Help(); file.More() }'),
  );
  await world.order('Library', 'Caller');
  await world.deploy();
  expect(world.priorities()).toEqual({ Library: 3, Caller: 4, Campaign: 4, Private: 4 });
  expect(await world.findings()).toEqual([]);

  await world.order('Campaign', 'Private', 'Caller');
  expect(await world.findings()).toMatchObject([
    { rule: 'function-order', mod: 'Caller', line: 2, fix: 'Move Library above Caller.' },
  ]);
});

test('the fewest priorities change', () => {
  const list = fc.array(fc.tuple(fc.integer({ min: 0, max: 2 }), fc.integer({ min: 0, max: 4 })), { maxLength: 5 });
  holds(list, (pairs) => {
    const mods = pairs.map(([priority, back], at) => ({
      priority,
      rival: back === 0 ? -1 : Math.max(at - back, -1),
      cost: (value) => Number(value !== priority),
      landmarks: [],
    }));
    const fits = (values, at) => values[at] >= (values[at - 1] ?? -9) && values[at] !== values[mods[at].rival];
    const fewest = (values) => {
      const at = values.length;
      if (at === mods.length) return 0;
      const tries = Array.from({ length: 11 }, (_, step) => [...values, step - 4]).filter((next) => fits(next, at));
      return Math.min(...tries.map((next) => mods[at].cost(next[at]) + fewest(next)));
    };
    const values = assignPriorities(mods);
    expect(values.every((_, at) => fits(values, at))).toBe(true);
    expect(values.filter((value, at) => value !== mods[at].priority).length).toBe(fewest([]));
  });
});

test.each([
  ['{\n\t"Name": "A"\n}', '{\n\t"LoadPriority": 7,\n\t"Name": "A"\n}'],
  ['{"Name":"\xe9","LoadPriority":"1","LoadPriority":2}', '{"Name":"\xe9","LoadPriority":7,"LoadPriority":2}'],
  ['{"Name":"\xc3\xa9","LoadPriority":-1}', '{"Name":"\xc3\xa9","LoadPriority":7}'],
])('only the priority of %j is touched', (before, after) => {
  expect(withPriority(Buffer.from(before, 'latin1'), 7).toString('latin1')).toBe(after);
});

test('damaged manifests give a value or a reason', () => {
  const Scripts = [{ Path: 'a.nut', RunOn: 'UI', UICallback: { Before: 'A' } }];
  survivesDamage(Buffer.from(modJson('A', { Scripts, InitScript: 'i.nut', Localisation: ['a'] })), readManifest);
  survivesDamage(Buffer.from('{"Preload":{"a.rpak":true},"Aliases":{"b":"c"},"d.rpak":"mp_.*"}'), readPakList);
});

test.each([
  ['old', { Other: false }, { Other: false, On: true, Off: false }],
  [
    'new',
    { Version: 1, Other: { 2: false }, On: { '0.9': false } },
    { Version: 1, Other: { 2: false }, On: { '0.9': false, '1.0.0': true }, Off: { '1.0.0': false } },
  ],
])('enabledmods.json keeps its %s form, and what is not ours', async (form, before, after) => {
  const world = await northstarWorld({ 'enabledmods.json': JSON.stringify(before) });
  const file = world.inProfile('enabledmods.json');
  const read = () => JSON.parse(readFileSync(file, 'utf8'));
  const untouched = snapshot(world.dir);
  await world.add(['On'], ['Off']);
  await world.disable('Off');
  await world.deploy();
  expect(read()).toEqual(after);
  await world.purge();
  expect(snapshot(world.dir)).toEqual(untouched);

  await world.deploy();
  const off = form === 'old' ? false : { ...after.On, '1.0.0': false };
  writeFileSync(file, JSON.stringify({ ...after, On: off, Later: off }));
  expect((await world.status()).drift).toMatchObject([{ kind: 'order', message: expect.stringContaining('On') }]);
  await world.purge();
  expect(read()).toEqual({ ...before, Later: off });
});

test('core mods, second copies and other profiles', async () => {
  const world = await northstarWorld({
    'enabledmods.json': '{"Northstar.Custom": false}',
    'packages/Team-Twin-1.0.0/mods/x/mod.json': modJson('Twin'),
    'packages/not a package/mods/x/mod.json': modJson('Northstar.Extra'),
  });
  const surveyed = async () => (await world.deploy()).findings.map(({ rule }) => rule);
  await world.add(['Twin'], ['Northstar.Extra'], ['Northstar.Client', { LoadPriority: 0 }]);
  expect(await surveyed()).toEqual(['second-copy', 'folder-skipped', 'core-disabled']);
  await expect(world.disable('Northstar.Client')).rejects.toThrow('part of Northstar');
  await world.call('profiles.create', { name: 'Bare', empty: true });
  await world.call('profiles.use', { name: 'Bare' });
  expect((await world.mods()).flatMap(({ name, enabled }) => (enabled ? name : []))).toEqual(['Northstar.Client']);
  await world.call('profiles.use', { name: 'Default' });
  await world.disable('Northstar.Extra', 'Twin');
  writeFileSync(world.inProfile('enabledmods.json'), 'null');
  expect(await surveyed()).toEqual(['folder-skipped', 'switches-broken']);

  const use = (profile) => world.call('games.configure', { options: { profile } });
  for (const name of ['VPK', '../x']) await expect(use(name)).rejects.toThrow(/cannot be/);
  await use('My Profile');
  await world.enable('Twin');
  expect(await surveyed()).toEqual(['core-missing']);
  expect(loadedMods(world.dir, 'My Profile').map((mod) => mod.Name)).toEqual(['Twin']);
  expect(existsSync(join(world.dir, 'R2Northstar/mods/Twin'))).toBe(false);
});
