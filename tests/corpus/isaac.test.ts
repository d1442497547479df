import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseXml } from '../../main/formats/xml/parse.ts';
import { readMetadata, withName } from '../../main/games/isaac/manifest.ts';
import { corpus, expected, noCorpus } from '../support/corpus.ts';
import { sha256 } from '../support/folders.ts';
import { setUp } from '../support/games/isaac.ts';
import { openWorld } from '../support/world.ts';

describe.skipIf(noCorpus)('real manifests', () => {
  test.each(Object.entries(expected('isaac')))('reads %s', (path, { size, sha256: hash, parsed }) => {
    const bytes = readFileSync(corpus('isaac', path));
    expect([bytes.length, sha256(bytes)]).toEqual([size, hash]);
    const { name, directory, id, version, visibility, tags } = parsed;
    expect(readMetadata(bytes)).toMatchObject({ name, directory, workshop: id, version });

    const { children } = parseXml(String(withName(bytes, `001 ${name}`))).root;
    const all = (wanted) => children.filter((child) => child.name === wanted);
    expect([all('name')[0].text, all('visibility')[0].text]).toEqual([`001 ${name}`, visibility]);
    expect(all('tag').map(({ attributes }) => attributes.id)).toEqual(tags);
  });

  test('are listed in the order of the game', async () => {
    const world = await openWorld('isaac', setUp);
    await world.install(corpus('isaac'));
    expect(await world.names()).toEqual([
      ' Custom Stage API',
      '!!~External item descriptions',
      'Dead Sea Scrolls Menu',
      'Restored Collection',
    ]);
  });
});
