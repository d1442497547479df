import { corpus, noCorpus } from '../support/corpus.ts';
import { progressionRows, sorcerer, sortedRows, writeSorcererBase } from '../support/sorcerer.ts';
import { expect, test } from './support/app.ts';

const ARGENT_BLOODLINE = 'd43cb4ad-6b14-400c-ac22-151f7f1ecb28';
const SHADOW_SORCERY = 'd007a7be-60c6-4606-87db-66eb9e247050';
const LEVEL_1 = '42af9bda-9ac0-4564-920b-f9ca1588d6ee';

const allThree = () => sorcerer.merged.find(({ order }) => order.length === 3);

test.skip(noCorpus, 'There is no corpus of real mods beside the checkout.');

test.beforeEach(async ({ app, game }) => {
  writeSorcererBase(game.dir);
  const { order } = allThree();
  const paths = order.map((mod) => corpus('bg3/conflict-sorcerer', mod));
  const offer = await app.call('install.open', { game: 'bg3', paths });
  await app.call('install.finish', { offer: offer.id, keys: offer.choices.map(({ key }) => key) });
  await expect(app.names).toHaveText(order);
});

async function expectOneClearConflict(app) {
  await expect(app.conflicts).toHaveText([/Sorcerer, level 1.*3 mods/]);
  await expect(app.summary).toHaveText(/ChromaticSorcerer wins.*lose the Argent Bloodline.*Shadow Sorcery/);
  // The base game, the three mods, the result now and after a merge.
  await expect(app.openConflict.getByRole('row', { name: /^Argent Bloodline/ }).getByRole('cell')).toHaveText([
    /not have/,
    'Adds',
    /not have/,
    /not have/,
    'Lost',
    'Has it',
  ]);
}

function expectOnlyArgentGone(game) {
  const rows = progressionRows(game.patch());
  expect(JSON.stringify(rows)).not.toContain(ARGENT_BLOODLINE);
  expect(rows[LEVEL_1].SubClasses).toContain(SHADOW_SORCERY);
}

test('three real Sorcerer mods are one conflict, merged with a click', async ({ app, game }) => {
  await app.tab('Conflicts 1').click();
  await app.conflict('Sorcerer').click();
  await expectOneClearConflict(app);
  await app.mergeAll();
  await expect(app.lastAction).toContainText('Merged 1 conflict: “Sorcerer, level 1”. Nothing is left');
  await expect(app.summary).toHaveText('As merged, nothing is lost.');
  await app.deploy();
  expect(progressionRows(game.patch())).toEqual(sortedRows(allThree().rows));

  await app.tab('Mods').click();
  await app.toggle('ArgentBloodlineV4').click();
  await expect(app.patchRow).toContainText('Next deploy rebuilds it');
  await app.deploy();
  expectOnlyArgentGone(game);
});

test('the same by keyboard alone', async ({ app, game }) => {
  const { keyboard } = app.page;
  async function deploy() {
    await expect(app.deployButton).toHaveText(/patch/);
    await app.tabTo(app.deployButton, 'Shift+Tab');
    await keyboard.press('Enter');
    await expect(app.deployButton).toHaveText(/up to date/);
  }

  await app.tabTo(app.tab('Mods'));
  await keyboard.press('ArrowRight');
  await app.tabTo(app.conflictList);
  await keyboard.press('ArrowDown');
  await expectOneClearConflict(app);
  await app.tabTo(app.button('Merge'));
  await keyboard.press('Enter');
  await expect(app.summary).toHaveText('As merged, nothing is lost.');
  await expect(app.conflicts).toHaveCount(0);
  await expect(app.openConflict.getByRole('heading', { name: 'Sorcerer, level 1' })).toBeFocused();
  await deploy();
  expect(progressionRows(game.patch())).toEqual(sortedRows(allThree().rows));

  await app.tabTo(app.tab('Conflicts'));
  await keyboard.press('ArrowLeft');
  await app.tabTo(app.list);
  await keyboard.press('Space');
  await expect(app.toggle('ArgentBloodlineV4')).not.toBeChecked();
  await deploy();
  expectOnlyArgentGone(game);
});
