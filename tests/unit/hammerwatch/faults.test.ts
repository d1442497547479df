import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWorld } from '../../support/folder-mods.ts';
import { info, packed, setUp } from '../../support/games/hammerwatch.ts';

test('slips in data and scripts are reported, and a build beats what was left beside it', async () => {
  const world = await folderWorld('hammerwatch', setUp);
  const latin = (text) => Buffer.from(text, 'latin1');
  await world.add({
    Good: {
      'info.xml': info('Good'),
      'a.gui': '<gui>\n%include "gui/of_the_game.inc"\n%include "parts/row.inc"\n</gui>',
      'a.sval': latin('<dict><float name="a">1</int><!-- caf\xe9 --></dict>'),
      'good.as': 'namespace Good { int GetCount() { return 1; } void Run() { SetCount(GetCount()); a.GetCont(); } }',
    },
    Bad: {
      'info.xml': info('Bad', '<int name="version">2</int>'),
      'parts/row.inc': '',
      'b.unit': '<unit>\n<scene>\n</unit>',
      'b.lang': latin('<lang>\n<string name="a">caf\xe9</string></lang>'),
      'bad.as': '%include "parts/rwo.inc"\nnamespace Bad { void Refresh() {}\n[Hok] void Run() {\nRefersh(); } }',
    },
    Done: { 'info.xml': info('Done'), 'Done.bin': packed('Done', { 'x.txt': 'one', 'X.txt': 'two' }) },
    src: { 'info.xml': info('Épée') },
  });
  expect((await world.problems()).filter((it) => !it.includes('multiplayer'))).toEqual([
    'Bad: warning data-unparsable b.unit:3',
    'Bad: warning encoding-guessed b.lang:2',
    'Bad: warning include-missing bad.as:1',
    'Bad: warning info-type info.xml:1',
    'Bad: warning name-misspelt bad.as:3',
    'Bad: warning name-misspelt bad.as:4',
    'Done: warning path-twice X.txt:',
  ]);
  await world.deploy();
  expect(readdirSync(join(world.dir, 'mods'))).toEqual([
    'Bad',
    'Done.bin',
    expect.stringMatching(/^Epee_\w+$/),
    'Good',
  ]);
});
