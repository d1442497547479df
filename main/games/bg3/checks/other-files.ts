import { isUtf8 } from 'node:buffer';
import { toErrorData } from '../../../../shared/errors.ts';
import { parseJson } from '../../../formats/json/parse.ts';
import { isLoca } from '../../../formats/loca/loca.ts';
import { isLsf } from '../../../formats/lsf/read.ts';
import { readLsx } from '../../../formats/lsx/read.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Finding } from '../../contract/index.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { someFiles } from '../../kit/wording.ts';
import { repairWarnings } from '../build/compilers.ts';
import { GAME_FOLDERS } from '../build/folders.ts';
import type { GameFile } from '../claims/contents.ts';
import { META_PATH } from '../manifest/index.ts';
import { finding } from '../rules.ts';
import { misspeltElements } from './spelling.ts';
import { wrongValues } from './values.ts';

const FRAMEWORK_CONFIG = /^Mods\/[^/]+\/ScriptExtender\/CompatibilityFrameworkConfig\.json$/i;
const ICON_ATLAS = /^Public\/[^/]+\/GUI\/[^/]+\.lsx$/i;
const NEEDS_BINARY = /^Public\/[^/]+\/(RootTemplates|Content)\/.*\.lsx$/i;

/** Our builds turn text into UTF-8, but a ready pak and loose files reach the game as they are. */
export function wrongEncoding(file: string, bytes: Buffer): Finding[] {
  if (isLsf(bytes) || isLoca(bytes) || isUtf8(bytes)) return [];
  if (['fffe', 'feff'].includes(bytes.toString('hex', 0, 2))) {
    const message = 'It is saved as UTF-16, and the game expects UTF-8, so it will probably be skipped.';
    return [finding('not-utf-8', message, { file, fix: 'Save it as UTF-8, or tell the author.' })];
  }
  const comments = /\.txt$/i.test(file) ? /\/\/[^"\n]*$|^[ \t]*\/\/.*/gm : /<!--[\s\S]*?(?:-->|$)/g;
  const code = bytes.toString('latin1').replace(comments, (comment) => comment.replace(/[^\n]/g, ''));
  return checkEncoding(file, Buffer.from(code, 'latin1'));
}

/** Faults that only the whole list of a mod's files shows. */
export function checkLayout(paths: string[]): Finding[] {
  const findings: Finding[] = [];
  const wrapped = paths.find((path) => /.\/(Mods\/[^/]+\/meta\.lsx|Public\/[^/]+\/.+)$/i.test(path));
  if (wrapped && !paths.some((path) => GAME_FOLDERS.test(path) || /^bin\//i.test(path))) {
    const message = 'The game reads nothing from this pak, as Mods and Public lie inside another folder.';
    findings.push(
      finding('pak-wrapped', message, { file: wrapped, fix: 'Pack the folder that holds Mods and Public.' }),
    );
  }
  const keys = new Set(paths.map(pathKey));
  const sources = paths.filter(
    (path) => NEEDS_BINARY.test(path) && !keys.has(pathKey(path).replace(/(\.lsf)?\.lsx$/, '.lsf')),
  );
  if (sources.length > 0) {
    const message = `The game wants .lsf files in this folder, so it probably skips ${someFiles(sources)}.`;
    const fix = 'Install the mod from its source folder, which compiles them, or tell the author.';
    findings.push(finding('binary-missing', message, { file: sources[0], fix }));
  }
  return findings;
}

/** Files that hold no records, but whose slips cost the player something. */
export function checkOtherFile({ path: file, read }: GameFile): Finding[] {
  try {
    if (FRAMEWORK_CONFIG.test(file)) parseJson(decodeText(read()));
    if (!META_PATH.test(file) && !ICON_ATLAS.test(file)) return [];
    const bytes = read();
    if (isLsf(bytes)) return [];
    const document = readLsx(bytes);
    return [
      ...wrongEncoding(file, bytes),
      ...repairWarnings(file, document.repairs),
      ...misspeltElements(file, document),
      ...wrongValues(file, document),
    ];
  } catch (error) {
    const { reason, line } = toErrorData(error);
    return [
      finding('file-unreadable', `It cannot be read: ${reason}.`, { file, line, fix: 'Mend it, or tell the author.' }),
    ];
  }
}
