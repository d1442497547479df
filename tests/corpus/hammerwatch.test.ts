import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bufferSource } from '../../main/formats/bytes.ts';
import { hwrReader } from '../../main/formats/hwr/read.ts';
import { plainValue } from '../../main/formats/sval/value.ts';
import { parseSValues } from '../../main/formats/sval/xml.ts';
import { indexDataFile } from '../../main/games/hammerwatch/claims/data-files.ts';
import { corpus, expected, noCorpus } from '../support/corpus.ts';
import { readFiles, sha256 } from '../support/folders.ts';
import { setUp } from '../support/games/hammerwatch.ts';
import { openWorld } from '../support/world.ts';

const { mods, packed } = expected('hammerwatch', { mods: {}, packed: {} });
const infoIn = (files) => plainValue(parseSValues(String(files['info.xml']))[0]);

describe.skipIf(noCorpus)('real Hammerwatch mods', () => {
  test('deploy whole, with their info, loaders and ids', async () => {
    const world = await openWorld('hammerwatch', setUp);
    await world.install(corpus('hammerwatch/mods'));
    await world.deploy();
    expect(await world.conflicts()).toEqual([]);
    for (const [id, { info, files, loaderFiles }] of Object.entries(mods)) {
      const deployed = readFiles(join(world.dir, 'mods', id));
      expect([Object.keys(deployed).sort(), infoIn(deployed)]).toEqual([files, info]);
      expect(await world.mods()).toContainEqual(
        expect.objectContaining({ id, name: info.name, version: info.version ?? '' }),
      );
      const found = files
        .filter((path) => path.endsWith('.sval'))
        .map((path) => {
          const { loader, claims } = indexDataFile(path, String(deployed[path]));
          return [path, { loader: loader.name, ids: claims.map(({ key }) => key.split(' ').at(-1)) }];
        });
      expect(Object.fromEntries(found)).toEqual(loaderFiles);
    }
  });

  test('are read and unpacked from a .bin', async () => {
    const world = await openWorld('hammerwatch', setUp);
    for (const [path, { version, stamp, metadataLength, metadata, entries }] of Object.entries(packed)) {
      const file = corpus('hammerwatch', path);
      expect(plainValue(hwrReader.open(bufferSource(readFileSync(file))).metadata)).toEqual(metadata);
      expect(await world.call('archives.inspect', { file })).toMatchObject({
        format: 'hwr',
        details: { version, stamp, metadataLength },
        entries: entries.map(({ sha256: _, ...entry }) => entry),
      });
      await world.call('archives.unpack', { file, dir: join(world.root, path) });
      const unpacked = readFiles(join(world.root, path));
      expect(infoIn(unpacked)).toEqual(metadata);
      for (const entry of entries) expect(sha256(unpacked[entry.path])).toBe(entry.sha256);
    }
  });
});
