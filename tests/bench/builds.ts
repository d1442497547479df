import { appendFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeGame, modSource } from '../support/bg3.ts';
import { writeFiles } from '../support/folders.ts';
import { setUp as setUpMinty } from '../support/games/minty.ts';
import { makeDds, newMap } from '../support/rpak.ts';
import { MB, noise, writeAssets } from './inputs.ts';
import { baseline, medians, timed, withGame } from './measure.ts';

/** Longer than the engine distrusts a file's clock: an author's files are older than that. */
const MIN_AGE_MS = 3000;

export async function archives(root, scale) {
  const folder = writeAssets(join(root, 'Big'), 'Public/Big/Assets', 200 * MB * scale, 4000 * scale);
  writeFiles(folder, {
    ...modSource({ name: 'Big' }),
    'scripts/!mods_preload/big.nut': '::Hooks.register("big", "1.0.0", "Big");',
  });
  await sleep(MIN_AGE_MS);
  const sizeOf = (name) => statSync(join(root, name), { throwIfNoEntry: false })?.size;

  return withGame(join(root, 'home'), 'minty', setUpMinty(root), async ({ call }) => {
    const pack = (game, name) => ({
      before: () => rmSync(join(root, name), { force: true }),
      work: () => call('archives.pack', { game, folder, file: join(root, name) }),
    });
    const deflate = await medians(
      {
        ...baseline(['zip'], 'cd Big && zip -6 -qr ../base.zip .', root, 'base.zip'),
        wrap: pack('minty', 'Big.wrap'),
        zip: pack('battle-brothers', 'Big.zip'),
      },
      3,
    );
    const lz4 = await medians({
      ...baseline(['tar', 'lz4'], 'tar cf - Big | lz4 -1 -q - base.lz4', root, 'base.lz4'),
      pak: pack('bg3', 'Big.pak'),
    });

    const cold = await timed(() => call('mods.link', { folder }));
    const build = () => call('builds.run');
    const { none } = await medians({ none: build });
    const { one } = await medians({
      one: { before: () => appendFileSync(join(folder, 'Public/Big/Assets/2/2.txt'), 'edit'), work: build },
    });
    return [
      { work: 'Cold .wrap', ours: deflate.wrap, baseline: deflate.baseline, of: '`zip -6`', target: 0.5 },
      {
        work: 'Its size',
        unit: 'MB',
        ours: sizeOf('Big.wrap') / MB,
        baseline: sizeOf('base.zip') / MB,
        of: '`zip -6`',
        target: 1.03,
      },
      { work: 'Cold zip', ours: deflate.zip, baseline: deflate.baseline, of: '`zip -6`', target: 0.5 },
      {
        work: 'Its size',
        unit: 'MB',
        ours: sizeOf('Big.zip') / MB,
        baseline: sizeOf('base.zip') / MB,
        of: '`zip -6`',
        target: 1.03,
      },
      { work: 'Cold .pak', ours: lz4.pak, baseline: lz4.baseline, of: '`tar` into `lz4 -1`', target: 1.2 },
      { work: 'Linked .wrap, one edit', ours: one, baseline: cold, of: 'its first build', target: 0.1 },
      { work: 'Linked .wrap, no edit', ours: none, baseline: cold, of: 'its first build', target: 0.02 },
    ];
  });
}

export async function rpak(root, scale) {
  const names = Array.from({ length: 40 * scale }, (_, index) => `texture/t${index}`);
  const dds = makeDds({ width: 2048 });
  for (const [seed, name] of names.entries()) {
    noise(dds.length - 148, seed).copy(dds, 148);
    writeFiles(root, { [`assets/${name}.dds`]: dds });
  }
  const map = join(root, 'map.json');
  const files = names.map((name) => ({ _type: 'txtr', _path: `${name}.rpak` }));
  writeFileSync(map, JSON.stringify(newMap(files, { streamFileMandatory: 'test.starpak' })));
  return withGame(join(root, 'home'), 'titanfall2', null, async ({ engine }) => {
    let written = [];
    const times = await medians({
      ...baseline(['cat'], 'cat assets/texture/* > base.bin', root, 'base.bin'),
      ours: {
        before: () => {
          for (const file of written) rmSync(file);
        },
        work: async () => ({ files: written } = await engine.api['repak.build']({ map })),
      },
    });
    return [{ work: 'Cold .rpak', ...times, of: '`cat`', target: 2 }];
  });
}

export async function saveToDeployed(root, scale) {
  const stats = 'Public/M/Stats/Generated/Data/Armor.txt';
  const folder = writeAssets(join(root, 'M'), 'Public/M/Assets', 5 * MB * scale, 100 * scale);
  writeFiles(folder, modSource({ name: 'M', files: { [stats]: '' } }));
  await sleep(MIN_AGE_MS);
  return withGame(join(root, 'home'), 'bg3', makeGame(root), async ({ engine, call }) => {
    await call('mods.link', { folder });
    await call('deploy.run');
    await engine.startWatching({ deploy: true });
    const work = (run) =>
      new Promise((resolve) => {
        engine.subscribe((event) => event.type === 'deployed' && resolve());
        writeFileSync(join(folder, stats), `new entry "A${run}"`);
      });
    return [
      { work: 'Save to deployed', ...(await medians({ ours: { before: () => sleep(500), work } }, 9)), limit: 300 },
    ];
  });
}
