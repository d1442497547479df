/** `usage`: the request itself is wrong. `unrecognised`: a folder that `force` would accept. */
export type ErrorCode = 'failed' | 'usage' | 'cancelled' | 'unrecognised';

/** An error as it crosses a thread, IPC or HTTP boundary. */
export interface ErrorData {
  code: ErrorCode;
  /** The cause alone, without the place. */
  reason: string;
  file?: string;
  line?: number;
  /** Present only for faults of our own, which the user cannot mend. */
  stack?: string;
  /** The file is an archive that a password would open. */
  needsPassword?: boolean;
  /** Where one error tells of several downloads: the other archives among them that need a password. */
  alsoLocked?: string[];
}

/** A failure the user can act on. Its message is one line: `file:line: reason`. */
export class UserError extends Error {
  readonly data: ErrorData;

  constructor(reason: string, details: Partial<Omit<ErrorData, 'reason'>> = {}) {
    const data: ErrorData = { code: 'failed', ...details, reason };
    super(errorText(data));
    this.name = 'UserError';
    this.data = data;
  }
}

export function errorText({ file, line, reason }: ErrorData): string {
  const place = file ? `${file}${line ? `:${line}` : ''}: ` : line ? `line ${line}: ` : '';
  return `${place}${reason}`.replace(/\s*[\r\n]+\s*/g, ' ');
}

const SYSTEM_REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'access is denied; check its permissions',
  EPERM: 'access is denied; close the game if it is running, and check the permissions',
  EBUSY: 'another program has it open; close the game and try again',
  EROFS: 'the drive is read-only',
  ENOSPC: 'the disk is full; free some space and try again',
  EISDIR: 'this is a folder, where a file is needed',
  ENOTDIR: 'part of this path is a file, where a folder is needed',
  EEXIST: 'something else is already there',
  ENAMETOOLONG: 'the path is too long',
};

export function toErrorData(error: unknown): ErrorData {
  if (error instanceof UserError) return error.data;
  if (!(error instanceof Error)) return { code: 'failed', reason: String(error) };
  if (error.name === 'AbortError') return { code: 'cancelled', reason: 'Cancelled.' };
  const system = error as { code?: string; path?: string; dest?: string; syscall?: string };
  if (system.syscall) {
    const reason = SYSTEM_REASONS[system.code ?? ''] ?? error.message;
    return { code: 'failed', reason, file: system.dest ?? system.path };
  }
  return { code: 'failed', reason: error.message, stack: error.stack };
}

export function fromErrorData({ reason, ...details }: ErrorData): UserError {
  return new UserError(reason, details);
}

/** Parsers know the line but not the file: this adds the file, unless the error already names one. */
export function inFile(file: string, error: unknown): UserError {
  const data = toErrorData(error);
  return fromErrorData(data.code === 'cancelled' ? data : { ...data, file: data.file ?? file });
}

/** Runs `work`. An error from it that names no file is thrown again naming `file`. */
export function blameFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw inFile(file, error);
  }
}

/** For a fault in one part of something that is still worth having. */
export function orFault<T>(work: () => T): T | UserError {
  try {
    return work();
  } catch (failure) {
    if (failure instanceof UserError) return failure;
    throw failure;
  }
}

/** For other people's files, where any failure only means that there is nothing to use. */
export function orNull<T>(work: () => T): T | null {
  try {
    return work();
  } catch {
    return null;
  }
}

/** Null for bad input. Unlike `orNull`, it lets our own bugs through. */
export function unlessRefused<T>(work: () => T): T | null {
  const result = orFault(work);
  return result instanceof UserError ? null : result;
}
