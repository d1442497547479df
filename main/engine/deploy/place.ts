// How a file gets into a game. It appears whole or not at all, and one that it replaces is never written through.
import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  type Stats,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { errorCode, flushFile, moveFile, removeFile, statIfThere, temporaryNameFor } from '../../platform/files.ts';
import { type Content, type ContentStore, seal } from '../../store/contents.ts';

const SMALLEST_LINKED = 512 * 1024;
const EDITABLE =
  /\.(txt|md|log|ini|cfg|conf|config|toml|ya?ml|json[c5]?|xml|lsx|lsj|xaml|xdb|[ct]sv|vdf|kv|res|menu|rson|sval|minty|anm2|lua|g?nut|khn|as|js|cs|sav|save|db|sqlite3?)$/i;

/**
 * A hard link takes no space, but an edit through it changes the stored file too, leaving nothing to revert to. So only
 * large files are linked, and none of a kind that people or games edit.
 */
export const isLinkable = (path: string, { size }: Content): boolean => size >= SMALLEST_LINKED && !EDITABLE.test(path);

/**
 * True when `other` is a hard link to the same file. Dates are compared too, as Windows' inode numbers lose precision.
 */
export function isLinkedTo(stats: Stats, other: string): boolean {
  const its = stats.nlink > 1 ? statIfThere(other) : undefined;
  return its?.ino === stats.ino && its.dev === stats.dev && its.mtimeMs === stats.mtimeMs;
}

/** Tries a way of making `target`, and cleans up if it fails. Only trying shows whether a drive can link or clone. */
function succeeds(target: string, attempt: () => void): boolean {
  try {
    attempt();
    return true;
  } catch {
    removeFile(target);
    return false;
  }
}

export function linkIfAble(source: string, file: string): void {
  mkdirSync(dirname(file), { recursive: true });
  removeFile(file);
  try {
    linkSync(source, file);
  } catch (error) {
    // Any other failure means that the drive has no hard links.
    if (errorCode(error) === 'ENOSPC') throw error;
  }
}

export function writeAtomicallySync(file: string, fill: (temporary: string) => void): void {
  const temporary = temporaryNameFor(file);
  try {
    // A temporary file that a crash left may be a hard link, so it is removed and not written over.
    if (existsSync(temporary)) removeFile(temporary);
    else if (!existsSync(dirname(file))) mkdirSync(dirname(file), { recursive: true });
    fill(temporary);
    moveFile(temporary, file);
  } finally {
    // A rename does nothing if both names are hard links to one file, which leaves the temporary name behind.
    if (existsSync(temporary)) removeFile(temporary);
  }
}

/**
 * Puts a stored file into the game, sealed. It gets one hard link at most, so that an edit changes no other deployed
 * file.
 */
export function placeStored(file: string, content: Content, contents: ContentStore, mayLink: boolean): void {
  if (!contents.has(content)) throw new UserError('its stored copy is missing or was changed; install the mod again');
  const stored = contents.path(content);
  writeAtomicallySync(file, (temporary) => {
    const isShared =
      mayLink &&
      (succeeds(temporary, () => copyFileSync(stored, temporary, constants.COPYFILE_FICLONE_FORCE)) ||
        (statSync(stored).nlink === 1 && succeeds(temporary, () => linkSync(stored, temporary))));
    // For a small file this takes far fewer system calls than a copy does.
    if (content.size < SMALLEST_LINKED) writeFileSync(temporary, readFileSync(stored));
    else if (!isShared) copyFileSync(stored, temporary, constants.COPYFILE_FICLONE);
    seal(temporary, content);
  });
}

/**
 * Copies a file that is not ours and flushes it, as no later deploy could replace it after a power cut.
 * - `link` makes a hard link if it can, for a source that is about to be deleted or replaced.
 * - `date` keeps the source's date.
 * - `now` dates the copy now, for a stored source, whose date is a seal.
 */
export function copyForeignFile(source: string, file: string, how: 'link' | 'date' | 'now'): void {
  writeAtomicallySync(file, (temporary) => {
    if (how === 'link' && succeeds(temporary, () => linkSync(source, temporary))) return;
    const { mode, mtime } = statSync(source);
    copyFileSync(source, temporary, constants.COPYFILE_FICLONE);
    chmodSync(temporary, 0o644);
    utimesSync(temporary, new Date(), how === 'now' ? new Date() : mtime);
    flushFile(temporary);
    chmodSync(temporary, mode);
  });
}
