import { isUtf8 } from 'node:buffer';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { games } from '../../support/built-in.ts';
import { readFiles } from '../../support/folders.ts';
import { openWorld } from '../../support/world.ts';

const WAYS_TO_SAVE = {
  'CRLF and blank lines at the end': (text) => Buffer.from(`${text}\n\n`.replace(/\r?\n/g, '\r\n')),
  'a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
};
const NAMES_THE_CAUSE = /byte order mark|BOM|UTF-(8|16)|code page/;

test.each(games)('$id: a source gives the same mod however it is saved, or is told why not', async ({ id }) => {
  const world = await openWorld(id, (await import(`../../support/games/${id}.ts`)).setUp);
  const clean = join(world.root, 'clean', 'Mod');
  await world.call('mods.create', { name: 'Café', folder: clean });
  const outcomeOf = async (folder) => {
    const [{ id: mod, name, version }] = (await world.link(folder)).mods;
    const { findings } = await world.call('problems.list');
    const { files } = await world.call('mods.files', { mod });
    await world.call('mods.remove', { mods: [mod] });
    const unexplained = findings.filter(({ message, fix }) => !NAMES_THE_CAUSE.test(`${message} ${fix}`));
    return { name, version, files: files.map(({ path }) => path), findings: unexplained.map(({ rule }) => rule) };
  };

  const expected = await outcomeOf(clean);
  for (const [way, save] of Object.entries(WAYS_TO_SAVE)) {
    const files = Object.entries(readFiles(clean)).map(([path, bytes]) => [
      path,
      isUtf8(bytes) && !bytes.includes(0) ? save(bytes.toString().replace(/^\ufeff/, '')) : bytes,
    ]);
    const outcome = await outcomeOf(world.folder(join(way, 'Mod'), Object.fromEntries(files))).catch((error) => error);
    if (outcome instanceof Error) expect.soft(outcome.message.replace(way, ''), way).toMatch(NAMES_THE_CAUSE);
    else expect.soft(outcome, way).toEqual(expected);
  }
});
