import { UserError } from '../../../../shared/errors.ts';
import { parseCsv } from '../../../formats/csv/csv.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import { someFiles } from '../../kit/wording.ts';
import type { Reading } from '../claims/reading.ts';
import { parseModJson } from '../manifest/json.ts';
import { parseGameFile } from '../records/settings.ts';
import { finding } from '../rules.ts';

const VPK_LIST = 'vpk/vpk.json';
const SETTINGS =
  /^mod\/(scripts\/(weapons|aisettings)\/.*\.txt|scripts\/players\/.*\.set|playlists_v2\.txt|resource\/.*\.res)$/i;

/** Files that lie where the loader does not look. `proper` is where such a file belongs. */
const MISPLACED: { files: RegExp; proper?(path: string): string; reason: string; fix: string }[] = [
  {
    files: /^(scripts\/.*\.(g?nut|txt|set)|resource\/.*\.(menu|res|txt)|models\/.*\.mdl|materials\/.*\.v(mt|tf))$/i,
    proper: (path) => `mod/${path}`,
    reason: "the game's files count only below mod",
    fix: 'Move the folder into mod, which lies beside mod.json.',
  },
  {
    files: /^mod\/(audio\/[^/]+\.json|vpk\/[^/]+\.vpk)$/i,
    proper: (path) => path.slice('mod/'.length),
    reason: 'it looks for audio and vpk beside mod.json',
    fix: 'Move the folder up, beside mod.json.',
  },
  {
    files: /^vpk\/(?!english[^/]*\.bsp\.pak000_dir\.vpk$)[^/]*_dir\.vpk$/i,
    proper: (path) => path.replace(/^vpk\/[a-z]*(?=(client|server)_)/i, 'vpk/english'),
    reason: 'it mounts only a VPK called english<name>.bsp.pak000_dir.vpk',
    fix: 'Rename it.',
  },
  {
    files: /^plugins\/[^/]+\.dll$/i,
    reason: "it does not look for plugins in a mod's folder",
    fix: 'Put the mod in mods/<name>, and plugins beside mods.',
  },
];

function checkPlaces({ files, findings }: Reading): void {
  for (const { files: pattern, proper, reason, fix } of MISPLACED) {
    const isPlaced = (path: string) => proper && proper(path) !== path && files.find(proper(path));
    const skipped = files.paths.filter((path) => pattern.test(path) && !isPlaced(path));
    if (skipped.length === 0) continue;
    const message = `Northstar skips ${someFiles(skipped)}, as ${reason}.`;
    findings.push(finding('file-skipped', message, { file: skipped[0], fix }));
  }
}

/** Northstar reads these itself, and knows only commas. */
function readTable(text: string): void {
  const [names = ''] = text.split('\n', 1);
  if (/^"?sep=/i.test(names) || (!names.includes(',') && /[;\t]/.test(names)))
    throw new UserError('its cells must be separated by commas, not semicolons or tabs, with no "sep=" line', {
      line: 1,
    });
  parseCsv(text);
}

/** The data files that no claim reads, and the files that the loader never finds. */
export function checkFiles(mod: Reading): void {
  const { files } = mod;
  checkPlaces(mod);
  for (const file of files.paths) {
    const text = () => decodeText(files.read(file));
    if (SETTINGS.test(file)) {
      mod.parse('keyvalues-syntax', file, 'The game may misread this file', () => parseGameFile(text()));
    } else if (/^mod\/scripts\/datatable\/.*\.csv$/i.test(file)) {
      mod.parse('table-syntax', file, 'Northstar misreads this table', () => readTable(text()));
    } else if (file.toLowerCase() === VPK_LIST) {
      mod.parse('json-syntax', file, 'Northstar ignores this file', () => parseModJson(files.read(file)));
    }
  }
}

/** `plugins/lib` holds the libraries that plugins need. */
export function checkPlugins({ paths }: FileTree): Finding[] {
  const libraries = paths.filter((path) => /^plugins\/.*\.dll$/i.test(path));
  const isLoaded = (path: string): boolean => /^[^/]+\/[^/]+\.dll$/.test(path);
  const notes = libraries.map((file) => {
    const message = 'This plugin is a native program, which can do anything on your computer once the game loads it.';
    return finding('native-plugin', message, { file, fix: 'Keep the mod only if you trust its author.' });
  });
  const skipped = libraries.filter((path) => !isLoaded(path) && !/^plugins\/lib\//i.test(path));
  if (skipped.length === 0 || libraries.some(isLoaded)) return notes;
  const message = `Northstar skips ${someFiles(skipped)}, as a plugin must lie directly in plugins and end in ".dll", in lower case.`;
  return [...notes, finding('file-skipped', message, { file: skipped[0], fix: 'Move or rename it.' })];
}
