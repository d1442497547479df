import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPak } from '../support/archives.ts';
import { lsx, uuidOf } from '../support/bg3.ts';
import { writeFiles } from '../support/folders.ts';
import { progressionNode } from '../support/sorcerer.ts';
import { expect, test } from './support/app.ts';
import { openDemoConflicts, withStats } from './support/clashes.ts';

const COMPATIBILITY_FRAMEWORK = '67fbbd53-7c7d-4cfa-9409-6d737b4d92a9';

const textOf = (pakFiles) => Object.values(pakFiles).join('\n');
const zap = (mod, Level, Cooldown) => withStats(mod, { Zap: { Level, Cooldown } });

test('fields picked one after another all reach the game, and each can be taken back', async ({ app, game }) => {
  await app.seed(zap('Alpha', 1, 'OncePerTurn'), zap('Beta', 2, 'OncePerRest'), zap('Gamma', 3, 'None'));
  await app.tab('Conflicts').click();
  await app.conflict('Zap').click();
  await app.chooseFromMenu('Pick for Level', 'Alpha');
  await app.chooseFromMenu('Pick for Cooldown', 'Beta');
  await expect(app.button('Picked: Beta for Cooldown')).toBeVisible();
  await expect(app.conflicts).toHaveCount(0);
  await app.deploy();
  expect(textOf(game.patch())).toContain('data "Level" "1"');
  expect(textOf(game.patch())).toContain('data "Cooldown" "OncePerRest"');

  await app.chooseFromMenu('Picked: Alpha for Level', 'Take this pick back');
  await expect(app.conflict('Zap')).toContainText('Partly merged');
  await expect(app.button('Picked: Beta for Cooldown')).toBeVisible();
  await app.button('Take back').click();
  await expect(app.summary).toContainText('As things stand, Gamma wins');
  await app.deploy();
  expect(game.paks()).toEqual(['Alpha.pak', 'Beta.pak', 'Gamma.pak']);
});

test('a field can go back to the game’s own value', async ({ app }) => {
  await openDemoConflicts(app);
  await app.conflict('Stats entry').click();
  await app.chooseFromMenu('Pick for Spell success', 'Base game');
  await expect(app.button('Picked: Base game for Spell success')).toBeVisible();
  const resultOf = (value) => app.openConflict.getByRole('row', { name: value }).getByRole('cell').last();
  await expect(resultOf('1d10')).toHaveText('Has it');
  await expect(resultOf('1d6')).toHaveText('Lost');
});

test('merging all shows its changes and its reasons first, and Cancel chooses nothing', async ({ app }) => {
  await openDemoConflicts(app);
  await app.button('Merge all that is safe').click();
  const section = (name) => app.page.getByRole('dialog').getByRole('region', { name });
  await expect(section('What changes')).toContainText(/Sorcerer, level 1.*Subclasses: \+ /);
  await expect(section('Left for you to decide')).toContainText('The mods disagree on Spell success');
  await app.button('Cancel').click();
  await expect(app.tab('Conflicts 4')).toBeVisible();
  await app.conflict('Stats entry').click();
  await expect(app.openConflict).toContainText(/is not safe.*The mods disagree on Spell success/);
});

test('merging all says what is left, and its undo spares earlier choices', async ({ app }) => {
  await openDemoConflicts(app);
  await app.conflict('FireBolt.DDS').click();
  await app.button('Accept as it is').click();
  await expect(app.tab('Conflicts 3')).toBeVisible();
  await app.mergeAll();
  await expect(app.lastAction).toHaveText(/Merged 2 conflicts.*Sorcerer cantrips.*Left for you to decide: “[^”]*Fire/);
  await expect(app.conflicts).toHaveText([/Stats entry/]);

  await app.button('Undo').press('Enter');
  await expect(app.conflicts).toHaveCount(3);
  await expect(app.conflictList).toBeFocused();
  await expect(app.button(/^Modwright Patch/)).toContainText('Empty');
  await app.button('Show 1 resolved').click();
  await expect(app.conflicts).toHaveText([/FireBolt.DDS.*Accepted/]);
});

test('the patch is a fixed row that the plan names, and can be exported', async ({ app, game }) => {
  await app.seed(zap('Alpha', 1, 'None'), zap('Beta', 2, 'None'), zap('Gamma', 3, 'None'));
  await app.tab('Conflicts').click();
  await app.conflict('Zap').click();
  await app.chooseFromMenu('Use one mod', 'Alpha');
  await expect(app.deployButton).toHaveText(/patch \+ 4 changes/);
  await app.deploy();
  expect(game.order().at(-1)).toBe('ModwrightPatch');

  await app.tab('Mods').click();
  await expect(app.patchRow).toContainText('Zap');
  await app.toggle('Beta').click();
  await expect(app.patchRow).toContainText('Next deploy rebuilds it');
  await app.button('Preview').click();
  await expect(app.page.getByRole('dialog').getByRole('listitem').first()).toHaveText(/Rebuild\s*Modwright Patch/);
  await app.button('Cancel').click();

  await app.button('See 1 item').click();
  await expect(app.page.getByRole('region', { name: 'What the patch holds' })).toContainText('Zap');
  const folder = writeFiles(join(app.root, 'shared'), {});
  await app.pick(app.button('Export…'), folder);
  await expect(app.messages).toContainText('Exported the patch');
  const [exported] = readdirSync(folder);
  expect(textOf(readPak(readFileSync(join(folder, exported))))).toContain('data "Level" "1"');

  await app.button('Show 1 to look at again').click();
  await app.conflict('Zap').click();
  await app.button('Keep my choice').click();
  await expect(app.openConflict.getByText('Chosen', { exact: true })).toBeVisible();
});

test('a move tells its side effects first, and can be undone', async ({ app }) => {
  await openDemoConflicts(app);
  const before = await app.savedOrder();
  await app.conflict('FireBolt.DDS').click();
  await app.chooseFromMenu('Reorder', 'Changes the winner of 1 other conflict');
  await expect(app.lastAction).toContainText('Moved Fiercer Cantrips from place 4 to 5');
  await expect(app.conflict('Stats entry')).toContainText('Fiercer Cantrips over Quick Cantrips');
  await app.button('Undo').click();
  await expect(app.summary).toContainText('Quick Cantrips probably wins');
  expect(await app.savedOrder()).toEqual(before);
});

test('the keyboard goes on to the next conflict when one leaves the list', async ({ app, game: _added }) => {
  const entries = (Level) => ({ Arc: { Level }, Bolt: { Level }, Chill: { Level } });
  await app.seed(withStats('Alpha', entries(1)), withStats('Beta', entries(2)));
  await app.tab('Conflicts').click();
  await app.conflict('Bolt').click();
  await app.button('Accept as it is').press('Enter');
  await expect(app.conflicts).toHaveText([/Arc/, /Chill/]);
  await expect(app.openConflict.getByRole('heading', { name: 'Bolt' })).toBeFocused();
  await app.tabTo(app.conflictList, 'Shift+Tab');
  await app.page.keyboard.press('ArrowDown');
  await expect(app.openConflict.getByRole('heading', { name: 'Chill' })).toBeVisible();
});

test('a clash that another mod heals is not counted, and says so', async ({ app, game: _added }) => {
  const adding = (name) => {
    const row = progressionNode({ Name: 'Bard', Level: '3', UUID: uuidOf('row'), SubClasses: [uuidOf(name)] });
    return [name, { files: { [`Public/${name}/Progressions/Progressions.lsx`]: lsx('Progressions', [row]) } }];
  };
  await app.seed(adding('Alpha'), adding('Beta'), ['Framework', { uuid: COMPATIBILITY_FRAMEWORK }]);
  await app.tab(/^Conflicts$/).click();
  await app.button('Show 1 resolved').click();
  await app.conflict('Healed').click();
  await expect(app.summary).toContainText('Compatibility Framework');
  await expect(app.openConflict.getByRole('cell', { name: 'Healed' })).toHaveCount(1);
  await expect(app.openConflict.getByRole('cell', { name: 'Lost' })).toHaveCount(0);
});
