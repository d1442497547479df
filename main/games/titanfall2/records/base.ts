import { UserError } from '../../../../shared/errors.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { BaseParts, DiskPath, GameOption } from '../../contract/index.ts';
import { coreOnDisk } from '../setup.ts';
import { fieldsOf, readSettings } from './settings.ts';

/** Where the files that mods patch lie. An unpacked game has far too many others to look through. */
const PATCHED = /^(playlists_v2\.txt|scripts|scripts\/(weapons|players|aisettings)(\/.*)?)$/i;

export const originalsOption: GameOption = {
  id: 'originals',
  label: 'Unpacked game files',
  hint: 'A folder with "scripts/weapons" from the game\'s VPKs. With it, a merge can tell what each mod really changes.',
  type: 'folder',
  validate(folder, disk) {
    if (!disk(folder).at('scripts').isFolder()) throw new UserError('it has no "scripts" folder', { file: folder });
  },
};

/** The files that patches amend: the user's unpacked ones, and over those the core mods' own. */
export function originals(profile: DiskPath, unpacked: DiskPath | null): BaseParts {
  return {
    files() {
      const core = coreOnDisk(profile).sort((a, b) => a.manifest.priority - b.manifest.priority);
      return [...(unpacked ? [unpacked] : []), ...core.map((mod) => mod.path.at('mod'))]
        .filter((root) => root.isFolder())
        .flatMap((root) => root.tree((path) => !PATCHED.test(path)).paths.map(root.resolve));
    },
    groupOf: (kind, key) => (kind === 'keyvalues' && key ? pathKey(key) : null),
    read(files, key) {
      const bytes = files.findLast(({ path }) => pathKey(path).endsWith(`/${key}`))?.read();
      const raw = bytes && readSettings(bytes);
      if (!raw || raw.settings.length === 0) return [];
      return [{ kind: 'keyvalues', key, label: key, row: { fields: fieldsOf(raw), effect: 'replaces', raw } }];
    },
  };
}
