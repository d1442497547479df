import { UserError, unlessRefused } from '../../../../shared/errors.ts';
import { decodeUnicode } from '../../../formats/text/decode.ts';
import { safeSegments } from '../../../platform/paths.ts';
import { asText, type Keys, readKeys } from '../manifests.ts';

const KINDS_OF_MOD = ['folders', 'files', 'overlay'] as const;
const WINNERS = ['first', 'last', 'none'] as const;
export const FIELDS = ['id', 'name', 'version', 'author', 'description'] as const;

/** A game that a user has described in a JSON file. docs/your-own-game.md explains each key. */
export interface GameDefinition {
  name: string;
  modsDir: string;
  mods: (typeof KINDS_OF_MOD)[number];
  extensions: string[];
  wins: (typeof WINNERS)[number];
  markers: string[];
  programs: string[];
  privatePaths: string[];
  steamId: string;
  manifest: string;
  fields: Partial<Record<(typeof FIELDS)[number], string>>;
}

/** With `/`, and '' for the game's folder itself. Null for a path that leaves the game, or leads into our record of it. */
function insideGame(given: unknown): string | null {
  if (typeof given !== 'string') return null;
  if (/^(\.[\\/]?)?$/.test(given)) return '';
  const names = unlessRefused(() => safeSegments(given.replace(/(?<=[^\\/])[\\/]$/, '')));
  return names && !names.some((name) => /^\.modwright/i.test(name)) ? names.join('/') : null;
}

const fileInGame = (given: unknown): string | null => insideGame(given) || null;

const listOf =
  (read: (given: unknown) => string | null | undefined) =>
  (given: unknown): string[] | null => {
    const items = [given].flat().map(read);
    return items.every((item) => typeof item === 'string') ? items : null;
  };

function fieldsIn(given: unknown): GameDefinition['fields'] | null {
  if (!given || typeof given !== 'object' || Array.isArray(given)) return null;
  const isSound = Object.entries(given).every(([key, name]) => FIELDS.some((it) => it === key) && asText(name));
  return isSound ? { ...given } : null;
}

const KEYS: Keys<GameDefinition> = {
  name: ['a text that is not empty', (given) => asText(given)?.trim() || null],
  modsDir: ['a folder inside the game, such as "Mods", or "." for the game\'s own folder', insideGame],
  mods: ['"folders", "files" or "overlay"', (given) => KINDS_OF_MOD.find((it) => it === given)],
  extensions: [
    'a list such as ["pak"]',
    listOf((given) => /^\*?\.?(\w+)$/.exec(asText(given) ?? '')?.[1]?.toLowerCase()),
  ],
  wins: ['"first", "last" or "none"', (given) => WINNERS.find((it) => it === given)],
  markers: ['a list of paths inside the game, such as ["Data/base.pak"]', listOf(fileInGame)],
  programs: ['a file inside the game, such as "bin/Game.exe", or a list of such files', listOf(fileInGame)],
  privatePaths: [
    'a list of files and folders inside a mod, such as ["config.json"], or ["."] for all',
    listOf(insideGame),
  ],
  steamId: [
    "the number in the address of the game's page on Steam",
    (given) => (typeof given === 'object' ? null : /^\d+$/.exec(String(given))?.[0]),
  ],
  manifest: ['a path inside a mod, such as "manifest.json"', fileInGame],
  fields: [`an object that gives the manifest's own name for any of ${FIELDS.join(', ')}`, fieldsIn],
};

/** Every error names the key at fault. */
export function readDefinition(bytes: Buffer): GameDefinition {
  const given = readKeys(Buffer.from(decodeUnicode(bytes)), KEYS);
  const missing = (key: keyof GameDefinition): never => {
    throw new UserError(`"${key}" is missing: it is ${KEYS[key][0]}`);
  };
  const { name = missing('name'), modsDir = missing('modsDir'), extensions = [] } = given;
  const { mods = extensions.length > 0 ? 'files' : 'folders', wins = mods === 'overlay' ? 'last' : 'none' } = given;
  const refuse = (isWrong: unknown, reason: string): void => {
    if (isWrong) throw new UserError(reason);
  };
  if (mods === 'files' && extensions.length === 0) missing('extensions');
  refuse(mods !== 'files' && extensions.length > 0, '"extensions": it is only for "mods": "files"');
  refuse(mods !== 'folders' && given.manifest, '"manifest": it is only for "mods": "folders"');
  refuse(mods !== 'folders' && given.privatePaths, '"privatePaths": it is only for "mods": "folders"');
  refuse(given.fields && !given.manifest, '"fields": it needs "manifest" too');
  refuse(mods === 'overlay' && wins === 'none', '"wins": it is "first" or "last" where mods are laid over each other');
  return {
    markers: [],
    programs: [],
    privatePaths: [],
    steamId: '',
    manifest: '',
    fields: {},
    ...given,
    name,
    modsDir,
    mods,
    extensions,
    wins,
  };
}
