import { findCalls } from '../../../formats/lua/query.ts';
import { readDirectory } from '../../../formats/zip/directory.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { ClaimParts, FileTree, Finding, ModIndex, ModInfo } from '../../contract/index.ts';
import { lastOfEach } from '../../kit/claims.ts';
import { isLua, readScripts, type Script } from '../../kit/lua.ts';
import { findSlips, slipFinding, wordsOf } from '../../kit/lua-slips.ts';
import { checkRepeatedPaths } from '../../kit/zip-paths.ts';
import { type InvisibleData, MODINFO, SCRIPTS_ZIP, UI_TWEAKS } from '../manifest.ts';
import { finding } from '../rules.ts';
import { pathBelow, type ScriptAt, zippedScripts } from '../scripts/index.ts';
import { checkEntryPoints, checkRequirements, MODINIT } from '../scripts/modinit.ts';
import { missingKwads, missingResults, missingScripts } from '../scripts/references.ts';
import { checkFlags, tooltipUses, unflaggedOverwatch } from '../scripts/ui-tweaks.ts';
import { claimFields, claimKind, type Definition, definitionsIn } from './definitions.ts';
import { checkTexts } from './texts.ts';

export interface Facts {
  definitions: Definition[];
  withUiTweaks: Finding[];
  withoutUiTweaks: Finding[];
}

const GAME_GLOBALS = wordsOf('STRINGS KLEIResourceMgr class config include log reinclude savefiles simlog statemgr');

function checkTranslation(files: FileTree, poFile: string | null): Finding[] {
  if (poFile && files.find(poFile)) return [];
  const message = poFile ? `The translation's file ${poFile} is missing.` : 'This has a "locale", but no "poFile".';
  const fix = 'Name the .po file in a "poFile" line. A mod that is no translation must have no "locale" line.';
  return [finding('translation-missing', message, { file: MODINFO, fix })];
}

function modinitMissing(scripts: FileTree, scriptsAt: string): Finding {
  const deeper = scripts.paths.find((path) => pathKey(path).endsWith(`/${MODINIT}`));
  return finding('modinit-missing', `There is no ${MODINIT} at the top of ${scriptsAt}, so the mod does not load.`, {
    file: deeper ?? scriptsAt,
    fix: deeper ? 'Zip what is in the scripts folder, not the folder itself.' : `Add scripts/${MODINIT}.`,
  });
}

function overwatchHints(script: Script, scriptAt: ScriptAt): Finding[] {
  return findCalls(script.chunk).flatMap(({ method, args: [id, path] }) => {
    const ability = method === 'addAbilityDef' && scriptAt(pathBelow('scriptPath', path, script));
    return ability ? unflaggedOverwatch(script.resolver.string(id) ?? 'This ability', ability) : [];
  });
}

function index(files: FileTree, { name, data }: ModInfo<InvisibleData>): ModIndex<Facts> {
  const facts: Facts = { definitions: [], withUiTweaks: [], withoutUiTweaks: [] };
  if (data.translation) {
    return { claims: [], findings: [...checkTexts(files), ...checkTranslation(files, data.translation.poFile)], facts };
  }

  const { scriptsAt, requirements, workshop } = data;
  const tree = zippedScripts(files, scriptsAt);
  const { scripts, findings } = readScripts(tree, tree.paths.filter(isLua), { refusesBom: true, showsUtf8: true });
  const records = files.find(SCRIPTS_ZIP) ? readDirectory(files.open(SCRIPTS_ZIP)) : [];
  findings.push(...checkTexts(files), ...checkRepeatedPaths(SCRIPTS_ZIP, records));
  findings.push(...findSlips([...scripts.values()], { known: GAME_GLOBALS }).map(slipFinding));
  const scriptAt: ScriptAt = (path) => scripts.get(tree.find(`${scriptsAt}/${path}.lua`)?.path ?? '');
  const modinit = scriptAt('modinit');
  if (modinit) findings.push(...checkEntryPoints(modinit), ...checkRequirements(modinit));
  else if (!tree.find(`${scriptsAt}/${MODINIT}`)) findings.push(modinitMissing(tree, scriptsAt));

  const definitions = [...scripts.values()].flatMap((script) => definitionsIn(script, scriptAt));
  facts.definitions = lastOfEach(definitions);
  for (const script of scripts.values()) {
    findings.push(...missingScripts(script, tree, scriptsAt), ...missingKwads(script, files), ...checkFlags(script));
    findings.push(...missingResults(script, scriptAt));
    if (name === UI_TWEAKS.name) continue;
    const { widgets, sections } = tooltipUses(script);
    findings.push(...widgets);
    facts.withoutUiTweaks.push(...sections);
    facts.withUiTweaks.push(...overwatchHints(script, scriptAt));
  }
  const fields = claimFields({ name, requirements });
  return { claims: facts.definitions.map((it) => ({ ...it, value: `${name} ${workshop}`, fields })), findings, facts };
}

export const claims: ClaimParts<InvisibleData, Facts> = { version: 3, kind: claimKind, index };
