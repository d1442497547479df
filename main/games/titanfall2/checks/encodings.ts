import { isUtf8 } from 'node:buffer';
import { orNull } from '../../../../shared/errors.ts';
import { sniffText } from '../../../formats/text/decode.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { localisationFiles, patchFiles } from '../claims/data.ts';
import { MANIFEST, type Manifest } from '../manifest/index.ts';
import { finding } from '../rules.ts';

const QUOTED_OR_COMMENT = /("(?:\\.|[^"\\\n])*")|\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/g;

/** Letters in a comment never reach the game. */
const hasForeignLetters = (text: string): boolean => /\P{ASCII}/u.test(text.replace(QUOTED_OR_COMMENT, '$1'));

/** The build reports these too, so that whoever packs or installs the mod is told. */
export function checkEncodings(files: FileTree, manifest: Manifest): Finding[] {
  const guessed = [MANIFEST, ...patchFiles(files)].flatMap((file) => {
    const bytes = files.read(file);
    const text = isUtf8(bytes) ? null : orNull(() => sniffText(bytes).text);
    return text && hasForeignLetters(text) ? checkEncoding(file, bytes) : [];
  });
  const garbled = localisationFiles(files, manifest).flatMap(({ file }) => {
    const read = orNull(() => sniffText(files.read(file)));
    if (!read || read.encoding === 'utf-16le' || !hasForeignLetters(read.text)) return [];
    const message = 'This file has letters outside ASCII and is not UTF-16 LE, so the game garbles them.';
    return finding('localisation-encoding', message, { file, fix: 'Save it as UTF-16 LE with a BOM.' });
  });
  return [...guessed, ...garbled];
}
