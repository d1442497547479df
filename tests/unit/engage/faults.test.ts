import { expect, test } from 'vitest';
import { folderWorld } from '../../support/folder-mods.ts';
import { writeFiles } from '../../support/folders.ts';
import { book, config, setUp } from '../../support/games/engage.ts';

const BUNDLES = 'Data/StreamingAssets/aa/Switch';
const skills = (condition) => book({ Sid: 'PublicString', If: 'String' }, [['A', condition]]);

function png(width, height) {
  const head = Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\0\0\0\0\0', 'latin1');
  head.writeUInt32BE(width, 16);
  head.writeUInt32BE(height, 20);
  return head;
}

test('what Cobalt cuts, skips or crashes on is reported', async () => {
  const world = await folderWorld('engage', setUp);
  await world.add({
    Good: {
      'patches/xml/Skill.xml': `\ufeff\ufeff${skills('HP &gt; 5')}<!-- <Param Sid="B" /> -->`,
      'patches/scripts/lib.txt': 'function Helper() end Helper() UnitUnknownToUs()',
      'patches/scripts/lib.lua': '',
      'patches/icon/skill/a.png': png(56, 56),
      'src/lib.rs': '',
      'good.nro': '',
    },
    Bad: {
      'patches/xml/Item.xml': skills('HP > 5'),
      'patches/xml/Job.xml': skills('a && b'),
      'patches/xml/God.xml': `${skills('')}\n<!-- <Param Sid="B" /> <Param Sid="C" /> -->`,
      'patches/scripts/own.txt': 'function FlagReg() end\nFlagRegg()\nVariableEntyr("a", 0)',
      'patches/scripts/other.lua': '',
      'patches/icon/skill/b.png': png(64, 64),
      'plugins/bad.nro': '',
    },
    Bundle: { [`${BUNDLES}/fe_assets_gamedata/skill.xml.bundle`]: '', [`${BUNDLES}/coat.bundle`]: '' },
    Plugin: { 'config.yaml': config('Plugin'), 'src/lib.rs': '' },
  });
  const lasting = [
    'Bad: error book-cut patches/xml/Item.xml:9',
    'Bad: warning book-comment patches/xml/God.xml:13',
    'Bad: warning book-unreadable patches/xml/Job.xml:9',
    'Bad: warning file-not-read patches/scripts/other.lua:',
    'Bad: warning file-not-read plugins/bad.nro:',
    'Bad: warning icon-size patches/icon/skill/b.png:',
    'Bad: warning name-misspelt patches/scripts/own.txt:2',
    'Bad: warning name-misspelt patches/scripts/own.txt:3',
    `Bundle: warning bundle-overridden ${BUNDLES}/fe_assets_gamedata/skill.xml.bundle:`,
    'Plugin: error plugin-missing src/lib.rs:',
  ];
  expect(await world.problems()).toEqual([...lasting, `Bundle: error cache-missing ${BUNDLES}/coat.bundle:`].sort());
  writeFiles(world.dir, { 'engage/cache.lut': '{}' });
  expect(await world.problems()).toEqual(lasting);

  const legacy = world.folder('Legacy', { 'patches/msbt/message/a.txt': Buffer.from('[A]\ncaf\xe9', 'latin1') });
  expect((await world.install(legacy)).notices.join()).toContain('UTF-8');

  const books = world.folder('books', { 'Skill.xml': Buffer.from(skills('caf\xe9'), 'latin1') });
  const checked = world.call('problems.check', { path: world.folder('M', { 'a.nro': '' }), options: { books } });
  await expect(checked).rejects.toThrow('UTF-8');
});
