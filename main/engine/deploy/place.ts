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
 * A hard link takes no room, but an edit through it changes the stored file too, and then nothing is left to revert to.
 * So only large files are linked, and none of a kind that people or games edit.
 */
export const isLinkable = (path: string, { size }: Content): boolean => size >= SMALLEST_LINKED && !EDITABLE.test(path);

/** True when `other` is another name of the file. Windows' file numbers are too large to compare exactly by themselves. */
export function isLinkedTo(stats: Stats, other: string): boolean {
  const its = stats.nlink > 1 ? statIfThere(other) : undefined;
  return its?.ino === stats.ino && its.dev === stats.dev && its.mtimeMs === stats.mtimeMs;
}

/** Drives differ in what they can do, and only trying tells. */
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
    // Any other failure is a drive that has no links.
    if (errorCode(error) === 'ENOSPC') throw error;
  }
}

export function writeAtomicallySync(file: string, fill: (temporary: string) => void): void {
  const temporary = temporaryNameFor(file);
  try {
    // One that a crash left may be a link, which must not be written through.
    if (existsSync(temporary)) removeFile(temporary);
    else if (!existsSync(dirname(file))) mkdirSync(dirname(file), { recursive: true });
    fill(temporary);
    moveFile(temporary, file);
  } finally {
    // A rename onto another name of the same file leaves both.
    if (existsSync(temporary)) removeFile(temporary);
  }
}

/** A mod's file. A stored file gets one link at most, so that editing a deployed file changes no other. */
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
 * Someone else's file, flushed, as no later deploy could mend its loss in a power cut.
 * `link` is for a source that is about to lose its name. `date` keeps its date, and `now` is for a stored file, whose date is a seal.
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
