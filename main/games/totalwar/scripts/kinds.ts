import type { ClaimKind } from '../../contract/index.ts';
import { stageOf } from './contexts.ts';

const NAME = { holds: 'name', wins: 'unknown', certain: false, ignoresCase: false } as const;
const EARLIER: Pick<ClaimKind, 'compare'> = { compare: (a, b) => stageOf(b.entry) - stageOf(a.entry) };
const LATER: Pick<ClaimKind, 'compare'> = { compare: (a, b) => stageOf(a.entry) - stageOf(b.entry) };
/** A script may make its call from a callback, long after it was loaded. */
const FIRST_CALLED = { ...EARLIER, certain: () => false };
const SHARED = { ...NAME, wins: 'nobody', certain: true } as const;

const KINDS = {
  'script-name': {
    ...NAME,
    ...EARLIER,
    label: 'Script name',
    consequence:
      'The game runs one script of each file name, whatever its folder. One of the authors must rename theirs.',
  },
  'lua-global': {
    ...NAME,
    ...LATER,
    label: 'Lua function',
    consequence: 'All scripts share their global names, so every mod calls the version that loads last.',
  },
  'lua-listener': {
    ...SHARED,
    label: 'Listener name',
    consequence: 'Both listeners run, so this is harmless until a script removes that name, which removes them all.',
  },
  'saved-value': {
    ...SHARED,
    label: 'Saved value',
    consequence: 'The mods write to one slot in the saved game, and each may read what the other wrote.',
  },
  'named-value': {
    ...SHARED,
    label: 'Named saved value',
    consequence: 'A name must be unique in a saved game, so one of the mods may lose its data when a game is loaded.',
  },
  'undercity-building': {
    ...NAME,
    ...FIRST_CALLED,
    label: 'Under-city building',
    consequence: 'AI Use Under-Cities keeps the building that is added first, and refuses the other.',
  },
  'undercity-template': {
    ...NAME,
    ...FIRST_CALLED,
    label: 'Under-city template',
    consequence: 'AI Use Under-Cities keeps the template that is added first. The other script gets nil, and may fail.',
  },
} satisfies Record<string, ClaimKind>;

export type ScriptKind = keyof typeof KINDS;

export const SCRIPT_KINDS = new Map<string, ClaimKind>(Object.entries(KINDS));
