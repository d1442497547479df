import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bufferSource } from '../../../main/formats/bytes.ts';
import { zipReader } from '../../../main/formats/zip/read.ts';
import { makeZip } from '../../support/archives.ts';
import { writeFiles } from '../../support/folders.ts';
import { script, setUp } from '../../support/games/battle-brothers.ts';
import { deployFindingsOf, findingsOf, installFolders, winnersOf } from '../../support/verdicts.ts';
import { openWorld } from '../../support/world.ts';

const open = () => openWorld('battle-brothers', setUp);
const preload = (name, code) => ({ [`scripts/!mods_preload/${name}.nut`]: code });
const briefly = async (world) => (await findingsOf(world)).map((text) => text.replace('scripts/!mods_preload/', ''));

test('zips are built with real dates or kept as released, and their names and dates pick the winners', async () => {
  const world = await open();
  const brush = '<brush name="gfx/b.png"><sprite id="s" img="a\\b.png"/></brush>';
  const folder = world.folder('repo', {
    ...script('a'),
    'scripts/items/old.nut': '1',
    'scripts/items/new.nut': '1',
    'preload/on_running.txt': 'a',
    'README.md': 'a',
    'assets/big.psd': '',
    'unpacked_brushes/raw/metadata.xml': brush,
    'unpacked_brushes/bad/metadata.xml': '<brush>',
    'unpacked_brushes/done/metadata.xml': brush,
    'brushes/done.brush': '',
    'gfx/b.png': '',
  });
  utimesSync(join(folder, 'scripts/items/old.nut'), 1e9, 1e9);
  const released = makeZip({
    'scripts/items/old.cnut': '2',
    'scripts/items/new.cnut': '2',
    'preload/on_running.txt': 'z',
    'README.md': 'z',
  });
  await world.install(
    world.file('Z_Mod-239-9-1-3-1679395150.zip', released),
    folder,
    world.file('wrapped.zip', makeZip({ 'Inner/gfx/c.png': '' })),
    world.file('1st.zip', makeZip({ 'gfx/d.png': '' })),
  );
  expect(await deployFindingsOf(world)).toEqual([]);
  const data = join(world.dir, 'data');
  expect(readdirSync(data).sort()).toEqual([
    '1st.zip',
    'data_001.dat',
    'mod_a.zip',
    'mod_inner.zip',
    'mod_modern_hooks.zip',
    'z_mod-239-9-1-3-1679395150.zip',
  ]);
  expect(readFileSync(join(data, 'z_mod-239-9-1-3-1679395150.zip'))).toEqual(released);
  const datesIn = (name) =>
    Object.fromEntries(
      zipReader.open(bufferSource(readFileSync(join(data, name)))).entries.map((it) => [it.path, it.modified]),
    );
  expect(datesIn('mod_a.zip')['scripts/items/old.nut']).toBe(1e12);
  expect(Object.keys(datesIn('mod_a.zip')).filter((path) => /^(assets|unpacked)/.test(path))).toEqual([]);
  expect(datesIn('mod_inner.zip')).toEqual({ 'gfx/c.png': Date.UTC(2024, 0, 1) });
  expect(await winnersOf(world)).toEqual({
    'file preload/on_running.txt': 'z_mod',
    'file scripts/items/new.nut': 'mod_a',
    'file scripts/items/old.nut': 'z_mod',
  });
  expect(await findingsOf(world)).toEqual([
    'note zip-sorts-early 1st 1st.zip',
    'warning brush-not-packed mod_a unpacked_brushes/raw/metadata.xml',
    'warning brush-unparsable mod_a unpacked_brushes/bad/metadata.xml:1',
  ]);
  writeFiles(data, { 'by_hand.zip': makeZip(script('a')) });
  expect(await deployFindingsOf(world)).toEqual(['second-copy mod_a']);
});

test('ids, needs, conflicts and order are read through tables, arrays and includes', async () => {
  const world = await open();
  await installFolders(world, {
    good: {
      'scripts/config/good.nut': '::Good <- {\nID = "mod_good"\nVersion = "2.0.0"\nName = "Good"\n}',
      ...preload(
        'good',
        `local def = ::Good; local list = [\n"vanilla" + " >= 1.5.0-13"\n"dlc_desert"\n"mod_modern_hooks >= 0.4.0"\n"mod_lib > 1.0.0"]
        ::Good.MH <- ::Hooks.register(def.ID, ::Good.Version, def.Name); ::Good.MH.require(list); ::include("good/foes")
        if (::Hooks.hasMod("mod_x")) ::Good.MH.require("mod_x_patch");
        ::Good.MH.queue(">mod_lib", ">mod_absent", function() { ::MSU.Class.Mod(::Good.ID, ::Good.Version); });`,
      ),
      'good/foes.nut':
        '::Good.MH.conflictWith("mod_lib < 1.0.0", "mod_absent");\n::Good.MH.conflictWith(["mod_bad [why]"]);',
    },
    lib: script(
      'lib',
      'mod.queue(function() {}); mod.queue(">mod_good", function() {}, ::Hooks.QueueBucket.Late);',
      '1.1.0',
    ),
    bad: script(
      'bad',
      [
        'mod.require("mod_gone");',
        'mod.require("mod_lib >= 2.0.0");',
        'mod.require("mod_lib>=1.0.0");',
        '::Hooks.register("mod_lib", 1.0, "x");',
        'mod.queue(">mod_old", function() { ::MSU.Class.Mod("mod_bad", "1.0.1"); });',
      ].join('\n'),
    ),
    old: preload(
      'old',
      '::mods_registerMod("mod_old", 1.5);\n::mods_queue(null, "mod_bad, !mod_good(<2.0.0), >mod_absent", function() {});',
    ),
  });
  expect(await briefly(world)).toEqual([
    'error declared-conflict mod_good good/foes.nut:2',
    'error dependency-missing mod_bad mod_bad.nut:2',
    'error dependency-version mod_bad mod_bad.nut:3',
    'error entry-malformed mod_bad mod_bad.nut:4',
    'error id-repeated mod_bad mod_bad.nut:5',
    'error msu-mismatch mod_bad mod_bad.nut:6',
    'error order-cycle mod_old old.nut:2',
    'error version-not-string mod_bad mod_bad.nut:5',
    'warning loader-missing mod_good good.nut:8',
    'warning loader-missing mod_old old.nut:1',
  ]);

  await world.disable('mod_old');
  await world.install(world.file('secret.zip', makeZip({ 'scripts/!mods_preload/secret.cnut': '' })));
  const findings = await briefly(world);
  expect(findings).toEqual(
    expect.arrayContaining(['note dependency-unknown mod_bad mod_bad.nut:2', 'note id-unknown secret secret.zip']),
  );
  expect(findings.join()).not.toMatch(/missing|cycle/);
  expect(await world.names()).toEqual(['secret', 'bad', 'lib', 'mod_old', 'Good']);
});

test('a replaced function is a conflict unless the wrapper surely runs later', async () => {
  const world = await open();
  const hook = (body, call = 'hook') => `mod.${call}("scripts/x", function(q) { ${body} });`;
  const wraps = (...names) => names.map((name) => `q.${name} = @(__original) function() { __original(); }`).join('\n');
  const replaces = (...names) => names.map((name) => `q.${name} = @() { function ${name}() {} }.${name};`).join('\n');
  await installFolders(world, {
    a: script(
      'a',
      `mod.queue(function() { ${hook(wraps('wrapped', 'dropped', 'kept', 'old', 'oldWrap'))} ${hook(wraps('tree'), 'hookTree')} });`,
    ),
    b: script(
      'b',
      `mod.queue(">mod_a", function() { ${hook(`${wraps('wrapped')} ${replaces('dropped', 'after', 'open', 'tree', 'late', 'chain')} local f = q.kept; q.kept = @() function() { f(); }`)} });`,
    ),
    c: script('c', `mod.queue(">mod_b", function() { ${hook(wraps('after'))} });`),
    d: script('d', `mod.queue(">mod_a", function() { ${hook(wraps('open'))} });`),
    e: {
      ...script(
        'e',
        'mod.queue(function() {}); mod.queue(function() { ::include("e/late"); }, ::Hooks.QueueBucket.Late);',
      ),
      'e/late.nut': hook(wraps('late')),
    },
    f: script(
      'f',
      `mod.queue(">mod_c", function() { ${hook(wraps('chain'))} mod.hook(variable, function(q) { ${replaces('wrapped')} }); });`,
    ),
    g: script(
      'g',
      '::mods_queue(null, ">mod_a", function() { ::mods_hookExactClass("x", function(o) { o.old = function() {}; local w = o.oldWrap; o.oldWrap = function() { w(); } }); });',
    ),
    h: script(
      'h',
      'mod.hook("scripts/x", function(o) {});\nmod.hook("scripts/x", function(q) { q.f = function(a) {} });',
    ),
  });
  expect(await winnersOf(world)).toEqual({
    'function scripts/x dropped': 'mod_b',
    'function scripts/x old': 'mod_g',
    'function scripts/x open': 'mod_b',
  });
  expect((await world.conflicts()).filter(({ certain }) => !certain).map(({ key }) => key)).toEqual(['scripts/x open']);
  expect(await briefly(world)).toEqual([
    'error hook-form mod_h mod_h.nut:3',
    'error hook-parameter mod_h mod_h.nut:2',
    'warning loader-missing mod_g mod_g.nut:2',
  ]);
});

test('tooltips and registered UI files', async () => {
  const world = await open();
  const bind = (id, mod = 'T.ID') => `a.bindTooltip({ contentType: 'msu-generic', modId: ${mod}, elementId: ${id} });`;
  const tip = '::MSU.Class.BasicTooltip("a", "b")';
  const sound = ['"A.B"', "'A.C+1'", "'Gone+' + id", 'variable', '"Concept.Reach"', '"Named.One"', '"Twice.New"'].map(
    (id) => bind(id),
  );
  await installFolders(world, {
    t: {
      ...script(
        't',
        [
          '::Hooks.registerJS("ui/mods/t.js"); ::mods_registerJS("/t.js"); registerJS("t.js"); ::Hooks.registerJS(path + ".js");',
          '::Hooks.registerJS("mods/t.js");',
          '::Hooks.registerCSS("ui/mods/gone.css");',
        ].join('\n'),
      ),
      't/tips.nut': `::T.Tips <- { Concept = {}, Named = { One = ${tip} } }; ::T.Tips.Concept[key] <- ${tip};
        ::T.Mod.Tooltips.setTooltips(::T.Tips);
        ::T.Mod.Tooltips.setTooltips({ A = { B = ${tip}\nC = ::MSU.Class.CustomTooltip(function(d) { return { D = 1 }; }) }, Twice = { Old = ${tip} } });
        ::T.Mod.Tooltips.setTooltips({ Twice = { New = ${tip} } });`,
      'ui/mods/t.js': [
        bind('"A.D"'),
        bind('"Named.Two"'),
        bind('"Twice.Old"', '"mod_t"'),
        'var T = { ID: "mod_t" }',
        ...sound,
        bind('"X"', '"mod_other"'),
      ].join('\n'),
    },
    u: { ...script('u'), 'u/broken.nut': '\n::Hooks.registerJS("gone.js"); {', 'ui/u.js': bind('"X"', '"mod_u"') },
  });
  expect(await briefly(world)).toEqual([
    'error ui-file-missing mod_t mod_t.nut:4',
    'error ui-path mod_t mod_t.nut:3',
    'warning loader-missing mod_t mod_t.nut:2',
    'warning script-unparsable mod_u u/broken.nut:2',
    ...[1, 2, 3].map((line) => `warning tooltip-missing mod_t ui/mods/t.js:${line}`),
  ]);
});

test('another mod with a taken id is listed and reported, while an update replaces', async () => {
  const world = await open();
  const registering = (file, name) => preload(file, `::Hooks.register("mod_a", "1.0.0", "${name}");`);
  await installFolders(world, { first: registering('a', 'Old name') });
  await installFolders(world, { renamed: registering('a', 'A') });
  await installFolders(world, { moved: registering('mod_a', 'A') });
  expect(await world.names()).toEqual(['A']);

  await installFolders(world, { stranger: registering('z', 'Z') });
  expect(await briefly(world)).toEqual(['error id-repeated mod_a~2 z.nut:1']);
  await world.deploy();
  expect(readdirSync(join(world.dir, 'data')).filter((name) => /^mod_a\.zip(-02\.zip)?$/.test(name))).toHaveLength(2);
});
