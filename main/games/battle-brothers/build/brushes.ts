import { orFault, UserError } from '../../../../shared/errors.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { parseXml } from '../../../formats/xml/parse.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import { finding } from '../rules.ts';

const METADATA = /^unpacked_brushes\/([^/]+)\/metadata\.xml$/i;

export function readBrush(bytes: Buffer): { name: string | undefined; spriteIds: string[] } {
  const { attributes, children } = parseXml(decodeText(bytes)).root;
  return { name: attributes.name, spriteIds: children.flatMap((sprite) => sprite.attributes.id ?? []) };
}

/** Only the external bbrusher packs a brush. */
export function checkBrushes(source: FileTree): Finding[] {
  return source.paths.flatMap((file) => {
    const folder = METADATA.exec(file)?.[1];
    if (!folder) return [];
    const brush = orFault(() => readBrush(source.read(file)));
    if (brush instanceof UserError) {
      const { reason, line } = brush.data;
      return finding('brush-unparsable', `The brush cannot be read: ${reason}.`, { file, line, fix: 'Mend the file.' });
    }
    const absent = [`brushes/${folder}.brush`, brush.name ?? `gfx/${folder}.png`].filter((path) => !source.find(path));
    if (absent.length === 0 || brush.spriteIds.length === 0) return [];
    const message = `The brush ${folder} is not packed, so the game lacks its sprites, such as ${brush.spriteIds[0]}.`;
    const fix = `Make ${absent.join(' and ')} with bbrusher, or install a release.`;
    return finding('brush-not-packed', message, { file, fix });
  });
}
