import { findCalls } from '../../../formats/lua/query.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { ClaimParts, FileTree, Finding, ModIndex, ModInfo } from '../../contract/index.ts';
import { lastOfEach } from '../../kit/claims.ts';
import { isLua, readScripts, type Script } from '../../kit/lua.ts';
import { type InvisibleData, MODINFO, UI_TWEAKS } from '../manifest.ts';
import { finding } from '../rules.ts';
import { pathBelow, type ScriptAt, zippedScripts } from '../scripts/index.ts';
import { checkEntryPoints, MODINIT } from '../scripts/modinit.ts';
import { missingKwads, missingScripts } from '../scripts/references.ts';
import { checkFlags, tooltipUses, unflaggedOverwatch } from '../scripts/ui-tweaks.ts';
import { claimFields, claimKind, type Definition, definitionsIn } from './definitions.ts';

export interface Facts {
  definitions: Definition[];
  withUiTweaks: Finding[];
  withoutUiTweaks: Finding[];
}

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
  if (data.translation) return { claims: [], findings: checkTranslation(files, data.translation.poFile), facts };

  const { scriptsAt, requirements, workshop } = data;
  const tree = zippedScripts(files, scriptsAt);
  const { scripts, findings } = readScripts(tree, tree.paths.filter(isLua), { refusesBom: true });
  const scriptAt: ScriptAt = (path) => scripts.get(tree.find(`${scriptsAt}/${path}.lua`)?.path ?? '');
  const modinit = scriptAt('modinit');
  if (modinit) findings.push(...checkEntryPoints(modinit));
  else if (!tree.find(`${scriptsAt}/${MODINIT}`)) findings.push(modinitMissing(tree, scriptsAt));

  const definitions = [...scripts.values()].flatMap((script) => definitionsIn(script, scriptAt));
  facts.definitions = lastOfEach(definitions);
  for (const script of scripts.values()) {
    findings.push(...missingScripts(script, tree, scriptsAt), ...missingKwads(script, files), ...checkFlags(script));
    if (name === UI_TWEAKS.name) continue;
    const { widgets, sections } = tooltipUses(script);
    findings.push(...widgets);
    facts.withoutUiTweaks.push(...sections);
    facts.withUiTweaks.push(...overwatchHints(script, scriptAt));
  }
  const fields = claimFields({ name, requirements });
  return { claims: facts.definitions.map((it) => ({ ...it, value: `${name} ${workshop}`, fields })), findings, facts };
}

export const claims: ClaimParts<InvisibleData, Facts> = { version: 2, kind: claimKind, index };
