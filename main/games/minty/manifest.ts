import { blameFile } from '../../../shared/errors.ts';
import { blameCodePage } from '../../formats/text/decode.ts';
import { DEFAULT_LEVEL, LEVELS_IN_WORDS, levelOf, slashed, WRAP_TYPES } from '../../formats/wrap/format.ts';
import type { FileTree } from '../contract/index.ts';
import { asText, type Keys, readKeys } from '../kit/manifests.ts';

/** Ours, and optional: the Wrapper's options for a source folder. */
export const MANIFEST = 'wrap.json';

interface Manifest {
  name?: string;
  base: string;
  version: number;
  type: (typeof WRAP_TYPES)[number];
  compression: number;
  author: string;
  description: string;
}

const DEFAULTS: Manifest = {
  base: '',
  version: 0,
  type: 'file',
  compression: DEFAULT_LEVEL,
  author: '',
  description: '',
};

const KEYS: Keys<Manifest> = {
  name: ['a text that is not empty', (given) => asText(given) || null],
  base: ['a text', (given) => (typeof given === 'string' ? slashed(given) : null)],
  version: ['a whole number from 0', (given) => (given === Number(given) >>> 0 ? Number(given) : null)],
  type: [WRAP_TYPES.join(' or '), (given) => WRAP_TYPES.find((type) => type === given)],
  compression: [LEVELS_IN_WORDS, (given) => (typeof given === 'object' ? null : levelOf(String(given)))],
  author: ['a text', asText],
  description: ['a text', asText],
};

export function readManifest(source: FileTree): Manifest {
  if (!source.find(MANIFEST)) return DEFAULTS;
  const bytes = source.read(MANIFEST);
  return { ...DEFAULTS, ...blameFile(MANIFEST, () => blameCodePage(bytes, () => readKeys(bytes, KEYS))) };
}
