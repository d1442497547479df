import { expect, test } from 'vitest';
import { folderWorld } from '../../support/folder-mods.ts';
import { mounted, setUp } from '../../support/games/minty.ts';
import { makeWrap } from '../../support/wrap.ts';

test('text that would be misread is reported, and a wrap beats what was left beside it', async () => {
  const world = await folderWorld('minty', setUp);
  const legacy = makeWrap({ 'c.txt': 'c' }, { name: 'Old_' });
  legacy[legacy.indexOf('Old_') + 3] = 0xe9;
  await world.install(world.file('Old.wrap', legacy));
  await world.add({
    Bad: {
      'wrap.json': Buffer.from('{"name": "Caf\xe9"}', 'latin1'),
      'a.minty': 'Size\n\t\tX: 1',
      'b.minty': '\ufeffSize: 1',
      'good.minty': 'Size\n\tX: 1',
    },
    Done: { 'wrap.json': '{}', 'x.txt': 'x', 'Done.wrap': makeWrap({ 'x.txt': 'x', 'y.txt': 'y' }, { name: 'Built' }) },
  });
  expect((await world.problems()).filter((it) => !it.includes('meta-missing'))).toEqual([
    'Café: warning asset-misread a.minty:2',
    'Café: warning asset-misread b.minty:1',
    'Café: warning encoding-guessed wrap.json:1',
    'Oldé: warning encoding-guessed Old.wrap:',
  ]);
  await world.deploy();
  expect(mounted(world.dir).map(({ name }) => name)).toContain('Built');
});
