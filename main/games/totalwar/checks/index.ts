import type { Finding } from '../../contract/index.ts';
import { checkNeeds } from '../../kit/needs.ts';
import type { Context } from '../claims/facts.ts';
import { hiddenByData } from '../deploy/hidden.ts';
import { canDelete, Deleted } from '../records/deletes.ts';
import { finding } from '../rules.ts';
import { howToGetSchema } from '../setup/find-schema.ts';
import { ownPackNames, packsInData } from '../setup/folders.ts';
import type { Edition } from '../setup/index.ts';
import type { Schema } from '../setup/schema.ts';
import { DeleteChecks } from './deletes.ts';
import { checkLayouts } from './layouts.ts';
import { loadedFacts } from './loaded.ts';
import { checkReferences } from './references.ts';
import { checkRequires } from './requires.ts';
import { checkMixed, checkScrap } from './scrap.ts';
import { checkScripts } from './scripts.ts';
import { checkLateTexts } from './texts.ts';
import { checkVariants } from './variants.ts';

function checkPacks(context: Context): Finding[] {
  const own = ownPackNames(context.folders);
  const inData = new Set(context.folders && packsInData(context.folders).map(({ name }) => name.toLowerCase()));
  const mods = context.mods.map((mod) => {
    const needs = (mod.info.data?.dependencies ?? []).map((name) => ({ id: name.toLowerCase(), name }));
    return { ...mod, info: { ...mod.info, needs } };
  });
  const isProvided = ({ id }: { id: string }): boolean => own.has(id) || inData.has(id);
  const findings = checkNeeds({ ...context, mods }, { ignoreOrder: true, isProvided });

  for (const [name, [first, ...others]] of Map.groupBy(mods, ({ info }) => info.id)) {
    if (own.has(name)) {
      const message = `${name} is the name of one of the game's own packs, so this mod is not deployed.`;
      findings.push(finding('pack-name-taken', message, { mod: first?.id, fix: 'Rename it and install it again.' }));
    }
    for (const { id: mod, facts } of others) {
      const isMixed = facts.isFromWorkshop !== first?.facts.isFromWorkshop;
      const which = isMixed ? "probably the one in data, not the Workshop's" : 'and which is not known';
      const message = `Two enabled packs are called ${name}. The game loads only one, ${which}.`;
      findings.push(
        finding('pack-name-twice', message, {
          mod,
          fix: 'Disable one of the two.',
          remedy: { action: 'disable', mod },
        }),
      );
    }
  }
  return findings;
}

/** Where the list has a namesake, the copy in `data` may be ours, which only a deploy can tell. */
function checkWorkshop({ mods, disabled, folders }: Context): Finding[] {
  const byName = Map.groupBy([...mods, ...disabled], ({ info }) => info.id);
  const subscribed = mods.filter(({ info, facts }) => facts.isFromWorkshop && byName.get(info.id)?.length === 1);
  return folders ? hiddenByData(folders, subscribed) : [];
}

function checkSchema(edition: Edition, schema: Schema, { mods }: Context): Finding[] {
  if (!mods.some(({ facts }) => facts.paths.some((path) => path.startsWith('db/'))) || schema.isUsable) return [];
  const fix = howToGetSchema(edition);
  const fault = schema.fault?.data;
  if (!fault)
    return [finding('rows-not-checked', 'The rows of tables were not checked, as there is no schema.', { fix })];
  const message = `The rows of tables were not checked, as the schema cannot be read: ${fault.reason}.`;
  return [finding('schema-unreadable', message, { file: fault.file, line: fault.line, fix })];
}

export function check(edition: Edition, schema: Schema, context: Context): Finding[] {
  const loaded = loadedFacts(context.mods);
  const deleted = new Deleted(schema, context);
  return [
    ...checkPacks(context),
    ...checkWorkshop(context),
    ...checkSchema(edition, schema, context),
    ...checkLayouts(edition, context, loaded),
    ...checkVariants(context),
    ...checkReferences(schema, context, loaded),
    ...new DeleteChecks(schema, context, deleted).findings(loaded),
    ...checkScrap(context, loaded, deleted),
    ...checkMixed(context, deleted, canDelete(edition, schema)),
    ...checkLateTexts(context, loaded),
    ...checkScripts(context, loaded),
    ...checkRequires(context, loaded),
  ];
}
