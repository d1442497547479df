import { toErrorData } from '../../../../shared/errors.ts';
import { parseJson } from '../../../formats/json/parse.ts';
import { readLsx } from '../../../formats/lsx/read.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import type { Finding } from '../../contract/index.ts';
import { repairWarnings } from '../build/compilers.ts';
import type { GameFile } from '../claims/contents.ts';
import { META_PATH } from '../manifest/index.ts';
import { finding } from '../rules.ts';
import { misspeltElements } from './spelling.ts';

const FRAMEWORK_CONFIG = /^Mods\/[^/]+\/ScriptExtender\/CompatibilityFrameworkConfig\.json$/i;

/** Our builds turn such text into UTF-8, but a ready pak reaches the game as it is. */
export function wideText(file: string, bytes: Buffer): Finding[] {
  if (!['fffe', 'feff'].includes(bytes.toString('hex', 0, 2))) return [];
  const message = 'It is saved as UTF-16, and the game expects UTF-8, so it will probably be skipped.';
  return [finding('not-utf-8', message, { file, fix: 'Save it as UTF-8, or tell the author.' })];
}

/** Files that hold no records, but whose slips cost the player something. */
export function checkOtherFile({ path: file, read }: GameFile): Finding[] {
  try {
    if (FRAMEWORK_CONFIG.test(file)) parseJson(decodeText(read()));
    if (!META_PATH.test(file)) return [];
    const bytes = read();
    const document = readLsx(bytes);
    return [...wideText(file, bytes), ...repairWarnings(file, document.repairs), ...misspeltElements(file, document)];
  } catch (error) {
    const { reason, line } = toErrorData(error);
    return [
      finding('file-unreadable', `It cannot be read: ${reason}.`, { file, line, fix: 'Mend it, or tell the author.' }),
    ];
  }
}
