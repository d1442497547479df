import { library } from './001-library.ts';
import { resolutions } from './002-resolutions.ts';
import { history } from './003-history.ts';
import { adopted } from './004-adopted.ts';
import { gameRecord } from './005-game-record.ts';
import { claimMarks } from './006-claim-marks.ts';

/** A database's `user_version` is how many of these it has had. A released one is never edited: add the next. */
export const migrations: string[] = [library, resolutions, history, adopted, gameRecord, claimMarks];
