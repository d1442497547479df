import { wordsOf } from '../../kit/lua-slips.ts';

/** What Tribes of the East registers on the adventure map and in battles, and the names that its scripts add. */
const FUNCTIONS = wordsOf(`
  AddCreature AddHeroCreatures AddObjectCreatures AllowHeroHiringByRaceForAI AllowHeroHiringByRaceInTown
  AllowHiringOfHeroForAI AllowHiringOfHeroInTown AllowOpenFogOfWarForAlly AllowPlayerTavernHero AllowPlayerTavernRace
  BlockGame BlockTownGarrisonForAI Break CalcAverageMonstersTier CalcAverageTier CalcHeroMoveCost CanMoveHero
  CanShowToPlayer ChangeHeroStat ControlHeroCustomAbility CreateArtifact CreateCaravan CreateDwelling CreateMob
  CreateMonster CreateStatic CreateTreasure DenyAIHeroFlee DenyAIHeroesFlee DenyGarrisonCreaturesTakeAway
  DeployReserveHero DestroyTownBuildingToLevel DisableAutoEnterTown DisableCameraFollowHeroes
  DisableCameraFollowHeroesForPlayers DoNotGiveTurnToPlayerAIIfNoTownsAndActiveHeroes EnableAIHeroHiring
  EnableAutoFinish EnableDynamicBattleMode EnableHeroAI ExecConsoleCommand Exists ExitGame Finish GenerateMobs
  GenerateMonsters GetAllNames GetArtifactSetItemsCount GetBuildingType GetCreatureNumber GetCreatureType
  GetCurrentMoonWeek GetCurrentPlayer GetDate GetGameVar GetGlobalVar GetGuardsTier GetHeroArtifactsCount
  GetHeroCreatures GetHeroCreaturesTypes GetHeroLevel GetHeroName GetHeroSkillMastery GetHeroStat GetHeroTown GetHost
  GetLastSavedCombatIndex GetMaxFloor GetObjectArmySlotCreature GetObjectCreatures GetObjectCreaturesTypes
  GetObjectDwellingCreatures GetObjectNamesByType GetObjectOwner GetObjectPos GetObjectPosition GetObjectiveProgress
  GetObjectiveState GetObjectsFromPath GetObjectsInRegion GetPlayerHeroes GetPlayerNecroEnergy GetPlayerRace
  GetPlayerResource GetPlayerSelectedCampaignBonusIndex GetPlayerState GetPlayerTeam GetRageLevel GetRagePoints
  GetSavedCombatArmyCreatureInfo GetSavedCombatArmyCreaturesCount GetSavedCombatArmyHero GetSavedCombatArmyPlayer
  GetSavedCombatResult GetStandState GetStandStatesCount GetTerrainSize GetTownBuildingLevel GetTownBuildingLimitLevel
  GetTownBuildingMaxLevel GetTownHero GetTownRace GetTurnTimeLeft GetUnitManaPoints GetUnitMaxManaPoints
  GetUnitPosition GetUnitSide GetUnitType GetUnits GetWarMachineType GiveArtefact GiveArtifact GiveBorderguardKey
  GiveExp GiveExpToLevel GiveHeroBattleBonus GiveHeroSkill GiveHeroWarMachine HasArtefact HasBorderguardKey
  HasHeroSkill HasHeroWarMachine IsAIPlayer IsEqual IsHeroAlive IsHeroInBoat IsHeroInTown IsHeroLootable
  IsObjectEnabled IsObjectExists IsObjectInRegion IsObjectVisible IsObjectiveVisible IsPlayerCurrent
  IsPlayerHeroesInRegion IsPlayerInGhostMode IsPlayerLost IsPlayerWaitingForTurn IsRegionBlocked IsTeamCurrent
  IsTilePassable IsTutorialEnabled IsTutorialItemEnabled IsTutorialMessageBoxOpen IsValid KillMobs KnowHeroSpell
  LevelUpHero Load LockMinHeroSkillsAndAttributes Loose LuaTest MakeHeroInteractWithObject MakeHeroNecromancer
  MakeHeroReturnToTavernAfterDeath MakeTownMovable MarkObjectAsVisited MessageBox MessageBoxForPlayers MessageBoxInt
  MoveCamera MoveCameraForPlayers MoveHero MoveHeroRealTime ObjPtr OpenCircleFog OpenPuzzleMap OpenRegionFog
  OverrideAdvMapDialogPos OverrideObjectTooltipNameAndDescription Play2DSound Play2DSoundForPlayers Play3DSound
  Play3DSoundForPlayers PlayObjectAnimation PlayVisualEffect Ptr QuestionBox QuestionBoxForPlayers QuestionBoxInt
  RazeBuilding RazeTown RegionToPoint RemoveAllMonsters RemoveAllUnits RemoveArtefact RemoveHeroCreatures
  RemoveHeroWarMachine RemoveObject RemoveObjectCreatures ReplaceDwelling ResetHeroCombatScript Save
  SetAIHeroAttractor SetAIHeroFleeControl SetAIPlayerAttractor SetAmbientLight SetAmbientLightForPlayers
  SetCombatAmbientLight SetCombatLight SetControlMode SetDisabledObjectMode SetGameVar SetGlobalVar SetHeroBiography
  SetHeroCombatScript SetHeroLootable SetHeroRoleMode SetHeroesExpCoef SetLight SetMonsterCourageAndMood
  SetMonsterNames SetMonsterSelectionType SetObjectDwellingCreatures SetObjectEnabled SetObjectFlashlight
  SetObjectOwner SetObjectPos SetObjectPosition SetObjectRotation SetObjectiveProgress SetObjectiveState
  SetObjectiveVisible SetPlayerHeroesCountNotForHire SetPlayerResource SetPlayerStartResource SetPlayerStartResources
  SetPlayerTeam SetRegionAutoObjectEnable SetRegionBlocked SetStandState SetTownBuildingLimitLevel SetTrigger
  SetUnitManaPoints SetWarfogBehaviour ShowFlyMessage ShowFlyingSign SiegeTown SinkHero Sleep StartAdvMapDialog
  StartCombat StartCutScene StartCutSceneForPlayers StartCutSceneInt StartDialogScene StartDialogSceneForPlayers
  StartDialogSceneInt StartThread StopTrigger StopVisualEffects SummonCreature TakeAwayHeroExp TalkBoxForPlayers
  TeachHeroSpell TransformTown Trigger TutorialActivateHint TutorialMessageBox TutorialSetBlink UnblockGame
  UnitCastAimedSpell UnitCastAreaSpell UnitCastGlobalSpell UnreserveHero UpgradeTownBuilding WarpHeroExp WarpToMap Win
  WinTeam _ERRORMESSAGE addUnit ceil changeSubject clearMessage combatEnableFinish combatPlayEmotion combatReadyPerson
  combatSetPause combatStarted commandDefend commandDoSpecial commandDoSpell commandMove commandMoveAttack commandShot
  consoleCmd displace doFile errorHook exist false floor frac intg isEqual length mod names out parse playAnimation
  pos postEvent print random removeUnit round setATB shots shotsNumber showHighlighting showMessage sleep sqrt
  startThread subject toggleTutorialMode true unitNames
`);

const prefixed = (prefix: string, names: string): string[] => wordsOf(names).map((name) => prefix + name);

/** The most used constants. The others are read from the game's own scripts, where its paks are there. */
const CONSTANTS = [
  ...wordsOf('GROUND UNDERGROUND WOOD ORE MERCURY CRYSTAL SULFUR GEM GOLD DAY WEEK MONTH DAY_OF_WEEK ABSOLUTE_DAY'),
  ...prefixed('PLAYER_', 'NONE 1 2 3 4 5 6 7 8 NOT_IN_GAME ACTIVE WON LOST'),
  ...prefixed('OBJECT_', 'HERO GRAIL'),
  ...prefixed('OBJECTIVE_', 'SCENARIO_INFO UNKNOWN ACTIVE COMPLETED FAILED'),
  ...prefixed('STAT_', 'EXPERIENCE ATTACK DEFENCE SPELL_POWER KNOWLEDGE LUCK MORALE MOVE_POINTS MANA_POINTS'),
  ...prefixed('TOWN_', 'HEAVEN PRESERVE ACADEMY DUNGEON NECROMANCY INFERNO FORTRESS STRONGHOLD'),
  ...wordsOf('RED BLUE GREEN YELLOW ORANGE TEAL PURPLE TAN').map((colour) => `${colour}_KEY`),
  ...wordsOf(`
  NEW_DAY PLAYER_ADD_HERO PLAYER_REMOVE_HERO OBJECTIVE_STATE_CHANGE OBJECT_TOUCH OBJECT_CAPTURE REGION_ENTER_AND_STOP
  REGION_ENTER_WITHOUT_STOP REGION_EXIT HERO_LEVELUP WAR_FOG_ENTER COMBAT_RESULTS CUSTOM_ABILITY
`).map((event) => `${event}_TRIGGER`),
];

export const GAME_NAMES = [...FUNCTIONS, ...CONSTANTS];
