// What the game itself supplies and expects. Script names are in lower case.

/** They define no chapter's functions, and register nothing but the game's own variables. */
export const GAME_LIBRARIES = ['common', 'common_e', 'hub_common'];
/** Published mods include these without shipping them. Unverified: they appear to come with the DLC. */
export const DLC_SCRIPT = /^(common_p\d|g00\d_gimmick|hub_solanelcommon_p\d+)$/;
export const GAME_CHAPTER = /^(m0([01]\d|2[0-6])|s0(0[1-9]|1[0-5]))$/;

export const LOOKS_LIKE_CHAPTER = /^[a-z]\d{3}$/;
export const NEVER_A_CHAPTER = /^(common|hub_)|_(kizuna|encount|gimmick)$/;

/** Besides `Startup`. Working chapters lack some. */
export const USUAL_FUNCTIONS = ['Cleanup', 'Opening', 'MapOpening', 'MapEnding', 'Ending', 'GameOver'];

/** Of the engine, and of Common. */
export const GAME_HANDLERS = [
  'Talk',
  'Tutorial',
  'VariableSet',
  'VariableInc',
  'VariableDec',
  'VariableAdd',
  '宝箱入手',
  '民家破壊',
  '民家破壊_フラグセット',
  '勝利条件',
  '勝利条件_敵将フォーカス',
  '加勢ポイントのエフェクト展開',
];

export const GAME_VARIABLE =
  /^(G_|禁止_)|^((宝|扉|訪問|破壊)_\d+_\d+|勝利|敗北|行動予約|行動後フェイズ終了|[自敵他]軍フェイズスキップ)$/;

/** The walk after a battle reads the `S_` variables that the battle's script registered. */
export const inheritedPrefixes = (script: string): string[] => (script.endsWith('_kizuna') ? ['S_'] : []);

/** Functions that most chapters call. The game has many more, so a name is never reported just for not being here. */
export const GAME_GLOBALS = [
  ...GAME_HANDLERS,
  ...[
    'Include',
    'VariableEntry',
    'VariableGet',
    'VariableIsExist',
    'Dialog',
    'Movie',
    'PuppetDemo',
    'WaitTime',
    'FadeInAndWait',
    'FadeOutAndWait',
    'CursorSetPos',
    'MapCameraWait',
    'Dispos',
    'UnitDelete',
    'UnitJoin',
    'UnitGetByPos',
    'UnitExistOnMap',
    'ItemGain',
  ],
  ...[
    'Turn',
    'TurnAfter',
    'TurnEnd',
    'Area',
    'Die',
    'Fixed',
    'Pickup',
    'Talk',
    'BattleBefore',
    'BattleTalk',
    'BattleAfter',
    'Visit',
    'Tbox',
    'Door',
    'Destroy',
    'Escape',
  ].map((event) => `EventEntry${event}`),
  ...['FORCE_PLAYER', 'FORCE_ENEMY', 'FORCE_ALLY'],
];
