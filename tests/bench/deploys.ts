import { join } from 'node:path';
import { makeGame } from '../support/bg3.ts';
import { writeFiles } from '../support/folders.ts';
import { baseline, medians, openGame, withGame } from './measure.ts';

/** As the window asks. */
const FEW = { limit: 500 };

export async function deploys(root, scale) {
  const folders = Array.from({ length: 1000 * scale }, (_, mod) => {
    const files = Array.from({ length: 100 }, (_, file) => [
      `Generated/Public/M${mod}/${file % 4}/${file}.dds`,
      `${mod} ${file}`,
    ]);
    return writeFiles(join(root, 'mods', `M${mod}`), Object.fromEntries(files));
  });
  const home = join(root, 'home');
  await withGame(home, 'bg3', makeGame(root), ({ install }) => install(folders));

  let world = null;
  // A new engine each time, so that the first deploy remembers nothing of the last.
  const restart = async () => {
    await world?.call('deploy.purge', FEW);
    await world?.engine.close();
    world = openGame(home, 'bg3');
    // These start the threads, which from the sources takes far longer than in the app. Neither plans a file.
    await world.call('deploy.purge', FEW);
    await world.call('problems.list');
  };
  const first = await medians(
    {
      ...baseline(['cp'], 'cp -a mods base', root, 'base'),
      ours: { before: restart, work: () => world.call('deploy.run', FEW) },
    },
    3,
  );
  const toggle = async (run) => {
    await world.call('mods.setEnabled', { mods: ['M7'], enabled: run % 2 === 1 });
    await world.call('deploy.run', FEW);
  };
  const { ours } = await medians({ ours: toggle }, 9);
  await world.engine.close();
  return [
    { work: 'First deploy', ...first, of: '`cp -a`', target: 2.5 },
    { work: 'Toggle one and deploy', ours, baseline: first.ours, of: 'the first deploy', target: 0.25 },
  ];
}
