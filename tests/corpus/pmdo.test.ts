import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readHeader } from '../../main/games/pmdo/manifest.ts';
import { corpus, expected, noCorpus } from '../support/corpus.ts';
import { sha256 } from '../support/folders.ts';
import { setUp } from '../support/games/pmdo.ts';
import { openWorld } from '../support/world.ts';

describe.skipIf(noCorpus)('real manifests', () => {
  test.each(Object.entries(expected('pmdo')))('reads %s', (path, { size, sha256: hash, parsed }) => {
    const bytes = readFileSync(corpus('pmdo', path));
    expect([bytes.length, sha256(bytes)]).toEqual([size, hash]);
    expect(readHeader(bytes)).toMatchObject({
      name: parsed.Name,
      namespace: parsed.Namespace,
      uuid: parsed.UUID,
      version: parsed.Version,
      gameVersion: parsed.GameVersion,
      type: parsed.ModType,
      relations: parsed.Relationships.map((it) => ({
        uuid: it.UUID,
        namespace: it.Namespace,
        relationship: it.Relationship,
      })),
      faults: [],
    });
  });

  test('are listed in the order of the game', async () => {
    const world = await openWorld('pmdo', setUp);
    await world.install(corpus('pmdo'));
    expect((await world.names())[0]).toBe('Halcyon');
    const { findings } = await world.call('problems.list');
    expect(findings.map(({ message }) => message)).toEqual([
      'Halcyon says that it does not work with All Starters.',
      'Dungeon Recruitment List says that it does not work with Halcyon.',
    ]);
  });
});
