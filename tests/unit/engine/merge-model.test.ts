// What each game loads is worked out here from the files alone, with none of the merge's code.
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makePak } from '../../support/archives.ts';
import { loadOrder } from '../../support/bg3.ts';
import { readFiles, writeFiles } from '../../support/folders.ts';
import * as engage from '../../support/games/engage.ts';
import * as heroes5 from '../../support/games/heroes5.ts';
import { loadedMods, northstarWorld } from '../../support/titanfall2.ts';
import { deployedRows, makePack, table } from '../../support/totalwar.ts';
import { bg3World, openWorld } from '../../support/world.ts';
import { totalWarWorld } from '../totalwar/world.ts';

const SEEDS = [1, 2, 3];
const RECORDS = 80;
const MODS = ['A', 'B', 'C'];
/** A name that nothing defines. */
const DEAD = 'gone';

const someOf = (values) => fc.record(values, { requiredKeys: [] });
const rarely = (value) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, value);
const defined = (fields) => Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
const itemsOf = (list = '') => list.split(';').filter(Boolean);

/** Each of `versions` is the record as one mod alone would have it. Returns how many fields the merge changed. */
function expectNoWorse({ base, versions, before, after, lists = [] }) {
  const names = Object.keys({ ...before, ...after });
  const meaning = (fields, name) => (lists.includes(name) ? itemsOf(fields[name]).sort().join(';') : fields[name]);
  const asked = (name) => new Set(versions.map((it) => meaning(it, name)).filter((it) => it !== meaning(base, name)));
  const changed = names.filter((name) => meaning(before, name) !== meaning(after, name));
  const about = JSON.stringify({ base, versions, before, after });
  if (changed.length === 0) return 0;

  const disputed = names.filter((name) => !lists.includes(name) && asked(name).size > 1);
  expect(disputed, `half of a record was merged: ${about}`).toEqual([]);
  for (const name of changed) {
    const [was, is] = [itemsOf(before[name]), itemsOf(after[name])];
    expect(is.includes(DEAD) && !was.includes(DEAD), `a dead reference was added: ${about}`).toBe(false);
    if (!lists.includes(name)) expect([...asked(name)], `nobody asked for this: ${about}`).toEqual([after[name]]);
    const has = (fields, item) => itemsOf(fields[name]).includes(item);
    for (const item of lists.includes(name) ? new Set(was).symmetricDifference(new Set(is)) : []) {
      const isAsked = has(base, item) !== has(after, item) && versions.some((it) => has(it, item) === has(after, item));
      expect(isAsked, `nobody asked for this item's change: ${about}`).toBe(true);
    }
  }
  return changed.length;
}

/** An entry replaces the one before it, unless it is `using` itself. What it does not say comes from its parent. */
function loadStats(...texts) {
  const entries = new Map();
  for (const block of texts.join('\n').split('new entry ').slice(1)) {
    const [name, using] = [/^"(.*)"/.exec(block)[1], /^using "(.*)"/m.exec(block)?.[1]];
    const data = Object.fromEntries([...block.matchAll(/^data "(.*)" "(.*)"/gm)].map((it) => [it[1], it[2]]));
    const earlier = using === name ? entries.get(name) : { using, data: {} };
    entries.set(name, { using: earlier.using, data: { ...earlier.data, ...data } });
  }
  const whole = (name) => (name ? { ...whole(entries.get(name).using), ...entries.get(name).data } : {});
  return whole;
}

const entry = (name, using, data = {}) =>
  [`new entry "${name}"`, 'type "SpellData"', using && `using "${using}"`]
    .concat(Object.entries(data).map(([field, value]) => `data "${field}" "${value}"`))
    .filter(Boolean)
    .join('\n');

test.each(SEEDS)("Baldur's Gate 3, seed %i: one click never makes a spell worse", async (seed) => {
  const number = fc.constantFrom('2', '3');
  const change = fc.record({
    Damage: rarely(number),
    Range: rarely(number),
    Level: rarely(number),
    SpellFlags: rarely(fc.constantFrom('IsSpell;Loud;Stealth', 'IsSpell', 'IsSpell;Loud;Melee')),
    ContainerSpells: rarely(fc.constantFrom('Parent;Other', `Parent;${DEAD}`)),
  });
  const version = fc.option(fc.record({ amends: fc.boolean(), change: change.map(defined) }), { freq: 4 });
  const own = someOf({ Range: fc.constant('1'), Level: fc.constant('1'), SpellFlags: fc.constant('IsSpell;Loud') });
  const spells = fc.sample(fc.record({ own, mods: fc.tuple(version, version, version) }), { seed, numRuns: RECORDS });

  const parent = { Damage: '1', Range: '9', SpellFlags: 'IsSpell;Loud', ContainerSpells: 'Parent' };
  const entries = spells.map(({ own }, at) => entry(`S${at}`, 'Parent', own));
  const base = [entry('Parent', null, parent), entry('Other'), ...entries].join('\n');
  const texts = MODS.map((_, mod) =>
    spells
      .flatMap(({ own, mods: { [mod]: it } }, at) =>
        !it
          ? []
          : it.amends
            ? entry(`S${at}`, `S${at}`, it.change)
            : entry(`S${at}`, 'Parent', { ...own, ...it.change }),
      )
      .join('\n'),
  );
  const files = (name, text) => ({ [`Public/${name}/Stats/Generated/Data/Spells.txt`]: text });
  const world = await bg3World();
  writeFiles(world.dir, { 'Data/Shared.pak': makePak(files('Shared', base)) });
  await world.add(...MODS.map((name, at) => ({ name, files: files(name, texts[at]) })));
  await world.call('conflicts.mergeAll');
  await world.deploy();

  const deployed = loadOrder(world.userDir)
    .slice(1)
    .flatMap((name) => Object.entries(world.deployedPak(`${name}.pak`)))
    .flatMap(([path, bytes]) => (path.endsWith('.txt') ? String(bytes) : []));
  const [game, before, after] = [[], texts, deployed].map((mods) => loadStats(base, ...mods));
  const alone = texts.map((text) => loadStats(base, text));
  const changed = spells.filter((_, at) => {
    const [name, lists] = [`S${at}`, ['SpellFlags', 'ContainerSpells']];
    const versions = alone.map((load) => load(name));
    return expectNoWorse({ base: game(name), versions, before: before(name), after: after(name), lists });
  });
  expect(changed.length).toBeGreaterThan(5);
});

test.each(SEEDS)('Total War, seed %i: one click never makes an upgrade worse', async (seed) => {
  const change = fc.record({
    cost: rarely(fc.constantFrom('c1', 'c2', DEAD)),
    effect_bundle: rarely(fc.constantFrom('b1', 'b2', DEAD)),
    category: rarely(fc.constant('armour')),
  });
  const version = fc.option(change.map(defined), { freq: 4 });
  const upgrades = fc.sample(fc.tuple(version, version, version), { seed, numRuns: RECORDS });
  const own = (at) => ({ cost: 'c0', effect_bundle: 'b0', key: `u${at}`, category: 'weapon', pre_requisite_set: '' });
  const versionsOf = (at) => upgrades[at].flatMap((it) => (it ? { ...own(at), ...it } : []));
  const fragment = (name, rows) =>
    table('unit_purchasable_effects', name, ...rows.map((it) => Object.values(it).join()));

  const world = await totalWarWorld();
  const tables = {
    ...fragment('data__', [...upgrades.keys()].map(own)),
    ...table('resource_costs', 'data__', 'c0,0', 'c1,0', 'c2,0'),
    ...table('effect_bundles', 'data__', 'b0,1', 'b1,1', 'b2,1'),
    ...table('unit_purchasable_effects_categories', 'data__', ',weapon', ',armour'),
  };
  writeFiles(join(world.dir, 'data'), { 'db.pack': makePack(tables, { type: 1 }) });
  const rowsOf = (mod) => upgrades.flatMap((mods, at) => (mods[mod] ? { ...own(at), ...mods[mod] } : []));
  await world.add(Object.fromEntries(MODS.map((name, mod) => [name, fragment(name.toLowerCase(), rowsOf(mod))])));
  await world.call('conflicts.mergeAll');
  await world.deploy();

  // Of the rows with one key, the game takes that of the fragment whose name sorts first.
  const rows = deployedRows(world.dir, 'unit_purchasable_effects');
  const changed = upgrades.filter((_, at) => {
    const [base, versions] = [own(at), versionsOf(at)];
    const after = rows.find(({ key }) => key === base.key) ?? base;
    return expectNoWorse({ base, versions, before: versions[0] ?? base, after });
  });
  expect(changed.length).toBeGreaterThan(5);
});

const OWN = { A: '1', B: '1', C: '1' };
const pairsIn = (text, pattern) => Object.fromEntries([...String(text).matchAll(pattern)].map((it) => [it[1], it[2]]));
const filesOf = (records, file) =>
  Object.fromEntries(records.flatMap((fields, at) => (fields ? [file(fields, at)] : [])));

/** Each installs mods, given as the fields that they state of each record, and returns what reads the game's records. */
const GAMES_OF_NUMBERS = {
  async 'Titanfall 2'(own, mods) {
    const world = await northstarWorld();
    const weapon = (folder) => (fields, at) => [
      `${folder}scripts/weapons/w${at}.txt`,
      `WeaponData { ${Object.entries(fields)
        .flat()
        .map((it) => `"${it}"`)
        .join(' ')} }`,
    ];
    await world.call('games.configure', { options: { originals: world.folder('vpk', filesOf(own, weapon(''))) } });
    await world.add(
      ...mods.map((it, mod) => [MODS[mod], { LoadPriority: mod + 2 }, filesOf(it, weapon('keyvalues/'))]),
    );
    // Every mod's patch is applied, in the order of loading.
    const read = () => {
      const loaded = loadedMods(world.dir).map(({ folder }) => readFiles(folder));
      const patches = (at) => loaded.map((files) => files[`keyvalues/scripts/weapons/w${at}.txt`] ?? '').join();
      return own.map((fields, at) => ({ ...fields, ...pairsIn(patches(at), /"([ABC])"\s+"(\d)"/g) }));
    };
    return { world, read };
  },
  async 'Heroes V'(own, mods) {
    const path = (at) => `GameMechanics/RefTables/T${at}.xdb`;
    const file = (fields, at) => {
      const cells = Object.entries({ ...OWN, ...fields }).map(([name, value]) => `<${name}>${value}</${name}>`);
      return [path(at), `<Table><objects><Item><ID>X</ID><obj>${cells.join('')}</obj></Item></objects></Table>`];
    };
    const data = { 'data/data.pak': heroes5.datedZip(filesOf(own, file), '2006-01-01') };
    const world = await openWorld('heroes5', (root) => heroes5.makeGame(root, data));
    await world.install(...mods.map((it, mod) => world.folder(MODS[mod], filesOf(it, file))));
    // The newest copy of a file is read.
    const read = () =>
      own.map((_, at) => pairsIn(heroes5.copiesOf(world.dir, path(at)).at(-1).read(), /<([ABC])>(\d)/g));
    return { world, read };
  },
  async Engage(own, mods) {
    const columns = { Pid: 'PublicString', A: 'u8', B: 'u8', C: 'u8' };
    const people = (records) =>
      engage.book(
        columns,
        records.map((it, at) => [`P${at}`, ...Object.values({ ...OWN, ...it })]),
      );
    const world = await openWorld('engage', engage.setUp);
    await world.call('games.configure', { options: { books: world.folder('dump', { 'Person.xml': people(own) }) } });
    await world.install(...mods.map((it, mod) => world.folder(MODS[mod], { 'patches/xml/Person.xml': people(it) })));
    const read = () =>
      engage
        .cobaltMerge(people(own), engage.copiesOf(world, 'patches/xml/Person.xml'))
        .flatMap((tag) => (tag.includes(' Pid=') ? pairsIn(tag, / ([ABC])="(\d)"/g) : []));
    return { world, read };
  },
};

test.each(Object.keys(GAMES_OF_NUMBERS))('%s: one click never makes a record worse', async (game) => {
  const number = rarely(fc.constantFrom('1', '1', '2', '3'));
  const some = fc.record({ A: number, B: number, C: number }).map(defined);
  const version = fc.option(
    some.filter((it) => Object.keys(it).length > 0),
    { freq: 4 },
  );
  const records = fc.sample(fc.tuple(version, version, version), { seed: 1, numRuns: RECORDS });
  const mods = MODS.map((_, mod) => records.map((it) => it[mod]));
  const { world, read } = await GAMES_OF_NUMBERS[game](Array(RECORDS).fill(OWN), mods);
  const before = await world.deploy().then(read);
  await world.call('conflicts.mergeAll');
  const after = await world.deploy().then(read);

  expect(after).toHaveLength(RECORDS);
  const changed = records.filter((stated, at) => {
    const versions = stated.map((it) => ({ ...OWN, ...it }));
    return expectNoWorse({ base: OWN, versions, before: before[at], after: after[at] });
  });
  expect(changed.length).toBeGreaterThan(2);
});
