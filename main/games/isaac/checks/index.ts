import type { CheckContext, Finding } from '../../contract/index.ts';
import type { Facts } from '../claims/index.ts';
import type { IsaacData } from '../manifest.ts';
import { finding } from '../rules.ts';
import { checkNeeds } from './needs.ts';

function checkHub({ mods }: CheckContext<IsaacData, Facts>): Finding[] {
  const starts = mods.flatMap(({ id, info, facts }) => facts.starts.map((it) => ({ ...it, mod: id, name: info.name })));
  const findings = starts.flatMap((start) => {
    const first = starts.find(({ modName }) => modName === start.modName);
    if (start.modName === null || !first || first.mod === start.mod) return [];
    const message = `${first.name} and ${start.name} both start Dead Sea Scrolls as "${start.modName}", so both take themselves for its hub.`;
    return finding('dss-mod-name', message, { ...start, fix: 'Disable one, or change its DSSModName.' });
  });

  const known = starts.flatMap(({ version, ...start }) => (version === null ? [] : { ...start, version }));
  const [hub, ...others] = known.toSorted((a, b) => b.version - a.version);
  const older = others.filter(({ mod, version }) => hub && version < hub.version && mod !== hub.mod);
  if (!hub || older.length === 0) return findings;
  const rest = older.map(({ name, version }) => `${name} has ${version}`).join(', ');
  const message = `${hub.name} runs the Dead Sea Scrolls hub, with core version ${hub.version}; ${rest}.`;
  return [
    ...findings,
    finding('dss-core-versions', message, { ...hub, fix: 'Nothing: each mod draws its own pages.' }),
  ];
}

export const check = (context: CheckContext<IsaacData, Facts>): Finding[] => [
  ...checkNeeds(context),
  ...checkHub(context),
];
