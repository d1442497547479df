import type { DeployParts, DiskPath, FoundInGame } from '../../contract/index.ts';
import type { Heroes5Data } from '../manifest.ts';
import { type Edition, isShipped } from '../setup.ts';
import { isCopyOf, listInstalled, mountAll } from './installed.ts';
import { layout } from './layout.ts';
import { survey } from './survey.ts';

/** The game goes file by file, so an archive's newest date is only the nearest thing to a place. Maps are no mods. */
function byDate(game: DiskPath, edition: Edition): FoundInGame[] {
  const mods = listInstalled(game, edition).filter(({ path }) => !isShipped(path) && /\.(pak|h5u|zip)$/i.test(path));
  return mountAll(mods)
    .mounted.map(({ file, archive }) => ({
      file,
      date: archive.records.reduce((at, it) => Math.max(at, it.dosTime), 0),
    }))
    .sort((a, b) => a.date - b.date)
    .map(({ file }) => ({ path: file.path, enabled: true }));
}

export const deploy = (edition: Edition, game: DiskPath): DeployParts<Heroes5Data> => ({
  layout: (mods, open, occupied) => layout({ edition, game, occupied: occupied() }, mods, open),
  installed: () => byDate(game, edition),
  isCopyOf,
  survey: (mods, isOurs, open) => survey({ edition, game, isOurs }, mods, open),
});
