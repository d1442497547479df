import { describe, expect, test } from 'vitest';
import { TABLE } from '../../../main/engine/deploy/decide.ts';

const cells = Object.entries(TABLE).flatMap(([owner, row]) =>
  Object.entries(row).map(([wish, decision]) => ({ owner, wish, ...decision })),
);

/** The versions that exist nowhere else, for each owner. */
const IRREPLACEABLE = {
  missing: ['original'],
  ours: ['original'],
  onlyCopy: ['found', 'original'],
  original: ['original'],
  stranger: ['found'],
  edited: ['found', 'original'],
  updated: ['found', 'original'],
  unclear: ['found', 'original'],
};

/** The version that a purge must leave in the game. */
const GAMES_OWN = { stranger: 'found', updated: 'found', unclear: 'found' };

test('the table has every owner and every wish', () => {
  expect(Object.keys(TABLE)).toEqual(Object.keys(IRREPLACEABLE));
  expect(cells).toHaveLength(32);
});

describe.each(cells)('$owner, $wish', ({ owner, wish, put, aside, keep }) => {
  // In the row `original`, what was found is the original.
  const named = (version) => (owner === 'original' && version === 'found' ? 'original' : version);

  test('loses nothing, and keeps no needless copy', () => {
    expect([put, aside, ...keep].map(named)).toEqual(expect.arrayContaining(IRREPLACEABLE[owner]));
    expect(IRREPLACEABLE[owner]).toEqual(expect.arrayContaining(keep));
    expect(keep).not.toContain(put);
  });

  test('does what is wished', () => {
    const gamesOwn = GAMES_OWN[owner] ?? 'original';
    // A file that someone put there since is not ours to take away.
    const isLeftAlone = owner === 'stranger' || owner === 'unclear';
    const expected = {
      place: ['mod', gamesOwn],
      accept:
        owner === 'stranger'
          ? ['found', null]
          : [['missing', 'ours'].includes(owner) ? 'mod' : named('found'), 'original'],
      empty: isLeftAlone ? ['found', null] : ['nothing', gamesOwn],
      leave: [gamesOwn, null],
    };
    expect([named(put), aside]).toEqual(expected[wish]);
  });
});
