import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { listStarters } from '../../../main/engine/starters/create.ts';
import { tokenize } from '../../../main/formats/brace/tokenize.ts';
import { parseKeyValues } from '../../../main/formats/keyvalues/parse.ts';
import { parseLua } from '../../../main/formats/lua/parse.ts';
import { walk } from '../../../main/formats/lua/walk.ts';
import { decodeText } from '../../../main/formats/text/decode.ts';
import { readSchema } from '../../../main/formats/twdb/schema.ts';
import { resourcePath } from '../../../main/platform/resources.ts';
import { games } from '../../support/built-in.ts';
import { corpus, noCorpus } from '../../support/corpus.ts';
import { readFiles, writeFiles } from '../../support/folders.ts';
import { compiled, rawPack } from '../../support/totalwar.ts';
import { openWorld } from '../../support/world.ts';

const NAME = `Bob's "A&B" <mod> \\ Ünï`;
const AUTHOR = `#1: "Zoë" \\n & {{id}} $& <Ко>`;
const NAMES = [NAME, '2 Моды', 'CON'];

const leaves = (value) => (value && typeof value === 'object' ? Object.values(value).flatMap(leaves) : [value]);
const collected = (visit) => {
  const found = [];
  visit((value) => found.push(value));
  return found;
};
const xmlTexts = (text) =>
  collected((add) => {
    const parser = new SaxesParser();
    parser.on('text', add);
    parser.on('attribute', ({ value }) => add(value));
    parser.write(text).close();
  });
const scriptTexts = (dialect) => (text) => tokenize(text, dialect).tokens.map(({ value }) => value);

/** The texts in a file, as a parser of its format reads them. */
const READERS = {
  '.xml': xmlTexts,
  '.lsx': xmlTexts,
  '.json': (text) => leaves(JSON.parse(text)),
  '.yaml': (text) => leaves(parseYaml(text)),
  '.lua': (text) =>
    collected((add) => walk(parseLua(text, 'lua5'), (it) => (it.kind === 'string' ? add(it.value) : true))),
  '.nut': scriptTexts('squirrel'),
  '.as': scriptTexts('angelscript'),
  '.tsv': (text) => text.split(/[\t\n]/),
  '.txt': (text) => (text.startsWith('"') ? leaves(parseKeyValues(text, { escapes: true })) : [text]),
  '.md': (text) => [text.replace(/\\([^\w\s]|_)/g, '$1')],
};

/** An upgrade is written for the real schema and the game's real keys, which the made-up sandbox does not have. */
function withRealTables(id, { dir }) {
  const schema = corpus('totalwar', 'schema', `schema_${id}.ron`);
  const tables = id === 'wh3' ? readFiles(corpus('totalwar', 'scrap', 'wh3_vanilla')) : {};
  const pack = rawPack(compiled(tables, readSchema(readFileSync(schema))), { type: 1 });
  return { dir: writeFiles(dir, { [id === 'wh3' ? 'data/db.pack' : 'data/data.pack']: pack }), options: { schema } };
}

/** Heroes V has no list of mods, so they are counted by a file that each holds. */
const loaded = (id, fixture, world) =>
  id === 'heroes5' ? fixture.copiesOf(world.dir, 'Text/Game/Creatures/Haven/Peasant.txt') : fixture.loaded(world);

const faults = ({ findings }) => findings.filter(({ severity }) => severity !== 'note');

describe.each(games)('$id', (game) => {
  const root = resourcePath('starters', game.id);
  const starters = existsSync(root) ? listStarters(game) : [];

  test('has a starter, and lists each one that it has', () => {
    expect(starters).not.toEqual([]);
    expect(readdirSync(root).sort()).toEqual([...starters.map(({ id }) => id), 'starters.json'].sort());
    // npm leaves some dot files out of a package.
    expect(Object.keys(readFiles(root)).filter((path) => /(^|\/)\./.test(path))).toEqual([]);
  });

  for (const { id: starter } of starters) {
    const isUpgrade = starter === 'scrap';
    test.skipIf(isUpgrade && noCorpus)(
      `${starter}: mods of awkward names are faultless, and load together`,
      async () => {
        const fixture = await import(`../../support/games/${game.id}.ts`);
        const setUp = (at) => (isUpgrade ? withRealTables(game.id, fixture.setUp(at)) : fixture.setUp(at));
        const world = await openWorld(game.id, setUp);
        const folders = NAMES.map((_, index) => join(world.root, 'my mods', `mod number ${index}`));
        for (const [index, name] of NAMES.entries()) {
          const made = await world.call('mods.create', {
            name,
            author: AUTHOR,
            folder: folders[index],
            starter,
            link: true,
          });
          expect(made).toMatchObject({ mods: [{ kind: 'linked', enabled: true }], notices: [] });
          expect(made.files).toEqual(Object.keys(readFiles(folders[index])).sort());
        }

        expect(faults(await world.call('problems.check', { path: folders[0] }))).toEqual([]);
        expect(faults(await world.call('problems.list'))).toEqual([]);
        expect(await world.mods()).toHaveLength(NAMES.length);
        expect((await world.conflicts()).filter(({ identical }) => !identical)).toEqual([]);
        expect(faults(await world.deploy())).toEqual([]);
        expect(await world.status()).toMatchObject({ state: 'clean' });
        expect(loaded(game.id, fixture, world)).toHaveLength(NAMES.length);

        const named = [];
        for (const [path, bytes] of Object.entries(readFiles(folders[0]))) {
          if (['.png', '.dds'].includes(extname(path))) continue;
          const text = decodeText(bytes);
          expect(path + text.replaceAll('{{id}} $', ''), path).not.toContain('{{');
          const texts = (READERS[extname(path)]?.(text) ?? []).join('\n');
          if (text.includes('Bob')) expect(texts, path).toContain(NAME);
          if (text.includes('Zoë') && !/^\/\/.*Zoë/m.test(text)) expect(texts, path).toContain(AUTHOR);
          if (text.includes('Bob')) named.push(path);
        }
        expect(named).toContain('README.md');
        expect(named.length).toBeGreaterThan(1);
      },
    );
  }
});
