import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeTable } from '../../../main/formats/twdb/table.ts';
import { makeZip } from '../../support/archives.ts';
import { writeFiles } from '../../support/folders.ts';
import { makePack, rawPack, readPack, table, texts } from '../../support/totalwar.ts';
import { totalWarWorld } from './world.ts';

const BROKEN = table('resource_costs', 'old', 'a,not a number');

test('a finished pack installs whatever sources lie beside it, and another mod is still offered', async () => {
  const world = await totalWarWorld();
  const own = texts('a', { a: 'A' });
  const within = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([at, it]) => [`${folder}/${at}`, it]));
  await world.install(
    world.file('A.zip', makeZip({ 'a.pack': makePack(own), ...BROKEN })),
    world.file('B.zip', makeZip({ 'b.pack': makePack(own), ...within('Old', BROKEN), ...within('Work', own) })),
    world.file('C.zip', makeZip({ 'c.pack': makePack(own), ...within('d', texts('d', { d: 'D' })) })),
  );
  expect((await world.names()).sort()).toEqual(['a', 'b', 'c', 'd']);
});

test('tables as people save them are packed, with a word on each guess', async () => {
  const world = await totalWarWorld();
  const folder = world.folder('m', {
    'text/db/a.loc.csv': 'key;text;tooltip\n"#Loc;1;text/db/a.loc";;\na;"x;y";FALSE\n',
    'text/db/b.loc.tsv': Buffer.from('key\ttext\ttooltip\n#Loc;1;text/db/b.loc\n# Note\nb\t"\xe9, e"\tFALSE', 'latin1'),
    'db/resource_costs_tables/book.xlsx': 'PK',
    ...table('resource_costs', 'road.', 'a,'),
  });
  const file = join(world.root, 'm.pack');
  const { warnings } = await world.call('archives.pack', { folder, file });
  expect(readPack(file)).toEqual({
    'db/resource_costs_tables/road-': [{ id: 'a', treasury_cost: 0 }],
    'text/db/a.loc': [{ key: 'a', text: 'x;y', tooltip: false }],
    'text/db/b.loc': [{ key: 'b', text: 'é, e', tooltip: false }],
  });
  expect(warnings.map(({ rule }) => rule).sort()).toEqual([
    'encoding-guessed',
    'tsv-blank-cell',
    'tsv-comment',
    'tsv-not-a-table',
    'tsv-quotes',
    'tsv-renamed',
  ]);
});

test('what leaves a pack inert is reported, and sound packs are not', async () => {
  const world = await totalWarWorld();
  const empty = (version) => writeTable({ guid: null, definition: { version, fields: [] }, rows: [] });
  writeFiles(world.dir, {
    'data/db.pack': rawPack({ 'db/resource_costs_tables/data__': empty(5) }, { type: 1 }),
    'data/data_script.pack': makePack({ 'script/_lib/lib_core.lua': '' }, { type: 1 }),
  });
  const script = (name, code) => ({ [`script/campaign/mod/${name}.lua`]: code });
  const costs = (name, version) => rawPack({ [`db/resource_costs_tables/${name}`]: empty(version) });
  await world.add({
    old: costs('old', 4),
    current: costs('current', 5),
    newer: costs('newer', 6),
    vortex: { 'script/campaign/wh2_main_great_vortex/mod/v.lua': '' },
    wrapped: { 'my_mod/script/campaign/mod/w.lua': '' },
    mods: { 'script/campaign/mods/m.lua': '' },
    nested: { 'db/resource_costs/n': 'x' },
    gap: script('gap', 'require("script/gap/helper")'),
    slip: script('slip', 'local ui = find_uicomponnet(core:get_ui_root())'),
    model: { 'variantmeshes/a.variantmeshdefinition': '<VARIANT_MESH><SLOT></VARIANT_MESH>' },
    library: { 'script/library/tools.lua': '' },
    sound: {
      ...script('sound', 'require("lib_core") require("script.library.tools") require("part") pcall(require, "x")'),
      'script/campaign/mod/sound/part.lua': '',
      'variantmeshes/b.variantmeshdefinition': '<VARIANT_MESH/>',
    },
  });
  expect((await world.verdicts()).filter((it) => !it.includes('table-unreadable'))).toEqual([
    'gap: warning script-missing',
    'model: warning model-unreadable',
    'mods: warning path-skipped',
    'nested: warning path-skipped',
    'newer: warning table-other-version',
    'old: warning table-outdated',
    'slip: warning name-misspelt',
    'vortex: warning pack-other-game',
    'wrapped: warning path-skipped',
  ]);
});

test.skipIf(process.platform === 'win32')('the native Linux version has its own data and user folders', async () => {
  onTestFinished(() => vi.unstubAllEnvs());
  const scripts = 'Roaming/The Creative Assembly/Warhammer3/scripts/user.script.txt';
  const own = `share/feral-interactive/Total War WARHAMMER III/VFS/User/AppData/${scripts}`;
  const world = await totalWarWorld('wh3', (root) => {
    vi.stubEnv('XDG_DATA_HOME', join(root, 'share'));
    writeFiles(root, { [own]: 'mod "x.pack";' });
    const dir = writeFiles(join(root, 'game'), { 'TotalWarhammer3.sh': '', 'share/data/data/manifest.txt': '' });
    return { dir };
  });
  await world.add({ a: texts('a', { a: 'A' }) });
  await world.deploy();
  expect(existsSync(join(world.dir, 'share/data/data/a.pack'))).toBe(true);
  expect((await world.status()).findings).toMatchObject([{ rule: 'user-script-mods', file: join(world.root, own) }]);
});
