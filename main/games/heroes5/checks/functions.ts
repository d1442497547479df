export interface Signature {
  min: number;
  /** One letter for each argument: string, number or truth value (`b`). */
  types: string;
}

/** Of the adventure map's some 210 functions, those whose arguments are known. After `|` they are optional. */
const BY_ARGUMENTS: [string, string][] = [
  ['', 'GetCurrentPlayer'],
  ['n', 'GetPlayerState GetPlayerHeroes'],
  ['nn', 'GetPlayerResource SetPlayerHeroesCountNotForHire GiveBorderguardKey HasBorderguardKey'],
  ['nnn', 'SetPlayerStartResource'],
  ['nnnnn', 'OpenCircleFog'],
  ['nnnnnnnn', 'SetPlayerStartResources'],
  ['nnn|s', 'SetPlayerResource'],
  ['ns', 'IsObjectVisible IsPlayerHeroesInRegion OpenRegionFog'],
  ['nsb', 'EnableAIHeroHiring'],
  ['s', 'GetObjectOwner RegionToPoint LevelUpHero GetHeroLevel IsHeroAlive UnreserveHero IsHeroLootable'],
  ['s', 'GetHeroTown GetTownHero'],
  ['sb', 'EnableHeroAI SetHeroLootable'],
  ['sb|n', 'SetObjectiveVisible SetRegionBlocked'],
  ['sn', 'SetObjectOwner IsRegionBlocked GetObjectsInRegion GetHeroStat GiveExp HasHeroSkill GiveHeroSkill'],
  ['sn', 'KnowHeroSpell TeachHeroSpell GetHeroCreatures RemoveArtefact'],
  ['snn', 'SetAIPlayerAttractor ChangeHeroStat'],
  ['snn|n', 'MoveHero CanMoveHero CalcHeroMoveCost MoveHeroRealTime AddHeroCreatures RemoveHeroCreatures'],
  ['snn|n', 'GetObjectsFromPath'],
  ['snn|nn', 'DeployReserveHero'],
  ['sn|n', 'SetObjectiveState SetObjectiveProgress GiveArtefact HasArtefact'],
  ['ss', 'IsObjectInRegion MarkObjectAsVisited'],
  ['ssn', 'SetAIHeroAttractor'],
  ['s|n', 'GetObjectiveState GetObjectiveProgress IsObjectiveVisible'],
];

/** Set by the game's `createAdvmapAliases`. */
const ALIASES = new Map([
  ['GiveExpToLevel', 'LevelUpHero'],
  ['GiveArtifact', 'GiveArtefact'],
]);

const SIGNATURES = new Map(
  BY_ARGUMENTS.flatMap(([pattern, names]) => {
    const [required = '', optional = ''] = pattern.split('|');
    return names
      .split(' ')
      .map((name): [string, Signature] => [name, { min: required.length, types: required + optional }]);
  }),
);

export const signatureOf = (name: string): Signature | undefined => SIGNATURES.get(ALIASES.get(name) ?? name);

const MISSING_LIBRARY =
  'type format tostring tonumber tinsert tremove getn strfind strsub strlen gsub pairs ipairs pcall assert';

/** Functions that authors expect and the game does not have, each with what to do. */
export const ABSENT_FUNCTIONS = new Map([
  ...MISSING_LIBRARY.split(' ').map((name) => [name, `Define ${name} in the mod, or do without it.`] as const),
  ['getn', 'Write length(t).'],
  ['pairs', 'Write "for k, v in t do".'],
  ['ipairs', 'Write "for k, v in t do".'],
  ['dofile', 'Write doFile, with a capital F.'],
  ['GetHeroStats', 'Write GetHeroStat.'],
]);
