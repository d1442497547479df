import type { ClaimParts, FileTree, ModIndex, ModInfo } from '../../contract/index.ts';
import { fileKind, kindAmong, nameKind } from '../../kit/claims.ts';
import { HEADER, type PmdoData, readHeader } from '../manifest.ts';
import { indexScripts, type ScriptFacts } from '../scripts/index.ts';
import { indexData } from './data.ts';
import { checkLayout } from './layout.ts';

export interface Facts extends ScriptFacts {
  unindexed: string[];
}

function index(files: FileTree, { id, data: { namespace } }: ModInfo<PmdoData>): ModIndex<Facts> {
  const owner = `${id} ${namespace}`;
  const data = indexData(files, owner);
  const scripts = indexScripts(files, namespace, owner);
  return {
    claims: [...data.claims, ...scripts.claims],
    findings: [...readHeader(files.read(HEADER)).faults, ...checkLayout(files), ...data.findings, ...scripts.findings],
    facts: { ...scripts.facts, unindexed: data.unindexed },
  };
}

const LAST = { wins: 'last', certain: true } as const;

const KINDS = {
  file: fileKind('last', true),
  'patched-value': nameKind('Patched value', {
    ...LAST,
    // The key begins with the file's path.
    ignoresCase: true,
    consequence:
      'Patches apply in order, each written for the unpatched file. The later one overwrites this value, or may meet a list or a text that is not as it expects.',
  }),
  text: nameKind('Text', LAST),
  service: nameKind('Service', {
    ...LAST,
    consequence: 'The later service silently replaces the earlier one. Rename one of them.',
  }),
  'map-function': nameKind('Map or zone function', LAST),
};

export const claims: ClaimParts<PmdoData, Facts> = { version: 3, kind: kindAmong(KINDS), index };
