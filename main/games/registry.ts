import { battleBrothers } from './battle-brothers/index.ts';
import { bg3 } from './bg3/index.ts';
import type { GameParts, Settings } from './contract/index.ts';
import { engage } from './engage/index.ts';
import { hammerwatch } from './hammerwatch/index.ts';
import { heroes5 } from './heroes5/index.ts';
import { invisibleInc } from './invisible-inc/index.ts';
import { isaac } from './isaac/index.ts';
import { minty } from './minty/index.ts';
import { pmdo } from './pmdo/index.ts';
import { ror } from './ror/index.ts';
import { shadows } from './shadows/index.ts';
import { titanfall2 } from './titanfall2/index.ts';
import { wh2, wh3 } from './totalwar/index.ts';

/** By id, in the order in which they are offered. */
export const BUILT_IN = new Map<string, (settings: Settings) => GameParts>(
  Object.entries({
    bg3,
    titanfall2,
    minty,
    wh2,
    wh3,
    heroes5,
    hammerwatch,
    shadows,
    'battle-brothers': battleBrothers,
    'invisible-inc': invisibleInc,
    pmdo,
    isaac,
    engage,
    ror,
  }),
);
