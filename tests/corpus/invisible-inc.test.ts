import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readModinfo } from '../../main/games/invisible-inc/manifest.ts';
import { corpus, expected, noCorpus } from '../support/corpus.ts';
import { sha256 } from '../support/folders.ts';
import { setUp } from '../support/games/invisible-inc.ts';
import { openWorld } from '../support/world.ts';

describe.skipIf(noCorpus)('real manifests', () => {
  test.each(Object.entries(expected('invisible-inc')))('reads %s', (path, { size, sha256: hash, parsed }) => {
    const bytes = readFileSync(corpus('invisible-inc', path));
    expect([bytes.length, sha256(bytes)]).toEqual([size, hash]);
    expect(Object.fromEntries(readModinfo(bytes))).toEqual(parsed);
  });

  test('are listed in the order of the game', async () => {
    const world = await openWorld('invisible-inc', setUp);
    await world.install(corpus('invisible-inc'));
    expect(await world.names()).toEqual([
      'Community Bug Fixes',
      'Luna4s',
      'More Missions',
      'More Save Slots',
      'Transistor - Red',
    ]);
  });
});
