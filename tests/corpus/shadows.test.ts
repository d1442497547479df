import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readOptions } from '../../main/games/shadows/claims/data-files.ts';
import { readJson, readManifest } from '../../main/games/shadows/manifest.ts';
import { corpus, expected, noCorpus } from '../support/corpus.ts';
import { readFiles, sha256 } from '../support/folders.ts';
import { setUp } from '../support/games/shadows.ts';
import { findingsOf } from '../support/verdicts.ts';
import { openWorld } from '../support/world.ts';

const answers = Object.entries(expected('shadows'));

function parse(path, bytes) {
  if (path.endsWith('/mod.json')) return readJson(bytes).value;
  if (path.endsWith('mod_config.json')) {
    const options = readOptions(readJson(bytes));
    return { options: options.length, integerOptions: options.filter(({ isInteger }) => isInteger).length };
  }
  const { name, author, data } = readManifest(bytes, path, '');
  return { displayedName: name, prefix: data.prefix, versionsSupported: data.versions, modCredit: author };
}

describe.skipIf(noCorpus)('real Shadows of Forbidden Gods mods', () => {
  test('are parsed', () => {
    for (const [path, { size, parsed }] of answers) {
      const bytes = readFileSync(corpus('shadows', path));
      expect([bytes.length, parse(path, bytes)]).toMatchObject([size, parsed]);
    }
  });

  test('deploy byte for byte, without the Workshop wrapper', async () => {
    const world = await openWorld('shadows', setUp);
    await world.install(corpus('shadows'));
    await world.deploy();
    const hashes = answers.filter(([path]) => !path.endsWith('/mod.json')).map(([, answer]) => answer.sha256);
    expect(
      Object.values(readFiles(join(world.dir, 'data/optionalData')))
        .map(sha256)
        .sort(),
    ).toEqual(hashes.sort());
    expect(await findingsOf(world, 'version-unsupported')).toEqual([]);
  });
});
