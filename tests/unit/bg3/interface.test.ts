import { expect, test } from 'vitest';
import { uuidOf } from '../../support/bg3.ts';
import { findingsOf } from '../../support/verdicts.ts';
import { bg3World } from '../../support/world.ts';

const mod = (name, gui) => ({
  name,
  files: Object.fromEntries(Object.entries(gui).map(([path, text]) => [`Mods/${name}/GUI/${path}`, text])),
});
const state = (name, page, type = 'ModType = "Override"') =>
  `<ls:State Name="${name}" ${type}><ls:State.Widgets><ls:StateWidget Filename="${page}"/></ls:State.Widgets></ls:State>`;
const machine = (...states) =>
  `<ls:StateMachine><ls:StateMachine.States>\n${states.join('\n')}</ls:StateMachine.States></ls:StateMachine>`;
const library = (body, ...sources) =>
  `<ResourceDictionary><ResourceDictionary.MergedDictionaries>
  ${sources.map((source) => `<ResourceDictionary Source="${source}"/>`).join('')}
  </ResourceDictionary.MergedDictionaries>${body}</ResourceDictionary>`;
const template = (key, text) =>
  `<DataTemplate x:Key="${key}"><Grid><Grid.Resources><Style x:Key="Inner" Tag="${text}"/></Grid.Resources></Grid></DataTemplate>`;
const briefly = async (world) => (await world.conflicts()).map(({ kind, key, state }) => `${kind} ${key} ${state}`);

test('overridden screens clash by name and device, with their pages, and cannot be merged', async () => {
  const world = await bg3World();
  const screens = (name) =>
    machine(state('Map', 'Map.xaml'), state('Journal', 'Stock.xaml'), state('Added', `${name}.xaml`, ''));
  await world.add(
    mod('Ash', { 'StateMachines/Keyboard.xaml': screens('Ash'), 'Pages/Map.xaml': '<Ash/>' }),
    mod('Birch', { 'StateMachines/Keyboard.xaml': screens('Birch'), 'Pages/Map.xaml': '<Birch/>' }),
    mod('Cedar', { 'StateMachines/Controller.xaml': screens('Cedar') }),
  );
  expect(await briefly(world)).toEqual(['ui-state keyboard/Journal identical', 'ui-state keyboard/Map open']);
  const [, map] = await world.conflicts();
  expect(map).toMatchObject({ mods: ['Ash', 'Birch'].map(uuidOf), certain: false, mergeable: false });
  expect(map.places[0]).toMatchObject({ file: 'Mods/Ash/GUI/StateMachines/Keyboard.xaml', line: 2 });
  expect(await world.call('conflicts.open', { conflict: map.id })).toMatchObject({ view: { type: 'places' } });
});

test("templates clash where a device's library takes them in, and not where they are local", async () => {
  const world = await bg3World();
  const gui = (name, source, comment) => ({
    'Library/Lib_Keyboard.xaml': library('', source, 'pack://application:,,,/MainUI;component/Library/Stock.xaml'),
    'Library/Parts.xaml': library(
      template('Slot', name) + template('Same', 'x').replace('<Grid>', `<Grid>${comment}`),
      'Lib_Keyboard.xaml',
    ),
    'Library/PageOnly.xaml': library(template('Private', name)),
  });
  await world.add(
    mod('Ash', gui('Ash', 'Parts.xaml', '')),
    mod('Birch', gui('Birch', '/Birch;component/Library/Parts.xaml', '\n <!-- tidy -->')),
    mod('Cedar', { 'Library/Lib_Controller.xaml': library(template('Slot', 'Cedar')) }),
    { name: 'Whole', files: { 'Mods/MainUI/GUI/Library/Lib_Controller.xaml': library(template('Slot', 'Whole')) } },
    mod('Broken', { 'Library/Lib_Keyboard.xaml': '<ResourceDictionary><Style>' }),
  );
  expect(await briefly(world)).toEqual(['ui-template keyboard/Same identical', 'ui-template keyboard/Slot open']);
  expect(await findingsOf(world)).toEqual([
    `warning file-unreadable ${uuidOf('Broken')} Mods/Broken/GUI/Library/Lib_Keyboard.xaml:1`,
  ]);
});
