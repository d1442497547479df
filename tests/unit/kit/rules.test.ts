import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { rules as ofEngine } from '../../../main/engine/rules.ts';
import { games } from '../../support/built-in.ts';
import { userGames } from '../../support/user-games.ts';

/** The rows of a page's tables whose first column is "Rule", as `id | level | the first sentence of what it means`. */
function documented(page) {
  const text = readFileSync(resolve(import.meta.dirname, '../../../docs', page), 'utf8').replaceAll('\r', '');
  const tables = text.match(/^\| Rule +\|.*\n(\|.*\n)+/gm) ?? [];
  return tables
    .flatMap((table) => table.replaceAll('`', '').trim().split('\n').slice(2))
    .map((row) => row.split('|').map((cell) => cell.trim()))
    .map(([, id, level, meaning]) => `${id} | ${level} | ${meaning.replace(/\.( .*)?$/, '')}`);
}

test.each([
  ...games.map(({ id, rules }) => [`games/${/^wh\d$/.test(id) ? 'totalwar' : id}.md`, rules]),
  ['your-own-game.md', userGames[0].rules],
  ['command-line.md', ofEngine],
])('the tables of %s list its catalogue', (page, rules) => {
  const catalogued = Object.entries(rules).map(([id, [level, title]]) => `${id} | ${level} | ${title}`);
  expect(documented(page).sort()).toEqual(catalogued.sort());
});
