import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readLoca } from '../../../main/formats/loca/loca.ts';
import { readLsf } from '../../../main/formats/lsf/read.ts';
import { writeLsf } from '../../../main/formats/lsf/write.ts';
import { readLsx } from '../../../main/formats/lsx/read.ts';
import { makePak, makeZip } from '../../support/archives.ts';
import { loadOrder, lsx, node, uuidOf } from '../../support/bg3.ts';
import { writeFiles } from '../../support/folders.ts';
import { progressionNode, progressionRows } from '../../support/sorcerer.ts';
import { bg3World } from '../../support/world.ts';

const ROW = uuidOf('row');
const MERGE = { mode: 'merge', picks: {} };
const PATCH = 'ModwrightPatch.pak';
const stats = (name, text, file = 'Data/Spells.txt') => ({
  name,
  files: { [`Public/${name}/Stats/Generated/${file}`]: text },
});
const entry = (fields, using) =>
  [
    'new entry "Bolt"',
    'type "SpellData"',
    ...(using ? [`using "${using}"`] : []),
    ...Object.entries(fields).map(([name, value]) => `data "${name}" "${value}"`),
  ].join('\n');
const level = (name, fields) => ({
  name,
  files: {
    [`Public/${name}/Progressions/Progressions.lsx`]: lsx('Progressions', [
      progressionNode({ UUID: ROW, Name: 'Bard', Level: 3, ...fields }),
    ]),
  },
});

async function world(base, ...mods) {
  const made = await bg3World();
  if (base) writeFiles(made.dir, { 'Data/Shared.pak': makePak(base.files) });
  await made.add(...mods);
  const only = async () => {
    const conflicts = await made.conflicts();
    expect(conflicts).toHaveLength(1);
    return conflicts[0];
  };
  return {
    ...made,
    only,
    open: async () => made.call('conflicts.open', { conflict: (await only()).id }),
    resolve: async (resolution) => made.call('conflicts.resolve', { conflict: (await only()).id, resolution }),
    mergeAll: () => made.call('conflicts.mergeAll'),
    async patch() {
      await made.deploy();
      return made.deployedPaks().includes(PATCH) ? made.deployedPak(PATCH) : null;
    },
    async patched(ending) {
      return Object.entries(await this.patch()).find(([path]) => path.endsWith(ending))[1];
    },
  };
}

describe('what is no conflict', () => {
  const table = (item, merges) =>
    `new treasuretable "Chest"\n${merges ? 'CanMerge 1\n' : ''}new subtable "1,1"\nobject category "I_${item}",1`;
  const list = (name) => ({
    name,
    files: {
      [`Public/${name}/Lists/L.lsx`]: lsx('SpellLists', [
        node('SpellList', { UUID: uuidOf(name), MergedInto: ROW, Spells: name }),
      ]),
    },
  });

  test.each([
    ['lists merged into one', [list('A'), list('B')]],
    [
      'tables that can merge',
      [stats('A', table('a', true), 'TreasureTable.txt'), stats('B', table('b', true), 'TreasureTable.txt')],
    ],
    [
      'patches of different fields',
      [stats('A', entry({ X: 1, Z: 1 }, 'Bolt')), stats('B', entry({ Y: 2, Z: 1 }, 'Bolt'))],
    ],
    ["a patch of another mod's entry", [stats('A', entry({ X: 1 })), stats('B', entry({ X: 2 }, 'Bolt'))]],
  ])('%s', async (_, mods) => {
    expect(await (await world(null, ...mods)).conflicts()).toEqual([]);
  });

  test('the same row, spelt otherwise, in text and in a binary', async () => {
    const template = (flag, scale) =>
      lsx(
        'Templates',
        [node('GameObjects', { MapKey: ROW, On: ['bool', flag], Scale: ['float', scale] })],
        'Templates',
      );
    const binary = writeLsf(readLsx(Buffer.from(template('1', '0.80'))));
    const { only } = await world(
      null,
      { name: 'A', files: { 'Public/A/RootTemplates/a.lsx': template('True', '.8') } },
      { name: 'B', files: { 'Public/B/RootTemplates/b.lsf': binary } },
    );
    expect(await only()).toMatchObject({ kind: 'root-template', state: 'identical' });
  });

  test('a table that replaces loses what others appended, and a merge brings it back', async () => {
    const file = 'TreasureTable.txt';
    const made = await world(
      stats('Shared', table('base'), file),
      stats('A', table('a', true), file),
      stats('B', table('b'), file),
    );
    await made.mergeAll();
    expect(String(await made.patched(file)).match(/I_\w+|CanMerge/g)).toEqual(['I_b', 'I_a']);
  });
});

describe('resolving', () => {
  const disagreeing = () =>
    world(
      stats('Shared', entry({ Damage: 1, Range: 1, Cost: 1 }, 'Parent')),
      stats('A', entry({ Damage: 2, Range: 2 }, 'Bolt')),
      stats('B', entry({ Damage: 3, Range: 1, Cost: 3 }, 'Parent')),
    );

  test('merging all leaves a disagreement alone; by hand it takes the later value, until a field is picked', async () => {
    const made = await disagreeing();
    expect((await made.open()).summary).toBe("As things stand, B wins and you lose A's changes to Damage and Range.");
    const reason = expect.stringContaining('The mods disagree on Damage');
    expect(await made.mergeAll()).toMatchObject({ merged: [], partly: [], conflicts: [{ state: 'open', reason }] });
    expect(await made.patch()).toBeNull();
    await made.resolve(MERGE);
    expect(await made.only()).toMatchObject({ state: 'partly', resolved: false, reason, unsafe: false });
    expect(String(await made.patched('.txt')).trim()).toBe(entry({ Damage: 3, Range: 2 }, 'Bolt'));

    await made.resolve({ mode: 'merge', picks: { Damage: 'A', Cost: null } });
    expect(await made.only()).toMatchObject({ state: 'resolved', resolution: { picks: { Damage: uuidOf('A') } } });
    expect(String(await made.patched('.txt')).trim()).toBe(entry({ Damage: 2, Range: 2, Cost: 1 }, 'Bolt'));
    await expect(made.resolve({ mode: 'merge', picks: { Typo: 'A' } })).rejects.toThrow('There is no field "Typo"');
  });

  test('using the loser needs a patch, using the winner none, and every choice can be taken back', async () => {
    const made = await disagreeing();
    await made.resolve({ mode: 'use', mod: 'A' });
    expect(String(await made.patched('.txt')).trim()).toBe(entry({ Damage: 2, Range: 2, Cost: 1 }, 'Bolt'));
    expect(loadOrder(made.userDir)).toEqual(['GustavX', 'A', 'B', 'ModwrightPatch']);
    await made.resolve({ mode: 'use', mod: 'B' });
    expect([await made.patch(), (await made.only()).resolved]).toEqual([null, true]);
    await made.resolve(null);
    expect(await made.only()).toMatchObject({ state: 'open', resolution: null });
    expect(loadOrder(made.userDir)).toEqual(['GustavX', 'A', 'B']);
  });

  test('the patch follows a reorder, an update and a toggle, and goes when nothing needs it', async () => {
    const made = await world(
      level('Shared', { Boosts: 'P', Hp: 1 }),
      level('A', { Boosts: 'P;A', Hp: 2 }),
      level('B', { Boosts: 'P;B', Hp: 3 }),
    );
    const row = async () => progressionRows(await made.patch())[ROW];
    await made.resolve(MERGE);
    expect(await row()).toMatchObject({ Boosts: 'P;A;B', Hp: '3' });
    await made.order('B');
    expect((await made.status()).stale).toEqual(['modwright-patch']);
    expect(await row()).toMatchObject({ Boosts: 'P;B;A', Hp: '2' });

    await made.add(level('A', { Boosts: 'P;New', Hp: 1 }));
    expect(await row()).toMatchObject({ Boosts: 'P;B;New', Hp: '3' });
    expect(await made.only()).toMatchObject({ state: 'resolved', stale: true });
    await made.mergeAll();
    expect((await made.only()).stale).toBe(false);

    await made.disable('A');
    expect(await made.patch()).toBeNull();
    await made.enable('A');
    expect(await row()).toMatchObject({ Boosts: 'P;B;New' });
  });

  test('an acceptance lapses when another mod comes to win', async () => {
    const made = await world(null, level('A', { Hp: 2 }), level('B', { Hp: 3 }));
    await made.resolve({ mode: 'accept' });
    expect((await made.mods())[0].conflicts.total).toBe(0);
    await made.order('B');
    expect(await made.only()).toMatchObject({ state: 'open', stale: true });
  });

  test('reordering is offered unless it would misplace a dependency', async () => {
    const made = await world(
      null,
      level('A', { Hp: 1 }),
      'X',
      { ...level('B', { Hp: 2 }), needs: [{ name: 'A' }] },
      level('C', { Hp: 3 }),
      'Y',
    );
    const { conflict, options } = await made.open();
    expect(options.reorder).toEqual([{ mod: uuidOf('B'), sideEffects: 0 }]);
    const { before } = await made.call('conflicts.prefer', { conflict: conflict.id, mod: 'B' });
    expect(await made.names()).toEqual(['A', 'X', 'C', 'B', 'Y']);
    await made.order(...before);
    expect((await made.only()).winner).toBe(uuidOf('C'));
  });

  test('choices belong to a profile', async () => {
    const made = await disagreeing();
    await made.resolve(MERGE);
    await made.call('profiles.create', { name: 'Copy' });
    await made.call('conflicts.reset');
    expect(await made.patch()).toBeNull();
    await made.call('profiles.use', { name: 'Copy' });
    expect(await made.patch()).not.toBeNull();
  });

  test('an exported patch installs as a mod of its own, which needs its sources', async () => {
    const made = await disagreeing();
    await made.resolve(MERGE);
    const { files } = await made.call('patch.export', { path: join(made.root, 'Bolt Fix.pak') });
    const [mod] = (await made.install(...files)).mods;
    expect(mod).toMatchObject({ name: 'Bolt Fix', needs: [{ name: 'A' }, { name: 'B' }] });
    await made.call('conflicts.reset');
    await expect(made.call('patch.export', { path: made.root })).rejects.toThrow('no patch to export');
  });

  test('the Compatibility Framework heals subclasses and nothing else', async () => {
    const framework = { name: 'Framework', uuid: '67fbbd53-7c7d-4cfa-9409-6d737b4d92a9' };
    const made = await world(
      null,
      level('A', { SubClasses: [uuidOf('a')] }),
      level('B', { SubClasses: [uuidOf('b')] }),
      framework,
    );
    expect(await made.only()).toMatchObject({ state: 'healed', resolved: true });
    await made.add(level('B', { SubClasses: [uuidOf('b')], Boosts: 'AC(1)' }));
    expect(await made.only()).toMatchObject({
      state: 'open',
      healing: expect.stringContaining('does not mend the other'),
    });
    await made.disable('Framework');
    expect((await made.only()).healing).toBeNull();
  });
});

describe('each kind reaches the patch in the form that the game reads', () => {
  test('templates, with their nested nodes', async () => {
    const template = (name, icon, tags, position) => ({
      name,
      files: {
        [`Public/${name}/RootTemplates/_merged.lsx`]: lsx(
          'Templates',
          [
            node('GameObjects', { MapKey: ROW, Icon: icon }, [
              node(
                'Tags',
                {},
                tags.map((tag) => node('Tag', { Object: ['guid', uuidOf(tag)] })),
              ),
              node('Transform', { Position: ['fvec3', position] }),
            ]),
          ],
          'Templates',
        ),
      },
    });
    const made = await world(
      template('Shared', 'old', ['base'], '0 0 0'),
      template('A', 'new', ['base', 'a'], '1 2 3'),
      template('B', 'old', ['base', 'b'], '0 0 0'),
    );
    await made.mergeAll();
    const [merged] = readLsf(await made.patched('ModwrightPatch/RootTemplates/_merged.lsf')).regions[0].root.children;
    const values = (it) => [...it.attributes.map(({ value }) => value), ...it.children.flatMap(values)];
    expect(values(merged)).toEqual(['new', ROW, uuidOf('base'), uuidOf('a'), uuidOf('b'), '1 2 3']);
  });

  test('passive lists with commas, whichever way the mods wrote them', async () => {
    const list = (name, Passives) => ({
      name,
      files: {
        [`Public/${name}/Lists/PassiveLists.lsx`]: lsx('PassiveLists', [node('PassiveList', { UUID: ROW, Passives })]),
      },
    });
    const made = await world(list('Shared', 'P, Q'), list('A', 'P;Q;A'), list('B', 'Q,B'));
    await made.mergeAll();
    expect(String(await made.patched('PassiveLists.lsx'))).toContain('value="Q,A,B"');
  });

  test('equipment, group by group', async () => {
    const kit = (name, ...items) =>
      stats(
        name,
        `new equipment "Kit"\nadd initialweaponset "Melee"\n${items.map((item) => `add equipmentgroup\nadd equipment entry "${item}"\n`).join('')}`,
        'Equipment.txt',
      );
    const made = await world(kit('Shared', 'Potion'), kit('A', 'Potion', 'Potion'), kit('B', 'Potion', 'Sword'));
    await made.mergeAll();
    expect(String(await made.patched('Equipment.txt'))).toBe(
      Object.values(kit('X', 'Potion', 'Potion', 'Sword').files)[0],
    );
  });

  test('texts, with a version above both', async () => {
    const text = (name, version) => ({
      name,
      files: {
        [`Mods/${name}/Localization/English/e.xml`]: `<contentList><content contentuid="h1" version="${version}">${name}</content></contentList>`,
      },
    });
    const made = await world(null, text('A', 2), text('B', 5));
    await made.resolve({ mode: 'use', mod: 'A' });
    expect(readLoca(await made.patched('English/ModwrightPatch.loca'))).toEqual([
      { handle: 'h1', version: 6, text: 'A' },
    ]);
  });

  test('a whole file is shown as a diff, and wins by priority', async () => {
    const file = (name, text) => ({ name, files: { 'Public/Game/GUI/page.xaml': text } });
    const made = await world(null, file('A', 'one\r\ntwo\r\n'), file('B', 'one\n2\n'));
    const { view, options } = await made.open();
    expect(view.diffs[0].hunks[0].map(({ sign, text }) => sign + text)).toEqual([' one', '-two', '+2']);
    expect(options.merge).toBe(false);
    await made.resolve({ mode: 'use', mod: 'A' });
    expect(String(await made.patched('page.xaml'))).toBe('one\r\ntwo\r\n');
    expect(readFileSync(join(made.modsDir, PATCH))[21]).toBe(1);
  });

  test('no patch is promised against a loose file', async () => {
    const made = await world(null, { name: 'A', files: { 'Generated/Public/x.gr2': Buffer.of(0, 1) } });
    await made.install(made.file('Loose.zip', makeZip({ 'Generated/Public/x.gr2': Buffer.of(0, 2) })));
    expect(await made.open()).toMatchObject({ view: { type: 'binary' }, options: { use: [], reorder: [] } });
    await expect(made.resolve({ mode: 'use', mod: 'A' })).rejects.toThrow('No patch can settle');
  });
});

describe("the game's data", () => {
  const baseValue = async (made) =>
    (await made.open()).view.fields.find((field) => field.name === 'Hp').lines[0].base.text;

  test('is cached until the game updates, when the later module and the higher pak count', async () => {
    const made = await world(level('Shared', { Hp: 1 }), level('A', { Hp: 2 }), level('B', { Hp: 3 }));
    const pak = join(made.dir, 'Data', 'Shared.pak');
    utimesSync(pak, 5, 5);
    expect(await baseValue(made)).toBe('1');
    const original = readFileSync(pak);
    writeFileSync(pak, Buffer.alloc(statSync(pak).size));
    utimesSync(pak, 5, 5);
    expect(await baseValue(made)).toBe('1');

    writeFiles(made.dir, {
      'Data/Shared.pak': original,
      'Data/GustavX.pak': makePak({ ...level('GustavX', { Hp: 8 }).files, ...level('HonourX', { Hp: 99 }).files }),
      'Data/A_Hotfix.pak': makePak(level('GustavX', { Hp: 9 }).files, { priority: 10 }),
    });
    expect(await baseValue(made)).toBe('9');
  });

  test('can be missing or damaged, and the user is told', async () => {
    const made = await world(
      level('Shared', { Hp: 1 }),
      level('A', { Hp: 2, Boosts: `x`, Selectors: `AddSpells(${ROW})` }),
      level('B', { Hp: 3 }),
    );
    const pak = join(made.dir, 'Data', 'Shared.pak');
    writeFileSync(pak, readFileSync(pak).subarray(0, 60));
    expect((await made.call('problems.list')).findings).toContainEqual(
      expect.objectContaining({ rule: 'base-unreadable', file: pak }),
    );
    rmSync(pak);
    expect(await made.open()).toMatchObject({
      view: { base: 'unknown' },
      notes: expect.arrayContaining([expect.stringContaining('was not found')]),
    });
  });
});
