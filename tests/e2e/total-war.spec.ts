import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import * as wh3 from '../support/games/wh3.ts';
import { deployedRows, listedPacks, readPack, SCHEMA, scrapRivals, upgradesInGame } from '../support/totalwar.ts';
import { expect, test } from './support/app.ts';

async function installRivals(app) {
  await app.drop(...Object.entries(scrapRivals()).map(([name, bytes]) => app.download(name, bytes)));
  await expect(app.names).toHaveCount(2);
}

test('a duplicated SCRAP key is resolved, and the deployed patch holds the chosen row', async ({ app }) => {
  const { dir } = await app.addGame('wh3', wh3);
  await installRivals(app);
  await expect(app.details.getByRole('article', { name: 'Heavy Plating' })).toContainText(
    /Units.*orc_boyz.*Cost80.*Effects.*10/s,
  );

  await app.tab('Conflicts 1').click();
  await app.conflicts.click();
  await expect(app.openConflict.getByRole('article', { name: 'Heavy Plating' })).toContainText('scrap_plating');
  // A row is won by its fragment's name, which no order changes.
  await expect(app.button('Reorder')).toBeHidden();
  await app.chooseFromMenu('Use one mod', /Spiked/);
  await expect(app.conflicts).toHaveCount(0);
  await app.deploy();

  const patch = readPack(
    join(
      dir,
      'data',
      listedPacks(dir).find((name) => /modwright/i.test(name)),
    ),
  );
  const chosen = { key: 'scrap_plating', effect_bundle: 'spiked', cost: 'spiked' };
  expect(Object.values(patch).flat()).toContainEqual(expect.objectContaining(chosen));
  expect(deployedRows(dir, 'unit_purchasable_effects')[0]).toMatchObject(chosen);
});

test("the demo's SCRAP pair is resolved both ways", async ({ app }) => {
  await app.demo('wh3');
  const { dir } = (await app.call('games.list')).games.find(({ id }) => id === 'wh3').setup;
  const offers = () => upgradesInGame(dir).map(({ title, units, bans }) => [title, units, bans]);
  await app.tab('Conflicts').click();
  await app.conflict('SCRAP upgrade').click();
  await expect(app.summary).toContainText('also gets the unit "orc_boyz" from Spiked');

  await app.chooseFromMenu('Use one mod', /Spiked/);
  await expect(app.summary).toContainText('without the unit "black_orcs"');
  await app.deploy();
  expect(offers()).toEqual([['Spiked Plating', ['orc_boyz'], []]]);

  await app.button('Keep both').click();
  await expect(app.summary).toContainText('Both upgrades are kept');
  await app.deploy();
  expect(offers()).toEqual([
    ['Heavy Plating', ['black_orcs'], ['savage_orcs']],
    ['Spiked Plating', ['orc_boyz'], []],
  ]);
});

test('without a schema the window says that rows were not checked, until one is chosen', async ({ app }) => {
  await app.addGame('wh3', wh3, { options: {} });
  await installRivals(app);
  const notice = app.page.getByRole('status').filter({ hasText: 'rows of tables were not checked' });
  await notice.getByRole('button', { name: 'Options…' }).click();
  await app.pick(app.button('Browse for table schema'), app.download('letter.ron', 'Dear reader'));
  await app.button('Save').click();
  await expect(app.page.getByRole('dialog').getByRole('alert')).toContainText('letter.ron');
  await app.pick(app.button('Browse for table schema'), SCHEMA);
  await app.button('Save').click();
  await expect(app.tab('Conflicts 1')).toBeVisible();
  await expect(notice).toBeHidden();
});

test('the schema is downloaded on a click, and not before', async ({ app }) => {
  test.skip(!app.url, 'Only in a browser can the call be sent to a local server.');
  let requests = 0;
  const server = createServer((_, response) => {
    requests++;
    response.end(readFileSync(SCHEMA));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    const from = `http://127.0.0.1:${server.address().port}/schema_wh3.ron`;
    await app.page.route(/games\.download/, (route) =>
      route.continue({ postData: { ...route.request().postDataJSON(), from } }),
    );
    await app.addGame('wh3', wh3, { options: {} });
    const download = app.button('Download table schema');
    await expect(download).toBeVisible();
    expect(requests).toBe(0);
    await download.click();
    await expect(app.messages).toContainText('Downloaded the table schema');
    await expect(app.page.getByText('rows of tables were not checked')).toBeHidden();
    expect(requests).toBe(1);
  } finally {
    server.close();
  }
});
