import type { Finding } from '../../../../shared/model.ts';
import { spelledOnDisk } from '../../../platform/spelling.ts';
import type { DeployParts } from '../../contract/deploy.ts';
import { error, note, warning } from '../../contract/mod.ts';
import { CORE_MODS, type NorthstarData } from '../mod.ts';
import { modsOnDisk } from '../profile.ts';
import { switchesOnDisk } from './installed.ts';

export function surveyOf(profile: string): DeployParts<NorthstarData>['survey'] {
  return ({ dir }, mods, isOurs) => {
    const enabled = mods.filter((mod) => mod.enabled);
    if (enabled.length === 0) return [];
    const findings: Finding[] = [];
    const { file, switches } = switchesOnDisk(dir, profile);
    const others = modsOnDisk(dir, profile).filter(({ manifestFile }) => !isOurs(manifestFile));
    if (switches.isBroken) {
      const message =
        'This file cannot be read, so a deploy writes it anew: as the last deploy left it, or else with every other mod turned on.';
      findings.push(warning('switches-broken', message, { file, fix: 'Mend it first to keep what it says.' }));
    }

    for (const { manifest, dir: folder } of others) {
      const twin = enabled.find(({ info }) => info.name === manifest.name);
      if (!twin || (twin.info.version !== manifest.version && switches.get(manifest) === false)) continue;
      const message = `This is a second copy of ${manifest.name}, and Northstar turns off all mods that share a name.`;
      findings.push(error('second-copy', message, { file: folder, mod: twin.id, fix: 'Move it out of the profile.' }));
    }

    const unlisted = CORE_MODS.filter((name) => !enabled.some(({ info }) => info.name === name));
    const core = unlisted.map((name) => ({ name, found: others.find(({ manifest }) => manifest.name === name) }));
    for (const { name, found } of core) {
      if (!found || switches.get(found.manifest) !== false) continue;
      const message = `The core mod ${name} is turned off, and other mods rely on it.`;
      findings.push(warning('core-disabled', message, { file, fix: 'Set it to true in this file.' }));
    }
    const missing = core.filter(({ found }) => !found).map(({ name }) => name);
    if (missing.length > 0) {
      const message = `The profile ${profile} lacks ${missing.join(', ')}. Only one for official servers does without.`;
      const fix = "Install Northstar, or copy its core mods into the profile's mods folder.";
      findings.push(note('core-missing', message, { file: spelledOnDisk(dir, profile), fix }));
    }
    return findings;
  };
}
