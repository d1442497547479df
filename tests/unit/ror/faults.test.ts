import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWorld } from '../../support/folder-mods.ts';
import { manifest, menu, setUp, source } from '../../support/games/ror.ts';

test('slips in names and unknown code pages are reported, and folders are named in ASCII', async () => {
  const world = await folderWorld('ror', setUp);
  await world.add({
    Good: source('Épée'),
    Bad: {
      'Description.json': manifest('Bad'),
      'Menus/A.json': Buffer.from(menu({ Type: 'label', Wieght: 1, Text: 'caf\xe9' }), 'latin1'),
      'Texture/a.png': '',
    },
  });
  expect(await world.problems()).toEqual([
    'Bad: warning encoding-guessed Menus/A.json:5',
    'Bad: warning folder-misspelt Texture/a.png:',
    'Bad: warning key-misspelt Menus/A.json:4',
  ]);
  // In Shift JIS, the second byte of this letter is a backslash.
  const japanese = { 'Description.json': Buffer.from('{"name": "\x95\x5c"}', 'latin1') };
  await expect(world.add({ Japanese: japanese })).rejects.toThrow('not UTF-8');

  await world.deploy();
  expect(readdirSync(world.dir)).toContainEqual(expect.stringMatching(/^Epee_\w+$/));
});
