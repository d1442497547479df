import { appendFileSync, existsSync, readFileSync, renameSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { errorText, toErrorData } from '../../shared/errors.ts';

const LARGEST_LOG = 512 * 1024;
const LINES_SHOWN = 200;

const logFile = (home: string): string => join(home, 'modwright.log');

/** Appends a line to the log. It never creates the home and never throws. */
export function log(home: string, text: string): void {
  try {
    const file = logFile(home);
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_LOG) renameSync(file, `${file}.old`);
    appendFileSync(file, `${new Date().toISOString()} ${text}\n`);
  } catch {
    // The disk is full or there is no home yet. Neither should fail the work being logged.
  }
}

export function logFailure(home: string, call: string, failure: unknown): void {
  const error = toErrorData(failure);
  if (error.code !== 'cancelled')
    log(home, `${call} failed: ${errorText(error)}${error.stack ? `\n${error.stack}` : ''}`);
}

/** The end of the log, for a bug report. The user's home folder is shown as `~`, to keep their name out of it. */
export function readLog(home: string): string {
  const lines = existsSync(logFile(home)) ? readFileSync(logFile(home), 'utf8').split('\n').slice(-LINES_SHOWN) : [];
  return [`Node ${process.version} on ${process.platform} ${process.arch}`, ...lines]
    .join('\n')
    .replaceAll(homedir(), '~');
}
