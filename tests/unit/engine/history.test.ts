import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Database, libraryFile } from '../../../main/store/database.ts';
import { loadOrder } from '../../support/bg3.ts';
import { snapshot } from '../../support/folders.ts';
import { bg3World } from '../../support/world.ts';

const spell = (name, field) => ({
  name,
  files: { [`Public/${name}/Stats/Generated/Data/S.txt`]: `new entry "S"\ndata "X" "${field}"` },
});

describe('history', () => {
  test('undo walks back through every kind of step', async () => {
    const world = await bg3World();
    const state = async () => [
      await world.call('mods.list'),
      await world.conflicts(),
      await world.call('profiles.list'),
    ];
    const steps = [
      () => world.add(spell('A', 1), spell('B', 2)),
      () => world.order('B'),
      async () =>
        world.call('conflicts.resolve', {
          conflict: (await world.conflicts())[0].id,
          resolution: { mode: 'use', mod: 'B' },
        }),
      () => world.add({ ...spell('A', 3), version: '2' }),
      () => world.call('profiles.create', { name: 'Other', empty: true }),
      () => world.disable('A'),
      () => world.call('mods.remove', { mods: ['B'] }),
    ];
    const states = [];
    for (const step of steps) {
      states.push(await state());
      await step();
    }
    expect((await world.call('history.list')).entries.map(({ label }) => label)).toEqual([
      'Removed B',
      'Disabled A',
      'Made the profile Other',
      'Installed A',
      'Resolved S',
      'Moved B to the top',
      'Installed A and B',
    ]);
    for (const before of states.toReversed()) {
      await world.call('history.undo');
      expect(await state()).toEqual(before);
    }
    await expect(world.call('history.undo')).rejects.toThrow('nothing to undo');
  });

  test('goes back to the bytes of a deploy that worked, and forward again', async () => {
    const world = await bg3World();
    await world.add('A', 'B');
    await world.deploy();
    const worked = snapshot(world.userDir);
    await world.add({ name: 'A', version: '2' }, 'C');
    await world.call('mods.remove', { mods: ['B'] });
    await world.deploy();
    const broken = snapshot(world.userDir);
    const [last] = (await world.call('history.list')).entries;

    expect(world.cli('undo', 'bg3').status).toBe(0);
    expect([snapshot(world.userDir), await world.names()]).toEqual([worked, ['A', 'B']]);
    await world.call('history.undo', { to: last.id });
    expect(snapshot(world.userDir)).toEqual(broken);
  });

  test.each([false, true])(
    'going back to a link links again, with what the folder holds now (cleaned: %s)',
    async (cleans) => {
      const world = await bg3World();
      const source = world.source({ name: 'M', files: { 'Public/M/a.txt': 'first' } });
      await world.link(source);
      const [linked] = (await world.call('history.list')).entries;
      writeFileSync(join(source, 'Public/M/a.txt'), 'second');
      await world.deploy();
      await world.call('mods.remove', { mods: ['M'] });
      if (cleans) await world.call('store.clean');
      writeFileSync(join(source, 'Public/M/a.txt'), 'third');

      expect(world.cli.json('undo', 'bg3', '--to', String(linked.id)).lost).toEqual([]);
      expect(await world.mods()).toMatchObject([{ name: 'M', kind: 'linked', source, enabled: true }]);
      await world.deploy();
      expect(String(world.deployedPak('M.pak')['Public/M/a.txt'])).toBe('third');
    },
  );

  test('says which mods cleaning has put out of reach', async () => {
    const world = await bg3World();
    await world.add('A');
    await world.call('mods.remove', { mods: ['A'] });
    await world.call('store.clean');
    expect([(await world.call('history.undo')).lost, await world.mods()]).toEqual([['A.pak'], []]);
  });

  test('a cleaning that is refused puts nothing out of reach', async () => {
    const world = await bg3World();
    await world.add('A');
    await world.call('mods.remove', { mods: ['A'] });
    const db = new Database(libraryFile(world.home));
    onTestFinished(() => db.close());
    db.run(`INSERT INTO journals VALUES ('bg3', '{}')`);
    await expect(world.call('store.clean')).rejects.toThrow('A deploy is unfinished');
    db.run('DELETE FROM journals');
    expect([(await world.call('history.undo')).lost, await world.names()]).toEqual([[], ['A']]);
  });
});

describe('profiles', () => {
  test('an export gives the same bytes elsewhere, and an import names what is missing or different', async () => {
    const [here, there] = [await bg3World(), await bg3World()];
    await here.add(spell('A', 1), spell('B', 2), 'C', 'Off');
    await here.order('C');
    await here.disable('Off');
    await here.call('conflicts.resolve', {
      conflict: (await here.conflicts())[0].id,
      resolution: { mode: 'use', mod: 'A' },
    });
    await here.deploy();
    const file = join(here.root, 'mine.json');
    await here.call('profiles.export', { file });
    writeFileSync(file, `\ufeff${readFileSync(file, 'utf8')}`, 'utf16le');

    await there.add('Extra', spell('B', 9), spell('A', 1));
    expect(await there.call('profiles.import', { file })).toMatchObject({
      name: 'Default 2',
      missing: [{ name: 'C' }],
      different: [{ name: 'B' }],
    });
    await there.add('C', spell('B', 2));
    expect(await there.call('profiles.import', { file, name: 'Friend' })).toEqual({
      name: 'Friend',
      missing: [],
      different: [],
    });
    await there.deploy();
    expect(snapshot(there.userDir)).toEqual(snapshot(here.userDir));
    expect(there.deployedPaks()).toContain('ModwrightPatch.pak');

    await expect(there.call('profiles.import', { file: there.file('other.json', '[]') })).rejects.toThrow(
      'not a Modwright profile',
    );
  });

  test('are compared by what is on, what moved and what was chosen', async () => {
    const world = await bg3World();
    const [a, , , d, e] = (await world.add(spell('A', 1), spell('B', 2), 'C', 'D', 'E')).mods.map(({ id }) => id);
    await world.call('profiles.create', { name: 'Copy' });
    await world.order('D');
    await world.disable('E');
    const [{ id }] = await world.conflicts();
    await world.call('conflicts.resolve', { conflict: id, resolution: { mode: 'use', mod: a } });
    expect(await world.call('profiles.compare', { a: 'Default', b: 'copy' })).toEqual({
      onlyInA: [],
      onlyInB: [e],
      moved: [d],
      choices: [id],
    });
  });
});

test('separators keep their place as mods come, move and go, and a note outlives an update', async () => {
  const world = await bg3World();
  const outline = () =>
    world
      .cli('list', 'bg3')
      .stdout.match(/-- \w+ --|(?<=\] {2})\w/g)
      .join(' ');
  await world.add('A', 'B', 'C');
  await world.call('separators.save', { name: 'Mid', index: 2 });
  await world.call('separators.save', { name: 'End' });
  await world.call('mods.annotate', { mod: 'B', note: 'keep' });
  await world.add('D', { name: 'B', version: '2' });
  await world.call('mods.remove', { mods: ['A'] });
  expect(outline()).toBe('B -- Mid -- C -- End -- D');
  await world.order('D');
  expect(outline()).toBe('D -- Mid -- B -- End -- C');
  expect((await world.mods())[1].note).toBe('keep');
  await world.deploy();
  expect(await world.call('mods.folder', { mod: 'B' })).toEqual({ path: join(world.modsDir, 'B.pak') });
});

test('bisect names any culprit in log2(n) launches, never parts a mod from its needs, and restores the profile', async () => {
  const world = await bg3World();
  const names = [...'ABCDEFG'];
  await world.add(...names.map((name) => ({ name, needs: name === 'B' ? [{ name: 'F' }] : [] })), 'Off');
  await world.disable('Off');
  await world.deploy();
  const [before, mods] = [snapshot(world.userDir), await world.mods()];

  for (const culprit of [...names, null]) {
    let { bisect } = await world.call('bisect.start');
    await expect(world.disable('A')).rejects.toThrow('Finish or stop it first');
    while (!bisect.done) {
      const loaded = loadOrder(world.userDir);
      expect(loaded.includes('B') && !loaded.includes('F')).toBe(false);
      ({ bisect } = await world.call('bisect.answer', { stillHappens: culprit === null || loaded.includes(culprit) }));
    }
    expect([mods.find(({ id }) => id === bisect.culprit)?.name ?? null, bisect.step]).toEqual([culprit, 3]);
    expect([snapshot(world.userDir), await world.mods()]).toEqual([before, mods]);
  }
  expect(world.cli('bisect', 'bg3').stdout).toContain('Does it still happen?');
  await expect(world.link(world.source({ name: 'Late' }))).rejects.toThrow('Finish or stop it first');
  await expect(world.add('Late')).rejects.toThrow('Finish or stop it first');
  world.cli('bisect', 'bg3', 'stop');
  expect(snapshot(world.userDir)).toEqual(before);
});

test('a failure is in the log', async () => {
  const world = await bg3World();
  await world.disable('Nobody').catch(() => undefined);
  expect((await world.call('log.read')).text).toContain('mods.setEnabled failed: There is no mod "Nobody"');
});
