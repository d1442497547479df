import { describe, expect, test } from 'vitest';
import { makePak } from '../../support/archives.ts';
import { lsx, node, uuidOf } from '../../support/bg3.ts';
import { writeFiles } from '../../support/folders.ts';
import { progressionNode, progressionRows } from '../../support/sorcerer.ts';
import { bg3World } from '../../support/world.ts';

const [TABLE, SUB_TABLE] = [uuidOf('table'), uuidOf('subclass table')];
const subclasses = (...names) => ({ SubClasses: names.map(uuidOf) });

/** `rows` has the fields for each level. */
const levels = (name, rows, table = TABLE) => ({
  [`Public/${name}/Progressions/${table}.lsx`]: lsx(
    'Progressions',
    Object.entries(rows).map(([Level, fields]) =>
      progressionNode({ UUID: uuidOf(table + Level), TableUUID: table, Name: 'Bard', Level, ...fields }),
    ),
  ),
});

const entry = (name, fields, using) =>
  [`new entry "${name}"`, 'type "SpellData"', ...(using ? [`using "${using}"`] : [])]
    .concat(Object.entries(fields).map(([field, value]) => `data "${field}" "${value}"`))
    .join('\n');
const stats = (name, ...entries) => ({ [`Public/${name}/Stats/Generated/Data/S.txt`]: entries.join('\n') });
const bolt = (name, fields, using?) => stats(name, entry('Bolt', fields, using));

/** A mod is its files, or `{files, needs}`. */
async function world(base, mods) {
  const made = await bg3World();
  if (base) writeFiles(made.dir, { 'Data/Shared.pak': makePak(base) });
  await made.add(...Object.entries(mods).map(([name, it]) => (it.files ? { name, ...it } : { name, files: it })));
  return {
    ...made,
    reasons: async () => (await made.call('conflicts.mergeAll')).conflicts.map(({ reason }) => reason),
    async patch() {
      await made.deploy();
      return made.deployedPaks().includes('ModwrightPatch.pak') ? made.deployedPak('ModwrightPatch.pak') : null;
    },
  };
}

describe('one click leaves the game as it is', () => {
  const classes = {
    'Public/Shared/ClassDescriptions/ClassDescriptions.lsx': lsx('ClassDescriptions', [
      node('ClassDescription', { UUID: uuidOf('Bard'), Name: 'Bard', ProgressionTableUUID: TABLE }),
      node('ClassDescription', {
        UUID: uuidOf('Lore'),
        Name: 'Lore',
        ProgressionTableUUID: SUB_TABLE,
        ParentGuid: uuidOf('Bard'),
      }),
    ]),
  };
  test.each([
    [
      'another level of the class is disputed',
      levels('Shared', { 1: { Hp: 1 }, 2: { Boosts: 'P' } }),
      {
        A: levels('A', { 1: { Hp: 2 }, 2: { Boosts: 'P;A' } }),
        B: levels('B', { 1: { Hp: 3 }, 2: { Boosts: 'P;B' } }),
      },
      'It belongs with Bard, level 1',
    ],
    [
      "a subclass's class is disputed",
      { ...classes, ...levels('Shared', { 1: { Hp: 1 } }), ...levels('Shared', { 3: { Boosts: 'P' } }, SUB_TABLE) },
      {
        A: { ...levels('A', { 1: { Hp: 2 } }), ...levels('A', { 3: { Boosts: 'P;A' } }, SUB_TABLE) },
        B: { ...levels('B', { 1: { Hp: 3 } }), ...levels('B', { 3: { Boosts: 'P;B' } }, SUB_TABLE) },
      },
      'It belongs with Bard, level 1',
    ],
    [
      'two mods replace one item',
      levels('Shared', { 1: { Boosts: 'Slots(2)' } }),
      { A: levels('A', { 1: { Boosts: 'Points(4)' } }), B: levels('B', { 1: { Boosts: 'Slots(3)' } }) },
      'The mods disagree on Boosts',
    ],
    [
      'a mod has moved the choice of a subclass',
      levels('Shared', { 1: subclasses('x'), 3: { Boosts: 'P' } }),
      {
        A: levels('A', { 3: { Boosts: 'P', ...subclasses('x') } }),
        B: levels('B', { 3: { Boosts: 'P;B' } }),
      },
      'would choose its subclass twice, here and at level 1',
    ],
    [
      'a mod takes away what it may give back in a disputed record',
      stats('Shared', entry('Bolt', { SpellFlags: 'P;Q' }), entry('Zap', { Damage: 1 })),
      {
        A: stats('A', entry('Bolt', { SpellFlags: 'P' }), entry('Zap', { Damage: 2 })),
        B: stats('B', entry('Bolt', { SpellFlags: 'P;Q;B' }), entry('Zap', { Damage: 3 })),
      },
      'It takes things away that Zap may make up for',
    ],
    [
      "the game's own version is not known",
      null,
      { A: levels('A', { 1: { Hp: 1 } }), B: levels('B', { 1: { Boosts: 'B' } }) },
      'nothing shows which mod changed what',
    ],
    [
      'a mod was made for an older game',
      bolt('Shared', { Damage: 1, Range: 1, Added: 1 }),
      { A: bolt('A', { Damage: 2, Range: 1 }), B: bolt('B', { Damage: 1, Range: 2, Added: 1 }) },
      'A seems made for an older game',
    ],
    [
      'the result would name what nothing defines',
      bolt('Shared', { Range: 1, ContainerSpells: 'Bolt' }),
      { A: bolt('A', { Range: 1, ContainerSpells: 'Bolt;Gone' }), B: bolt('B', { Range: 2, ContainerSpells: 'Bolt' }) },
      'would name Gone',
    ],
  ])('when %s', async (_, base, mods, reason) => {
    const made = await world(base, mods);
    expect(await made.reasons()).toContainEqual(expect.stringContaining(reason));
    expect(await made.patch()).toBeNull();
  });

  test('when an add-on overrides its parent, which is shown as meant and not counted', async () => {
    const made = await world(bolt('Shared', { Damage: 1, Range: 1 }), {
      A: bolt('A', { Damage: 2, Range: 1 }),
      B: { files: bolt('B', { Damage: 1, Range: 2 }), needs: [{ name: 'A' }] },
    });
    expect((await made.call('conflicts.mergeAll')).conflicts).toMatchObject([{ state: 'meant', resolved: true }]);
    expect([await made.patch(), (await made.mods())[0].conflicts.total]).toEqual([null, 0]);
  });
});

test('subclasses are united even where the rest is disputed, and the rest stays as it was', async () => {
  const made = await world(levels('Shared', { 1: { Hp: 1, Boosts: 'P', ...subclasses('x') } }), {
    A: levels('A', { 1: { Hp: 2, Boosts: 'P;A', ...subclasses('x', 'a') } }),
    B: levels('B', { 1: { Hp: 3, Boosts: 'P', ...subclasses('x', 'b') } }),
  });
  expect((await made.call('conflicts.mergeAll')).conflicts).toMatchObject([{ state: 'partly', unsafe: false }]);
  const [row] = Object.values(progressionRows(await made.patch()));
  expect(row).toMatchObject({ Hp: '3', Boosts: 'P' });
  expect(row.SubClasses.toSorted()).toEqual(subclasses('x', 'a', 'b').SubClasses.sort());
});

test("an untouched copy of the game's row is a conflict only when it wins", async () => {
  const made = await world(bolt('Shared', { Damage: 1 }), { A: bolt('A', { Damage: 1 }), B: bolt('B', { Damage: 2 }) });
  expect(await made.conflicts()).toEqual([]);
  await made.order('B');
  expect(await made.conflicts()).toMatchObject([{ state: 'open', winner: uuidOf('A') }]);
});

describe('a safe merge', () => {
  const merging = () =>
    world(bolt('Shared', { Damage: 1, Range: 1, Cost: 1 }), {
      A: bolt('A', { Damage: 2, Range: 1, Cost: 1 }),
      B: bolt('B', { Damage: 1, Range: 2, Cost: 1 }),
    });

  test('is shown by a dry run, which chooses nothing', async () => {
    const made = await merging();
    expect(made.cli('resolve', 'bg3', '--merge', '--dry-run').stdout).toMatch(/Damage: 1 → 2\nWould merge 1 conflict/);
    expect([await made.conflicts(), await made.patch()]).toMatchObject([[{ resolution: null }], null]);
  });

  test('amends the entry, with only the fields that were fought over', async () => {
    const made = await merging();
    await made.reasons();
    const [, text] = Object.entries(await made.patch()).find(([path]) => path.endsWith('.txt'));
    expect(String(text).trim()).toBe(entry('Bolt', { Damage: 2, Range: 2 }, 'Bolt'));
  });

  test('that an update makes unsafe stays in force, and is flagged until it is chosen again', async () => {
    const made = await merging();
    await made.reasons();
    await made.add(
      { name: 'B', files: bolt('B', { Damage: 3, Range: 2, Cost: 1 }) },
      { name: 'A', files: bolt('A', { Damage: 2, Range: 1, Cost: 2 }) },
    );
    await made.reasons();
    const [{ id, ...conflict }] = await made.conflicts();
    expect(conflict).toMatchObject({ unsafe: true, resolution: { mode: 'merge' } });
    expect(Object.values(await made.patch()).join()).toContain('data "Cost" "2"');
    const flags = async () => (await made.call('problems.list')).findings.filter(({ rule }) => rule === 'merge-unsafe');
    expect(await flags()).toHaveLength(1);

    await made.call('conflicts.resolve', { conflict: id, resolution: { mode: 'merge', picks: {} } });
    expect([await made.conflicts(), await flags()]).toMatchObject([[{ unsafe: false }], []]);
  });
});
