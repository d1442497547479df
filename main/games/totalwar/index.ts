import { packWriter } from '../../formats/pack/write.ts';
import type { Game } from '../contract/game.ts';
import type { GameSettings } from '../contract/settings.ts';
import { tsvCompiler, tsvDecompiler } from './build/compile.ts';
import { findMods } from './build/find.ts';
import { ignores, sourceRecipe } from './build/recipe.ts';
import { cardParts } from './cards.ts';
import { check } from './checks/index.ts';
import { indexMod } from './claims/index-mod.ts';
import { claimKind } from './claims/kinds.ts';
import { comparePacks, LIST_WINNER } from './claims/precedence.ts';
import { deployParts } from './deploy/index.ts';
import { MOD_LIST } from './deploy/mod-list.ts';
import { type Edition, WARHAMMER_2, WARHAMMER_3 } from './edition.ts';
import type { Facts } from './facts.ts';
import type { PackData } from './info.ts';
import { locate, workshopPacks } from './locate.ts';
import { gameTables } from './records/base.ts';
import { recordParts } from './records/index.ts';
import { findSchema, schemaOption } from './schema/find.ts';
import { Schema } from './schema/schema.ts';

function totalWar(edition: Edition, settings?: GameSettings): Game<PackData, Facts> {
  const schema = new Schema(settings ? findSchema(edition, settings.options.schema) : null, settings?.cacheDir ?? '');
  const stamp = schema.file?.stamp ?? 'no schema';
  const folders = settings?.folders ?? null;
  const launch = `The game loads these mods when it is started from here, or as "${edition.program}.exe ${MOD_LIST};".`;
  const noSchema =
    "There is no schema, so the rows of tables were not checked. Download or choose one in the game's options.";
  return {
    id: edition.id,
    name: edition.name,
    order: {
      wins: LIST_WINNER,
      note: 'Where two mods have the same file, the higher one wins. For the same table row, order plays no part.',
    },
    ordering: { usual: comparePacks },
    options: [schemaOption(edition)],
    configure: (given) => totalWar(edition, given),
    notice: schema.file ? launch : `${noSchema} ${launch}`,
    noticeOption: schema.file ? undefined : 'schema',
    locate: { ...locate(edition), storeIds: { steam: [edition.steamId] } },
    // The semicolon is part of the argument.
    launch: { programs: { win32: [`${edition.program}.exe`] }, args: [`${MOD_LIST};`], direct: true },
    build: {
      version: `1 ${stamp}`,
      extensions: ['pack'],
      find: findMods,
      ignores,
      recipe: sourceRecipe,
      compilers: { tsv: tsvCompiler(edition, schema) },
      decompiler: tsvDecompiler(edition, schema),
      writers: { pack: ({ dependencies = '' }) => packWriter(String(dependencies).split('\n').filter(Boolean)) },
      discover: () => (folders ? workshopPacks(edition, folders.dir) : []),
    },
    claims: {
      version: `5 ${stamp}`,
      kind: (kind, key) => claimKind(edition, kind, key, schema.file !== null),
      index: (files, _, built) => indexMod(edition, schema, gameTables(schema, folders?.dir), files, built),
    },
    records: recordParts(edition, schema, folders?.dir),
    cards: cardParts(schema),
    check: (context) => check(edition, schema, context),
    deploy: deployParts(edition, folders),
  };
}

export const wh2 = totalWar(WARHAMMER_2);
export const wh3 = totalWar(WARHAMMER_3);
