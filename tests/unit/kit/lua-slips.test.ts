import { expect, test } from 'vitest';
import { parseLua } from '../../../main/formats/lua/parse.ts';
import { findSlips, type GameNames } from '../../../main/games/kit/lua-slips.ts';

function slipsIn(texts: string[], names?: GameNames): string[] {
  const scripts = texts.map((text, index) => ({ path: `${index}.lua`, chunk: parseLua(text, 'lua5') }));
  return findSlips(scripts, names).map(({ name, meant, file, line }) => `${file}:${line} ${name} ${meant}`);
}

test.each<[string[], GameNames, string[]]>([
  [['local dssMod = {}\nf(dssmod.a)\nf(dssmod.b)'], {}, ['0.lua:2 dssmod dssMod']],
  [['function f(player) return palyer.x end'], {}, ['0.lua:1 palyer player']],
  [['function giveReward() end', 'giveRewrad()'], {}, ['1.lua:1 giveRewrad giveReward']],
  [['f(QUEST_COMPLETE)'], { known: ['QUEST_COMPLETED'] }, ['0.lua:1 QUEST_COMPLETE QUEST_COMPLETED']],
  [['local mod = {} Mod:run()'], { listsClasses: true }, ['0.lua:1 Mod mod']],
  [['local isActive = 1 if isActiv then f() end'], {}, ['0.lua:1 isActiv isActive']],
])('finds the slip in %j', (texts, names, expected) => {
  expect(slipsIn(texts, names)).toEqual(expected);
});

test.each<[string, string[]]>([
  ['a class of the game', ['local game = Game() f(Game())']],
  ['a local that is out of sight', ['do local player end f(palyer)']],
  ['a name that another file sets', ['local dssMod f(dssmod)', 'rawset(_G, "dssmod", 1)']],
  ["another mod's global", ['local fiendfolio if FiendFolio then FiendFolio.f() end OtherMod = 1 f(OtherMods or 1)']],
  ['another word', ['function light() end f(fight)']],
  ['a function that is named like a flag', ['WeeklyEvent = 0 Weekly_Event()']],
  ['one of a set', ['hero1, GetOwner, spawnX = 1, 2, 3 f(hero2, SetOwner, spawnY)']],
  ['a name that many files read', ['local units f(unitz)', 'local units f(unitz)', 'local units f(unitz)']],
])('takes %s for no slip', (_, texts) => {
  expect(slipsIn(texts)).toEqual([]);
});
