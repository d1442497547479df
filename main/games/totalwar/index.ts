import type { GameParts, Settings } from '../contract/index.ts';
import { holdsAny } from '../kit/locate.ts';
import { build } from './build/index.ts';
import { cards } from './cards.ts';
import { check } from './checks/index.ts';
import type { Facts } from './claims/facts.ts';
import { claims } from './claims/index.ts';
import { comparePacks, LIST_WINNER } from './claims/precedence.ts';
import { deploy } from './deploy/index.ts';
import { MOD_LIST } from './deploy/mod-list.ts';
import type { PackData } from './manifest.ts';
import { records } from './records/index.ts';
import { rules } from './rules.ts';
import { findSchema, schemaOption } from './setup/find-schema.ts';
import { isNativeLinux } from './setup/folders.ts';
import { type Edition, WARHAMMER_2, WARHAMMER_3 } from './setup/index.ts';
import { Schema } from './setup/schema.ts';

const NO_SCHEMA =
  "There is no schema, so the rows of tables were not checked. Download or choose one in the game's options.";
const ON_LINUX =
  "Whether the native Linux version reads our list is unverified. If mods are missing, tick them in the game's launcher.";

function totalWar(edition: Edition, settings: Settings): GameParts<PackData, Facts> {
  const { name, program, linuxProgram, steamFolder, steamId } = edition;
  const { folders } = settings;
  const schema = new Schema(findSchema(edition, settings), settings.cached);
  const howToStart = isNativeLinux(folders)
    ? ON_LINUX
    : `The game loads these mods when it is started from here, or as "${program}.exe ${MOD_LIST};".`;
  return {
    name,
    order: {
      wins: LIST_WINNER,
      note: 'Where two mods have the same file, the higher one wins. For the same table row, order plays no part.',
      usual: comparePacks,
    },
    options: [schemaOption(edition)],
    notice: schema.file ? howToStart : `${NO_SCHEMA} ${howToStart}`,
    noticeOption: schema.file ? undefined : 'schema',
    locate: {
      dirHint: `The game's folder holds "${program}.exe" and "data". Steam calls it "${steamFolder}", under steamapps/common.`,
      recognises: holdsAny([`${program}.exe`, linuxProgram]),
      storeIds: { steam: [steamId] },
    },
    // The semicolon is part of the argument.
    launch: { programs: { win32: [`${program}.exe`], linux: [linuxProgram] }, args: [`${MOD_LIST};`], direct: true },
    build: build(edition, schema, folders),
    claims: claims(edition, schema, folders),
    records: records(edition, schema, folders),
    cards: cards(schema),
    rules,
    check: (context) => check(edition, schema, context),
    deploy: deploy(edition, folders),
  };
}

export const wh2 = (settings: Settings) => totalWar(WARHAMMER_2, settings);
export const wh3 = (settings: Settings) => totalWar(WARHAMMER_3, settings);
