import type { Finding } from '../../contract/index.ts';
import { someFiles } from '../../kit/wording.ts';
import { rootOf } from '../build/find.ts';
import { tableOf } from '../records/fragment.ts';
import { finding } from '../rules.ts';
import { isScript, runsByItself } from '../scripts/contexts.ts';
import { type Edition, WARHAMMER_2, WARHAMMER_3 } from '../setup/index.ts';

const NEAR_MOD_FOLDER = /^scripts?\/(?:[^/]+\/){0,2}mods?\/.*\.lua(\.txt)?$/i;

/** Files that lie where the game does not look for them. */
export function skippedFiles(paths: string[]): Finding[] {
  const tables = paths.filter(
    (path) => /^db\/[^/]+\/./i.test(path) && !/\.(txt|md|tsv)$/i.test(path) && !tableOf(path),
  );
  const isWrapped = paths.every((path) => rootOf(path) !== '');
  // Any script that runs may load the others.
  const isStarted = paths.some((path) => isScript(path) && (runsByItself(path) || !NEAR_MOD_FOLDER.test(path)));
  const groups: [string[], string][] = [
    [tables, 'A table must lie directly in db/<name>_tables.'],
    [
      paths.filter((path) => /\.loc$/i.test(path) && !tableOf(path) && !rootOf(path)),
      'Texts must lie in the folder text.',
    ],
    [
      paths.filter((path) => /^text\/.*\.tsv$/i.test(path) && !paths.includes(path.replace(/\.tsv$/i, ''))),
      'Import each TSV with RPFM, or install the mod from its source folder.',
    ],
    [
      isWrapped ? paths.filter((path) => /\/(db|text|script)\//i.test(path) && rootOf(path)) : [],
      'Folders such as db and script must be at the top of the pack.',
    ],
    [
      isStarted ? [] : paths.filter((path) => NEAR_MOD_FOLDER.test(path)),
      'A script must end in .lua, and lie directly in a folder such as script/campaign/mod.',
    ],
  ];
  return groups
    .filter(([files]) => files.length > 0)
    .map(([files, fix]) =>
      finding('path-skipped', `The game does not read ${someFiles(files)}.`, { file: files[0], fix }),
    );
}

/** The two games share a pack format, but not all their campaigns. */
export function otherCampaigns(edition: Edition, paths: string[]): Finding[] {
  const other = edition === WARHAMMER_2 ? WARHAMMER_3 : WARHAMMER_2;
  const campaignOf = (path: string): string => /^script\/campaign\/([^/]+)\//.exec(path.toLowerCase())?.[1] ?? '';
  const ours = paths.map(campaignOf).filter((it) => edition.campaigns.includes(it) && !other.campaigns.includes(it));
  const file = paths.find(
    (path) => other.campaigns.includes(campaignOf(path)) && !edition.campaigns.includes(campaignOf(path)),
  );
  if (!file || ours.length > 0) return [];
  const message = `It has scripts for a campaign of ${other.name}, so it is probably made for that game.`;
  return [finding('pack-other-game', message, { file, fix: `Get the version for ${edition.name}.` })];
}
