import fc from 'fast-check';
import { test } from 'vitest';
import { CONTENTS, FILES, Life } from '../../support/life.ts';

/** For a longer search than the suite can afford. */
const LIVES = Number(process.env.MODWRIGHT_LIVES ?? 12);

const oneOf = (...values) => fc.constantFrom(...values);
const [game, mod, pick] = [oneOf('bg3', 'titanfall2'), oneOf('Red', 'Green', 'Blue'), fc.nat(20)];
const command = oneOf('deploy.run', 'deploy.run', 'deploy.run', 'deploy.purge');
const does = (weight, name, fields = {}) => ({ weight, arbitrary: fc.record({ does: fc.constant(name), ...fields }) });

const step = fc.oneof(
  does(7, 'install', {
    game,
    mod,
    files: fc.subarray(FILES, { minLength: 1 }),
    content: oneOf(...Object.keys(CONTENTS)),
    swaps: fc.boolean(),
  }),
  does(4, 'edit', { game, mod, how: oneOf('enable', 'disable', 'order', 'remove') }),
  does(9, 'write', { game, command }),
  does(3, 'write', { game, command, failsAt: fc.integer({ min: 1, max: 45 }) }),
  does(5, 'tweak', { game, pick, how: oneOf('in place', 'rename'), next: oneOf('nothing', 'keep', 'revert') }),
  does(1, 'delete', { game, pick }),
  does(2, 'update', { game, pick }),
  does(2, 'work', { mod, how: oneOf('in place', 'rename', 'deployed') }),
  does(2, 'away', { game, command, how: oneOf('return', 'empty', 'move') }),
  does(1, 'copy'),
  does(2, 'changeHome', { how: oneOf('back up', 'restore', 'lose') }),
  does(1, 'clean', { game }),
);

const lives = fc.sample(fc.array(step, { minLength: 60, maxLength: 60 }), { seed: 7, numRuns: LIVES, unbiased: true });

test.each(lives.map((steps, index) => ({ steps, index })))(
  "life $index: a deploy gives what the list says, a purge the game's own bytes, and no edit or source is lost",
  async ({ steps }) => {
    const life = new Life();
    await life.start();
    for (const [at, it] of steps.entries()) {
      try {
        await life[it.does](it);
        life.checkSource();
      } catch (error) {
        error.message += `\nafter\n${steps
          .slice(0, at + 1)
          .map((done) => JSON.stringify(done))
          .join('\n')}`;
        throw error;
      }
    }
    await life.end();
  },
);
