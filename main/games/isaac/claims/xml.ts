import { orFault, UserError } from '../../../../shared/errors.ts';
import { sniffText } from '../../../formats/text/decode.ts';
import { parseXml } from '../../../formats/xml/parse.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import { METADATA } from '../manifest.ts';
import { finding } from '../rules.ts';

const PARSED = /^(?:content|resources)(?:-dlc3|-repentogon)?\/(?:[^/]+\.xml|.+\.anm2)$/i;
/** `entities-unreadable` and `metadata-unreadable` report these. */
const READ_ELSEWHERE = /^(?:content[^/]*\/entities2|metadata)\.xml$/i;
/** The game's parser, RapidXML, does not look for these. */
const PUT_UP_WITH = /duplicate attribute|no whitespace between attributes|only one root/;

function faultIn(file: string, bytes: Buffer): { reason: string; line?: number | null } | null {
  const result = orFault(() => {
    const { text, encoding } = sniffText(bytes);
    if (/^utf-(?:16|32)/.test(encoding)) throw new UserError(`it is saved as ${encoding.toUpperCase()}, not UTF-8`);
    if (!READ_ELSEWHERE.test(file) && text.trim() !== '') parseXml(text);
  });
  return result instanceof UserError && !PUT_UP_WITH.test(result.data.reason) ? result.data : null;
}

/** The tables and animations that the game parses. */
export function checkXml(files: FileTree): Finding[] {
  return files.paths
    .filter((path) => PARSED.test(path) || path.toLowerCase() === METADATA)
    .flatMap((file) => {
      const fault = faultIn(file, files.read(file));
      if (!fault) return [];
      const message = `The game probably cannot read this file: ${fault.reason}.`;
      return finding('xml-unreadable', message, { file, line: fault.line, fix: 'Mend the XML, and save it as UTF-8.' });
    });
}
