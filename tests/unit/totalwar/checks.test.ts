import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zstdCompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { makePack, rawPack, table, texts, upgrade } from '../../support/totalwar.ts';
import { totalWarWorld } from './world.ts';

const sets = (fragment, ...rows) => table('unit_purchasable_effect_sets', fragment, ...rows);
const script = (name, text, folder = 'campaign') => ({ [`script/${folder}/mod/${name}.lua`]: text });

test('SCRAP rules', async () => {
  const world = await totalWarWorld();
  const start = (name, row) => table('campaign_group_pooled_resources', name, row);
  await world.add({
    sound: {
      ...upgrade({ name: 'sound' }),
      ...start('sound', 'a,scrap,1000'),
      ...table('resource_costs', 'reward', 'reward,0', 'reward,0'),
      ...table('resource_cost_pooled_resource_junctions', 'reward', '5,scrap_upgrades,reward'),
      ...table('unit_purchasable_effects_categories', 'sound', 'a.PNG,a'),
    },
    twice: { ...upgrade({ name: 'twice' }), ...table('effect_bundles', 'twice', 'twice,1', 'twice,2') },
    nameless: {
      ...upgrade({ name: 'nameless' }),
      ...texts('nameless', { effect_bundles_localised_title_nameless: 'N' }),
    },
    lock: table('unit_purchasable_effect_lock_reasons', 'lock', 'why'),
    icon: table('unit_purchasable_effects_categories', 'icon', 'icon_b,b'),
    pays: upgrade({ name: 'pays', price: -5 }),
    rich: start('rich', 'b,scrap,1001'),
    poor: { ...table('pooled_resources', 'poor', 'teef,10,20,'), ...start('poor', 'b,teef,5') },
  });
  expect(await world.verdicts()).toEqual([
    'icon: warning scrap-icon',
    'lock: warning scrap-text-missing',
    'nameless: warning scrap-text-missing',
    'pays: note scrap-cost-positive',
    'poor: warning scrap-start-amount',
    'rich: warning scrap-start-amount',
    'twice: warning scrap-duplicate-key',
  ]);
  expect((await world.findings()).find(({ mod }) => mod === 'nameless.pack').message).toMatch(/no description text\.$/);
});

test("a changed text must sort before the game's own file", async () => {
  const world = await totalWarWorld();
  const own = makePack({ ...texts('effects__', { a: 'A', b: 'B', c: 'C', d: 'D' }), ...texts('units__', { e: 'E' }) });
  writeFileSync(join(world.dir, 'data', 'local_en.pack'), own);
  await world.add({
    late: texts('mine', { a: 'Changed', b: 'B', new: 'New' }),
    early: { ...texts('!mine', { c: 'Changed' }), ...texts('better', { d: 'Changed' }) },
    replaces: { ...texts('Units__', {}), ...texts('zzz', { e: 'Changed' }) },
  });
  expect(await world.findings()).toMatchObject([
    {
      rule: 'text-outranked',
      mod: 'late.pack',
      file: 'text/db/mine.loc',
      message: expect.stringContaining('for "a",'),
    },
  ]);
});

test('references follow what is loaded', async () => {
  const world = await totalWarWorld();
  const dangling = async () =>
    (await world.findings()).flatMap(({ rule, mod, message }) =>
      rule.startsWith('reference-') ? `${mod} ${rule} ${/"(.*?)"/.exec(message)[1]}` : [],
    );
  await world.add({ main: table('main_units', 'units', 'troll,1,1,1') });
  await world.link(world.folder('addon', sets('addon', 'orc_boyz,sharp_choppas,true', '', 'troll,sharp_choppas,true')));
  expect(await dangling()).toEqual([]);

  await world.add({ hides: table('main_units', 'units', 'giant,1,1,1') });
  await world.order('hides');
  expect(await world.findings()).toMatchObject([
    {
      rule: 'reference-dangling',
      severity: 'error',
      file: 'db/unit_purchasable_effect_sets_tables/addon.tsv',
      line: 5,
    },
  ]);
  await world.call('conflicts.mergeAll');
  expect(await dangling()).toEqual([]);

  await world.add({ deletes: table('twad_key_deletes', 'd', 'orc_boyz,main_units') });
  expect(await dangling()).toEqual(['addon.pack reference-deleted orc_boyz']);
  await world.disable('deletes');
  await world.add({ cores: table('main_units', 'data__', 'black_orcs,1,1,1') });
  expect(await dangling()).toEqual(['addon.pack reference-dangling orc_boyz']);

  await world.add({ junk: { 'db/main_units_tables/junk': 'junk' } });
  expect(await dangling()).toEqual([]);
  rmSync(join(world.dir, 'data', 'db.pack'));
  expect(await world.verdicts()).toContain('undefined: note references-not-checked');
});

test('pack rules', async () => {
  const world = await totalWarWorld();
  const many = (name) => table('factions', name, ...'abcdefghijkl');
  const pfh4 = rawPack({});
  pfh4.write('PFH4');
  await world.add({
    'two words': {},
    older: pfh4,
    broken: { 'db/factions_tables/bad': 'junk', 'db/update.txt': 'x', ...table('effects', 'v2', 'e') },
    repeats: table('main_units', 'r', 'a,1,1,1', 'a,2,1,1'),
    locked: { 'db/ownership_products_tables/x': Buffer.from([1, 0, 0, 0, 0]) },
    cores: table('pooled_resources', 'data__', 'scrap,0,1,'),
    needy: makePack({}, { dependencies: ['data.pack', 'Repeats.pack', 'absent.pack'] }),
    damaged: rawPack({ 'ui/a.png': Buffer.from([9, 0, 0, 0, 0x28, 0xb5, 0x2f, 0xfd, 1]) }, { flagged: true }),
    db: {},
    small: many('small'),
    medium: many('medium'),
    large: many('large'),
  });
  expect(await world.verdicts()).toEqual([
    'broken: note fragment-name',
    'broken: warning table-unreadable',
    'cores: note table-replaced',
    'damaged: warning file-unreadable',
    'db: error pack-name-taken',
    'locked: error table-locked',
    'locked: warning table-unreadable',
    'needy: error dependency-missing',
    'older: warning pack-other-game',
    'repeats: warning duplicate-key',
    'small: warning variants-enabled',
    'two words: warning pack-name-space',
  ]);
  expect((await world.deploy()).changes.filter(({ path }) => path.endsWith('db.pack'))).toEqual([]);
});

test('Warhammer II does not read zstd', async () => {
  const world = await totalWarWorld('wh2');
  const stored = Buffer.concat([Buffer.from([1, 0, 0, 0]), zstdCompressSync('x')]);
  await world.add({ packed: rawPack({ 'ui/a.txt': stored }, { flagged: true }), plain: { 'ui/a.txt': 'x' } });
  expect(await world.verdicts()).toEqual(['packed: warning pack-compression']);
  expect(await world.conflicts()).toMatchObject([{ identical: true }]);
});

test('scripts clash only where they meet', async () => {
  const world = await totalWarWorld();
  const common = `
    core:add_listener(
      "both", "Event", true, f)
    cm:add_faction_turn_start_listener_by_name("turn", "faction", f, true)
    local KEY = "slot"
    cm:set_saved_value(KEY, 1)
    cm:save_named_value("named", 1, context)
    cm:get_saved_value("only read")
    thing:add_listener("not the core's")
    -- core:add_listener("commented")
    local function private() end
    function same() return 1 end`;
  await world.add({
    a: {
      ...script('a', `${common}\nfunction helper() return 1 end\ncore:remove_listener("both")`),
      ...script('name', '', '_lib'),
      ...script('apart', 'function fight() return 1 end', 'battle'),
      ...script('map', '', 'campaign/main_warhammer'),
    },
    b: {
      ...script('b', `\n${common}\nfunction helper() return 2 end\nfunction fight() end\ncore:add_listener("turn")`),
      ...script('name', ''),
      ...script('apart', '', 'frontend'),
      ...script('map', '', 'campaign/wh3_main_chaos'),
    },
    c: { ...script('c', 'core:remove_listener("both")\ncm:set_saved_value("a:b", 1)\ncm:set_saved_value(x .. "y")') },
    d: {
      ...script('d', '\nif then'),
      ...script('d', '', '_lib'),
      ...script('e', Buffer.from('\ufeffx = 1', 'utf16le')),
    },
  });
  const open = (await world.conflicts()).filter(({ identical }) => !identical);
  expect(open.map(({ kind, key, winner }) => `${kind} ${key} ${winner}`).sort()).toEqual([
    'lua-global helper null',
    'lua-listener both null',
    'lua-listener turn (faction_turn_start_listener_by_name) null',
    'named-value named null',
    'saved-value slot null',
    'script-name name.lua a.pack',
  ]);
  expect(await world.verdicts()).toEqual([
    'a: warning listener-removed',
    'c: note script-name-computed',
    'c: warning saved-value-name',
    'd: warning script-encoding',
    'd: warning script-name-twice',
    'd: warning script-unreadable',
  ]);
});

test('AI Use Under-Cities', async () => {
  const world = await totalWarWorld();
  const sound = `
    local props = { delay = 0, upgrade = "den_2", gdp = -5, isDestructive = false }
    aiut_add_building("den", props)
    aiut_add_building("den_2", { delay = turns() })
    aiut_add_building("made", make())
    aiut_add_building("redone", { delay = 1, upgrade = "redone" })
    aiut_update_building("redone", { delay = 1 })
    local t = aiut_add_template("plan", { "den", "den_2" }, false, "skaven")
    function t:condition() return true end
    if x then t = aiut_add_template("left", {}) else t = aiut_add_template("right", {}) end
    t.condition = f
    local given = aiut_add_template("given", {})
    finish(given)`;
  const faulty = `aiut_add_building("den", { delay = 2 })
    aiut_add_building("a", { upgrade = "b" })
    aiut_add_building("b", { delay = -1, upgrade = "a" })
    aiut_add_building("c", { delay = 1.5, upgrade = 3, food = "2" })
    aiut_add_building("c", { delay = 1, warRequired = 1, gdp = {} })
    local t = aiut_add_template("plan", { "den", "nowhere" }, false, "skaven")
    t = aiut_add_template("plan", {}, false, "eshin")
    t.condition = f
    aiut_add_template("dropped", {})`;
  await world.add({ sound: script('sound', sound), faulty: script('faulty', faulty) });
  expect((await world.findings()).map(({ mod, line, rule }) => `${mod}:${line} ${rule.slice(10)}`).sort()).toEqual(
    [
      '2 delay',
      '2 upgrade-cycle',
      '3 delay',
      '4 delay',
      '4 property',
      '4 property',
      '5 duplicate',
      '5 property',
      '5 property',
      '6 no-condition',
      '6 unknown-building',
      '9 no-condition',
    ].map((rest) => `faulty.pack:${rest}`),
  );
  expect((await world.conflicts()).map(({ key }) => key)).toEqual(['den', 'plan (skaven)']);
});
