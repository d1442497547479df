import { decodeText } from '../../../formats/text/decode.ts';
import { parseXml } from '../../../formats/xml/parse.ts';
import type { Finding } from '../../contract/index.ts';
import { readOrReport } from '../../kit/broken-files.ts';
import { finding } from '../rules.ts';

/** The XML that describes models. Layouts and effects are left alone, as working mods break XML's rules there. */
export const isModelXml = (path: string): boolean => /\.(variantmeshdefinition|wsmodel|xml\.material)$/i.test(path);

export function checkModelXml(file: string, bytes: Buffer, findings: Finding[]): void {
  const fix = 'Mend it, or tell the author.';
  readOrReport(
    findings,
    () => parseXml(decodeText(bytes)),
    ({ reason, line }) =>
      finding('model-unreadable', `The game probably cannot load this: ${reason}.`, { file, line, fix }),
  );
}
