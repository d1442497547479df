import type { ClaimKind } from '../../contract/index.ts';

const NAME = { holds: 'name', certain: true, ignoresCase: false } as const;
const PATH = { ...NAME, ignoresCase: true } as const;

const MENU: Omit<ClaimKind, 'label'> = {
  ...NAME,
  wins: 'last',
  certain: (rivals) => rivals.every(({ fields }) => fields?.moment !== undefined),
  consequence:
    'The later call takes the name, and the other mod then opens or changes the wrong one. One must rename it.',
};

const KINDS = {
  file: { ...PATH, label: 'File', holds: 'file', wins: 'last' },
  keyvalues: { ...PATH, label: 'KeyValues', holds: 'fields', wins: 'last', onlyAmends: true },
  localisation: { ...PATH, label: 'Text', holds: 'fields', wins: 'last', certain: false },
  video: { ...PATH, label: 'Video', wins: 'last' },
  alias: { ...NAME, label: 'Pak alias', wins: 'last' },
  asset: { ...NAME, label: 'Asset', wins: 'last', certain: false },
  menu: { ...MENU, label: 'Menu' },
  panel: { ...MENU, label: 'Panel' },
  convar: {
    ...PATH,
    label: 'ConVar',
    wins: 'first',
    consequence: 'The mod that loads first sets its default and flags, and both use that one variable.',
  },
  concommand: { ...PATH, label: 'Console command', wins: 'first' },
  audio: { ...NAME, label: 'Sound', wins: 'first', consequence: 'For sounds, the mod that loads first wins.' },
  pak: { ...NAME, label: 'Pak name', wins: 'first', consequence: 'The game gets the pak of the mod that loads first.' },
  starpak: {
    ...NAME,
    label: 'Starpak name',
    wins: 'first',
    consequence:
      "The first mod's file serves both paks, so the other's textures are garbled. Rebuild one with another starpak name, or disable it.",
  },
  script: {
    ...PATH,
    label: 'Listed script',
    wins: 'nobody',
    fatal: 'surely',
    consequence: 'The game stops with an error when a script is loaded twice, in any order. Disable one of the mods.',
  },
  function: {
    ...NAME,
    label: 'Global function',
    wins: 'nobody',
    fatal: 'probably',
    certain: false,
    consequence: 'Two scripts declare this function, which probably stops them compiling. Disable one of the mods.',
  },
  constant: {
    ...NAME,
    label: 'Dependency constant',
    wins: 'nobody',
    consequence:
      'The constant names different mods, so Northstar refuses whichever it finds later. Disable one of them.',
  },
} satisfies Record<string, ClaimKind>;

export const claimKind = (kind: string): ClaimKind => KINDS[kind as keyof typeof KINDS] ?? KINDS.file;
