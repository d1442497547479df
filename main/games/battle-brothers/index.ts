import type { GameParts, Settings } from '../contract/index.ts';
import { holdsAny } from '../kit/locate.ts';
import { build } from './build/index.ts';
import { check } from './checks/index.ts';
import { claims, type Facts } from './claims/index.ts';
import { deploy } from './deploy/index.ts';
import { inScriptOrder } from './deploy/order.ts';
import type { BrothersData } from './manifest/index.ts';
import { rules } from './rules.ts';

const PROGRAM = 'win32/BattleBrothers.exe';

export const battleBrothers = ({ folders }: Settings): GameParts<BrothersData, Facts> => ({
  name: 'Battle Brothers',
  order: {
    wins: 'none',
    note: 'Scripts run in the order that the mods ask for, shown here. Of two copies of a file, the one whose zip name sorts last wins.',
    derive: inScriptOrder,
  },
  locate: {
    dirHint: 'The game\'s folder holds "win32" and "data". Steam calls it "Battle Brothers".',
    recognises: holdsAny([PROGRAM, 'data/data_001.dat']),
    storeIds: { steam: ['365360'] },
    identifies: holdsAny([PROGRAM]),
  },
  launch: { programs: { win32: [PROGRAM] } },
  build,
  claims,
  rules,
  check,
  deploy: deploy(folders),
});
