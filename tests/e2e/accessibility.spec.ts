import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { makeZip } from '../support/archives.ts';
import { expect, pakOf, test } from './support/app.ts';

const STANDARDS = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

async function audit(page, screen, ready) {
  await expect(ready).toBeVisible();
  const { violations } = await new AxeBuilder({ page })
    // Opens no second page, which Electron would refuse.
    .setLegacyMode()
    // React Aria's log of what it has already spoken, which can outlive the button that it names.
    .exclude('[data-live-announcer]')
    .withTags(STANDARDS)
    .analyze();
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect.soft(found, screen).toEqual([]);
}

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing on any screen in the ${colorScheme} theme`, async ({ app }) => {
    const { page } = app;
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const check = (screen, ready) => audit(page, screen, ready);
    async function checkOverlay(screen, role) {
      await check(screen, page.getByRole(role).last());
      await page.keyboard.press('Escape');
      await expect(page.getByRole(role)).toBeHidden();
    }

    await check('first run', app.button('Try the demo'));
    await app.button('Add a game').last().click();
    await checkOverlay('add a game', 'dialog');

    await app.demo();
    await app.list.getByText(/loses/).first().click();
    await check('mods', app.details.getByRole('listitem').first());
    await page.keyboard.press('Space');
    await app.button('Preview').click();
    await checkOverlay('plan', 'dialog');
    await app.button('Remove…').click();
    await checkOverlay('confirmation', 'alertdialog');
    await app.button('Game options').click();
    await checkOverlay('game menu', 'menu');
    await app.drop(app.download('Two.zip', makeZip({ 'A.pak': pakOf('Alpha'), 'B.pak': pakOf('Beta') })));
    await checkOverlay('chooser', 'dialog');
    await app.drop(app.download('Broken.pak', 'LSPK'));
    await check('error', app.messages.getByRole('alert'));
    await app.button('Dismiss').click();
    if (app.url) {
      await app.button('Install mods').click();
      await checkOverlay('picker', 'dialog');
    }

    await app.tab('Builds').click();
    await check('builds', page.getByRole('table'));
    await app.button('Archive tools').click();
    await app.pick(app.button('Browse for archive'), join(app.root, 'downloads', 'Two.zip'));
    await check('inspect', app.button('Unpack'));
    await app.tab(/^Pack/).click();
    await check('pack', app.button('Pack'));
  });

  test(`axe finds nothing in a long list, history and profiles in the ${colorScheme} theme`, async ({ app }) => {
    const { page } = app;
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const check = (screen, ready) => audit(page, screen, ready);
    async function checkOverlay(screen, ready) {
      await check(screen, ready);
      await page.keyboard.press('Escape');
      await expect(ready).toBeHidden();
    }
    await app.demo();
    const game = 'bg3';
    const [first] = (await app.call('mods.list', { game })).mods;
    await app.call('mods.annotate', { game, mod: first.id, note: 'For the co-op run' });
    await app.call('separators.save', { game, name: 'Classes', index: 0 });
    await app.call('separators.save', { game, name: 'Looks', index: 2, collapsed: true });
    await app.call('profiles.create', { game, name: 'Plain', empty: true });
    await check('separators', app.button('Expand Looks'));
    await app.row(first.name).click({ button: 'right' });
    await checkOverlay('context menu', page.getByRole('menu'));
    await app.button('Edit note…').click();
    await checkOverlay('note', page.getByRole('textbox'));
    await app.button('Browse files…').click();
    await checkOverlay('files', page.getByRole('dialog').getByRole('listitem').first());
    await page.keyboard.press('?');
    await checkOverlay('shortcuts', page.getByRole('dialog'));
    await app.chooseFromMenu('Profile:', 'Compare profiles…');
    await checkOverlay('comparison', page.getByRole('list', { name: /^On only in/ }));

    await app.tab('History').click();
    await app.button('Undo').click();
    await check('history', page.getByText('Undone'));
    await app.button('Find the broken mod…').click();
    await check('start of a search', app.button('Start'));
    await app.button('Start').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    await app.tab('Mods').click();
    await check('a trial', app.button('Stop'));
  });

  test(`axe finds nothing in conflicts, the patch and problems in the ${colorScheme} theme`, async ({ app }) => {
    const { page } = app;
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const check = (screen, ready) => audit(page, screen, ready);
    await app.demo();
    await app.tab('Conflicts').click();
    await app.matrix.getByRole('gridcell', { name: /^Deep Reserves beats Tidecaller/ }).click();
    await check('overview', app.button('Show every pair'));
    await app.button('Show every pair').click();
    await app.conflict('Sorcerer, level 1').click();
    await page.getByText('Show ids').click();
    await check('record', page.getByRole('table'));
    await app.conflict('FireBolt.DDS').click();
    await check('images', app.openConflict.getByRole('img').first());
    await app.button('Merge all that is safe').click();
    await check('merge', page.getByRole('dialog'));
    await page.getByRole('dialog').getByRole('button', { name: 'Merge', exact: true }).click();
    await app.conflict('Stats entry').click();
    await check('disagreement', app.button('Undo'));
    await app.button('Pick for Spell success').click();
    await check('pick', page.getByRole('menu'));
    await page.keyboard.press('Escape');
    await app.button(/^Modwright Patch/).click();
    await check('patch', app.button('Export…'));

    await app.tab('Mods').click();
    const tips = (text) => ({ 'Public/Game/tips.txt': `same\n${text}\n` });
    await app.drop(
      app.download('Alpha.pak', pakOf('Alpha', { files: tips('a'), needs: [{ name: 'Beta' }] })),
      app.download('Beta.pak', pakOf('Beta', { files: tips('b') })),
    );
    await app.row('Alpha').click();
    await app.button('Dismiss').click();
    await check('rivals and the patch in the list', app.button('Show in Problems'));
    await app.tab('Conflicts').click();
    await app.conflict('tips.txt').click();
    await check('diff', page.getByText('Only in Alpha'));
    await app.tab('Problems').click();
    await check('problems', app.button('Sort the list'));
    await app.button('Archive tools').click();
    await app.tab('Check a folder').click();
    await check('check a folder', app.button('Check'));
  });
}
