import type { Claim, ClaimParts, FileTree, ModIndex, ModInfo } from '../../contract/index.ts';
import { subtree } from '../../kit/tree.ts';
import { checkEncodings } from '../checks/encodings.ts';
import { type Facts, factsOf, pluginFacts } from '../checks/facts.ts';
import { checkFiles, checkPlugins } from '../checks/files.ts';
import { checkMenus } from '../checks/menus.ts';
import { MANIFEST } from '../manifest/index.ts';
import { modPrefix, type NorthstarData } from '../manifest/info.ts';
import { readPackageManifest } from '../manifest/thunderstore.ts';
import { finding } from '../rules.ts';
import { type Links, linksOf } from '../scripts/links.ts';
import { ADDS_MENU } from '../scripts/menus.ts';
import { readScripts, type Script } from '../scripts/read.ts';
import { claimAudio } from './audio.ts';
import { claimDefinitions, claimFiles, claimKeyValues, claimLocalisation } from './data.ts';
import { claimKind } from './kinds.ts';
import { claimPaks } from './paks.ts';
import { Reading } from './reading.ts';
import { claimCode, claimMenus } from './scripts.ts';

function claimAssets(mod: Reading, scripts: Script[]): void {
  for (const addClaims of [claimFiles, claimDefinitions, claimKeyValues, claimLocalisation, claimAudio, claimPaks]) {
    addClaims(mod);
  }
  claimMenus(mod, scripts);
}

/** The claims of a mod's folder that the load order decides, by `claimId`. */
export function orderedClaims(files: FileTree): Map<string, Claim> {
  const mod = new Reading(files);
  claimAssets(
    mod,
    readScripts(files, mod.manifest, (text) => ADDS_MENU.test(text)),
  );
  return new Map([...mod.claims].filter(([, { kind }]) => claimKind(kind).wins !== 'nobody'));
}

export function readLinks(files: FileTree): Links {
  const { manifest } = new Reading(files);
  return linksOf(
    readScripts(files, manifest, (_, isListed) => isListed),
    manifest,
  );
}

function index(whole: FileTree, info: ModInfo<NorthstarData>): ModIndex<Facts> {
  const plugins = checkPlugins(whole);
  if (info.data.pluginsOnly) return { claims: [], findings: plugins, facts: pluginFacts(readPackageManifest(whole)) };
  const mod = new Reading(subtree(whole, modPrefix(info)));
  const { manifest, findings } = mod;
  const scripts = readScripts(mod.files, manifest);
  claimAssets(mod, scripts);
  claimCode(mod, scripts);
  checkMenus(mod, scripts);
  checkFiles(mod);

  for (const { file, fault } of scripts) {
    if (!fault) continue;
    const message = `This script probably does not compile: ${fault.reason}.`;
    findings.push(finding('script-syntax', message, { file, line: fault.line, fix: 'Mend it, or tell its author.' }));
  }
  if (manifest.name === 'Mod Settings') {
    const message = 'Northstar has Mod Settings built in, and refuses to load this mod.';
    findings.push(finding('mod-refused', message, { file: MANIFEST, fix: 'Remove it.' }));
  }
  return {
    claims: [...mod.claims.values()],
    findings: [...manifest.findings, ...checkEncodings(mod.files, manifest), ...findings, ...plugins],
    facts: factsOf(mod, scripts, readPackageManifest(whole)),
  };
}

export const claims: ClaimParts<NorthstarData, Facts> = { version: 4, kind: claimKind, index };
