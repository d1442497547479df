import { UserError } from '../../../shared/errors.ts';
import type { GameOption } from '../contract/index.ts';

export interface GameVersion {
  number: string;
  /** The user has not said which one is installed. */
  assumed: boolean;
}

const LATEST_KNOWN = '2.0';

export const VERSION_FOLDER = /^v\d+\.\d+$/i;

export const versionOption: GameOption = {
  id: 'version',
  label: 'Game version',
  hint: `It decides which of a mod's version folders the game reads. Unless set, ${LATEST_KNOWN} is assumed.`,
  type: 'text',
  validate(value) {
    if (!VERSION_FOLDER.test(`v${value}`))
      throw new UserError(`write the version as two numbers, such as ${LATEST_KNOWN}`);
  },
};

export const gameVersion = ({ version }: Record<string, string>): GameVersion => ({
  number: version || LATEST_KNOWN,
  assumed: !version,
});

/** Those at the top of a mod, oldest first. */
export function versionFolders(paths: string[]): string[] {
  const folders = paths.flatMap((path) => path.split('/').slice(0, -1).slice(0, 1));
  return [...new Set(folders)]
    .filter((folder) => VERSION_FOLDER.test(folder))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}
