import { sniffText } from '../../../formats/text/decode.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { meantName } from '../../kit/spelling.ts';
import { MODINFO, readModinfo } from '../manifest.ts';
import { finding } from '../rules.ts';

const GAME_KEYS = ['name', 'author', 'icon', 'locale', 'poFile'];

/** The game passes over a key that it does not know, or that is indented. */
function checkKeys(bytes: Buffer): Finding[] {
  const fields = readModinfo(bytes);
  const absent = GAME_KEYS.filter((key) => !fields.has(key));
  return sniffText(bytes)
    .text.split('\n')
    .flatMap((text, index) => {
      const key = /^\s*\w+(?=\s*=)/.exec(text)?.[0];
      const meant = key && (absent.find((it) => it === key.trim()) ?? meantName(key, absent));
      if (!meant) return [];
      const fix = `Write "${meant}", at the very start of the line.`;
      return finding('modinfo-key', `The game does not read "${key}".`, { file: MODINFO, line: index + 1, fix });
    });
}

/** The game takes a translation's bytes for UTF-8, whatever its header says. */
function checkPo(file: string, bytes: Buffer): Finding[] {
  const { encoding } = sniffText(bytes);
  if (/^utf-(16|32)/.test(encoding)) {
    const message = `The game cannot read a translation that is saved as ${encoding.toUpperCase()}.`;
    return [finding('translation-unreadable', message, { file, fix: 'Save it as UTF-8.' })];
  }
  return checkEncoding(file, Buffer.from(bytes.toString('latin1').replace(/^#.*/gm, ''), 'latin1'));
}

export const checkTexts = (files: FileTree): Finding[] => [
  ...(files.find(MODINFO) ? checkKeys(files.read(MODINFO)) : []),
  ...files.paths.filter((path) => /\.po$/i.test(path)).flatMap((path) => checkPo(path, files.read(path))),
];
