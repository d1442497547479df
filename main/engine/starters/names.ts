import { randomInt } from 'node:crypto';
import { UserError } from '../../../shared/errors.ts';
import { safeFileName } from '../../platform/paths.ts';

const LONGEST_TEXT = 100;
const LONGEST_STEM = 24;
/** No vowels, so that a tag spells nothing; no digits, which some games do not take at the end of a name. */
const TAG_LETTERS = 'bcdfghjkmnpqrstvwxz';
const TAG_LENGTH = 5;

/** One line without control characters, which every format can hold. */
export function oneLine(what: string, given: string): string {
  const text = given
    .toWellFormed()
    .replace(/[\s\p{Cc}\p{Noncharacter_Code_Point}]+/gu, ' ')
    .trim();
  if ([...text].length <= LONGEST_TEXT) return text;
  throw new UserError(`The ${what} is too long: it can have ${LONGEST_TEXT} characters.`, { code: 'usage' });
}

export const freshTag = (): string =>
  Array.from({ length: TAG_LENGTH }, () => TAG_LETTERS[randomInt(TAG_LETTERS.length)]).join('');

/**
 * A name that is valid as a file name, a key and a variable. The tag keeps it from matching a keyword or another name.
 */
export function identifier(name: string, tag: string): string {
  const plain = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, '');
  const words = plain
    .replace(/[^a-z\d]+/g, '_')
    .slice(0, LONGEST_STEM)
    .split('_')
    .filter(Boolean);
  return [...(/^[a-z]/.test(words[0] ?? '') ? [] : ['mod']), ...words, tag].join('_');
}

/** For a mod whose author names no folder. It has no spaces, as some games load nothing from such a folder. */
export function folderName(name: string): string {
  const words = name.replace(/['’]/g, '').match(/[\p{L}\p{M}\p{N}-]+/gu) ?? ['Mod'];
  return safeFileName(words.join('_'));
}
