import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { onDisk } from '../../main/engine/disk.ts';
import { bufferSource } from '../../main/formats/bytes.ts';
import { parseXml } from '../../main/formats/xml/parse.ts';
import { dosDateTime } from '../../main/formats/zip/write.ts';
import { GameArchive } from '../../main/games/heroes5/build/archive.ts';
import { signatureOf } from '../../main/games/heroes5/checks/functions.ts';
import { listInstalled, mountAll, winnerOf } from '../../main/games/heroes5/deploy/installed.ts';
import { cellsOf, childText, rowsOf, writeCells } from '../../main/games/heroes5/records/xdb.ts';
import { TRIBES } from '../../main/games/heroes5/setup.ts';
import { corpus, expected, noCorpus } from '../support/corpus.ts';
import { sha256 } from '../support/folders.ts';
import { copiesOf, datedZip, makeGame } from '../support/games/heroes5.ts';
import { openWorld, tempDir } from '../support/world.ts';

const answers = expected('heroes5', { archives: {} });
const read = (...parts) => readFileSync(corpus('heroes5', ...parts));
const rootOf = (bytes) => parseXml(bytes.toString()).root;
const THREE = ['a-mixed.h5u', 'b-2021.h5u', 'c-epoch.h5u'];

describe.skipIf(noCorpus)('Heroes V', () => {
  test.each(Object.entries(answers.archives))('reads %s', (file, entries) => {
    const archive = new GameArchive(bufferSource(read(file)));
    expect(archive.records.map((record) => ({ ...record, sha256: sha256(archive.read(record)) }))).toMatchObject(
      entries.map(({ dosDateTime: date, ...entry }) => ({
        ...entry,
        dosTime: dosDateTime(Date.parse(`${date.replace(' ', 'T')}Z`)),
      })),
    );
  });

  test('installed by hand, each path goes to its newest entry', () => {
    const { dir } = makeGame(
      tempDir(),
      Object.fromEntries(THREE.map((name) => [`UserMODs/${name}`, read('archives', name)])),
    );
    const { mounted } = mountAll(listInstalled(onDisk(dir), TRIBES));
    for (const [key, winner] of Object.entries(answers.winnersWithAllThreeInUserMODs)) {
      expect(winnerOf(key, mounted, TRIBES).from.path).toBe(`UserMODs/${basename(winner)}`);
    }
  });

  test('deployed, each path goes to the last in the list', async () => {
    const world = await openWorld('heroes5', makeGame);
    await world.install(...[...THREE, 'DEV_C1M1.noscripts.h5m'].map((name) => corpus('heroes5', 'archives', name)));
    await world.deploy();
    for (const key of Object.keys(answers.winnersWithAllThreeInUserMODs)) {
      expect(copiesOf(world.dir, key).map(({ archive }) => `${archive}.h5u`)).toEqual(THREE);
    }
    const { findings } = await world.call('problems.list');
    expect(findings.map(({ rule }) => rule)).toEqual([...Array(3).fill('script-missing'), 'old-dates']);
  });

  test('knows the arguments of each listed function', () => {
    for (const [name, { min, max, types }] of Object.entries(JSON.parse(read('advmap-functions.json')))) {
      expect({ ...signatureOf(name), max: signatureOf(name).types.length }).toEqual({ min, max, types });
    }
  });

  test('reads both skill tables by ID, and writes them without loss', () => {
    const { path, rows, idsInBoth, sameOrder } = answers.skillsTable;
    const [a, b] = Object.entries(rows).map(([mod, count]) => {
      const root = rootOf(read('mods', mod, path));
      const cells = cellsOf(root);
      expect(cellsOf(rootOf(writeCells(cells)))).toEqual(cells);
      const ids = rowsOf(root).map((row) => childText(row, 'ID'));
      expect(ids.filter((id) => `/objects/${id}` in cells)).toHaveLength(count);
      return ids;
    });
    expect(a.filter((id) => b.includes(id))).toHaveLength(idsInBoth);
    expect(String(a) === String(b)).toBe(sameOrder);
  });

  test('finds what two real mods share, and merges their skills', async () => {
    const { path } = answers.skillsTable;
    const frax = read('mods', 'FRAX', path);
    // The game's table is not at hand. This stand-in makes one price FRAX's only change.
    const shipped = frax.toString().replace('<PresetPrice>0<', '<PresetPrice>7<');
    const boost = cellsOf(rootOf(read('mods', 'RacialAbilityBoost', path)));
    const world = await openWorld('heroes5', (root) =>
      makeGame(root, { 'data/data.pak': datedZip({ [path]: shipped }) }),
    );
    await world.install(corpus('heroes5', 'mods', 'RacialAbilityBoost'), corpus('heroes5', 'mods', 'FRAX'));
    const conflicts = await world.conflicts();
    expect(conflicts.map(({ key }) => key.toLowerCase()).sort()).toEqual(answers.pathsInBothMods);
    expect(new Set(conflicts.map(({ winner }) => winner))).toEqual(new Set(['frax']));
    const { findings } = await world.call('problems.list');
    expect(findings.map(({ rule, file }) => `${rule} ${basename(file)}`).sort()).toEqual([
      'text-converted Demolished.txt',
      'text-converted Description.txt',
      'xdb-syntax Kujin.xdb',
      'xdb-untidy HellHound-arena.(AnimSet).xdb',
    ]);

    // The stand-in has FRAX's new rows, which the other mod lacks as one for an older game would.
    const { conflicts: left } = await world.call('conflicts.mergeAll');
    const skills = left.find(({ key }) => key.toLowerCase() === path.toLowerCase());
    expect(skills.reason).toContain('RacialAbilityBoost seems made for an older game');
    expect(world.cli('resolve', 'heroes5', skills.id, '--merge').status).toBe(0);
    await world.deploy();
    expect(cellsOf(rootOf(copiesOf(world.dir, path).at(-1).read()))).toMatchObject(boost);
  }, 60_000);
});
