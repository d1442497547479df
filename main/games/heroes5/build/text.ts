import { type ByteSource, bufferSource, startsWith } from '../../../formats/bytes.ts';
import { encodeText, sniffText } from '../../../formats/text/decode.ts';
import type { Compiler, FileTree, Finding } from '../../contract/index.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { finding } from '../rules.ts';

/** Without the mark of UTF-16LE the game shows an empty string, which for an empty file is right. */
export const isShownAsMeant = (text: ByteSource): boolean => text.size === 0 || startsWith(text, '\xff\xfe');

export const compileText: Compiler = ([bytes], { inputs: [file] }) => {
  if (isShownAsMeant(bufferSource(bytes))) return { bytes, warnings: [] };
  const { text, guessed } = sniffText(bytes);
  const message = 'This text is in an unknown code page. It was read as Western European, so its letters may be wrong.';
  return {
    bytes: encodeText(text.replace(/\r?\n/g, '\r\n'), { encoding: 'utf-16le', bom: true }),
    warnings: guessed
      ? [finding('text-code-page', message, { file, fix: 'Save it as UTF-8 or UTF-16 LE.' })]
      : checkEncoding(file, bytes),
  };
};

/** Where most texts are UTF-16 already, the others are slips that the author's own packing would not mend. */
export function strayTexts(source: FileTree, texts: string[]): Finding[] {
  const strays = texts.filter((path) => !isShownAsMeant(source.open(path)));
  if (strays.length * 2 >= texts.length) return [];
  const message = "Unlike the mod's other texts, this one is not UTF-16 with a byte order mark. The build converts it.";
  return strays.map((file) => finding('text-converted', message, { file, fix: 'Save it as UTF-16 LE with BOM.' }));
}
