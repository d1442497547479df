import type { DiskPath, Finding, ListedMod } from '../../contract/index.ts';
import { secondCopies } from '../../kit/second-copies.ts';
import { CORE_MODS, hasManifest, type NorthstarData } from '../manifest/info.ts';
import { finding } from '../rules.ts';
import { modsOnDisk } from '../setup.ts';
import { switchesOnDisk } from './installed.ts';
import { packagesTwice, skippedFolders } from './stray-folders.ts';

export function survey(
  profile: DiskPath,
  mods: ListedMod<NorthstarData>[],
  isOurs: (file: DiskPath) => boolean,
): Finding[] {
  const enabled = mods.filter((mod) => mod.enabled);
  const findings = skippedFolders(profile);
  if (enabled.length === 0) return findings;
  findings.push(...packagesTwice(profile, enabled, isOurs));
  const { file, switches } = switchesOnDisk(profile);
  const others = modsOnDisk(profile).filter((other) => !isOurs(other.file));
  if (switches.isBroken) {
    const message =
      'This file cannot be read, so a deploy writes it anew: as the last deploy left it, or else with every other mod turned on.';
    findings.push(finding('switches-broken', message, { file, fix: 'Mend it first to keep what it says.' }));
  }

  findings.push(
    ...secondCopies(finding, others, enabled.filter(hasManifest), {
      isCopy: ({ manifest }, { info }) =>
        info.name === manifest.name && (info.version === manifest.version || switches.get(manifest) !== false),
      message: ({ info }) =>
        `This is a second copy of ${info.name}, and Northstar turns off all mods that share a name.`,
      fix: 'Move it out of the profile.',
    }),
  );

  const unlisted = CORE_MODS.filter((name) => !enabled.some(({ info }) => info.name === name));
  const core = unlisted.map((name) => ({ name, found: others.find(({ manifest }) => manifest.name === name) }));
  for (const { name, found } of core) {
    if (!found || switches.get(found.manifest) !== false) continue;
    const message = `The core mod ${name} is turned off, and other mods rely on it.`;
    findings.push(finding('core-disabled', message, { file, fix: 'Set it to true in this file.' }));
  }
  const missing = core.filter(({ found }) => !found).map(({ name }) => name);
  if (missing.length > 0) {
    const message = `The profile ${profile.name} lacks ${missing.join(', ')}. Only one for official servers does without.`;
    const fix = "Install Northstar, or copy its core mods into the profile's mods folder.";
    findings.push(finding('core-missing', message, { file: profile.path, fix }));
  }
  return findings;
}
