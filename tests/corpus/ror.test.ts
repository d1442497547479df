import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { layOut } from '../../main/games/ror/cards/layout.ts';
import { readMenu } from '../../main/games/ror/claims/menus.ts';
import { corpus, expected, noCorpus } from '../support/corpus.ts';
import { setUp } from '../support/games/ror.ts';
import { openWorld } from '../support/world.ts';

const RULES = {
  'same name as core-art': 'name-duplicate',
  'Meta.json has Available instead of Avaliable': 'texture-list-spelling',
  'reference to absent package': 'dependency-missing',
  'unknown element type button': 'element-type-unknown',
};

describe.skipIf(noCorpus)('RoR packages', () => {
  const { screen, childBoxesXYWH, dependencies, problemsInFaulty } = expected('ror');

  test('menus have the expected boxes', () => {
    for (const [path, boxes] of Object.entries(childBoxesXYWH)) {
      const { root } = readMenu(path, readFileSync(corpus('ror', path)));
      const { children } = layOut(root, { width: screen[0], height: screen[1] });
      expect(children.map(({ box }) => [box.x, box.y, box.width, box.height])).toEqual(boxes);
    }
  });

  test('dependencies are inferred, and only the faulty package has problems', async () => {
    const world = await openWorld('ror', setUp);
    const findings = async () => (await world.call('problems.list')).findings;
    await world.install(corpus('ror', 'demo-story'));
    expect((await findings()).map(({ message }) => message)).toEqual(
      dependencies.demo.map((name) => `demo needs ${name}, which is not installed.`),
    );
    await world.install(corpus('ror', 'core-art'));
    expect(await findings()).toEqual([]);
    await world.install(corpus('ror', 'faulty'));
    expect((await findings()).map(({ mod, rule }) => `${mod} ${rule}`).sort()).toEqual(
      problemsInFaulty.map((problem) => `core~2 ${RULES[problem]}`).sort(),
    );
  });
});
