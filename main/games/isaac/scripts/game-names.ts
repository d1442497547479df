import { wordsOf } from '../../kit/lua-slips.ts';

/** What Repentance and Repentance+ add to Lua's own globals. */
export const GAME_GLOBALS = wordsOf(`
  ActionTriggers ActiveSlot BabySubType BackdropType BatterySubType BedSubType BitSet128 BombSubType BombVariant
  ButtonAction CacheFlag CallbackPriority Card Challenge ChampionColor ChestSubType CoinSubType CollectibleType Color
  CppContainer DamageFlag Difficulty Direction DoorSlot DoorState DoorVariant DrawStringAlignment EffectVariant Entity
  EntityBomb EntityCollisionClass EntityEffect EntityFamiliar EntityFlag EntityGridCollisionClass EntityKnife
  EntityLaser EntityNPC EntityPartition EntityPickup EntityPlayer EntityProjectile EntityPtr EntityRef EntityTear
  EntityType FamiliarVariant Font FontRenderSettings Game GameStateFlag GetPtrHash GridCollisionClass GridEntity
  GridEntityDesc GridEntityDoor GridEntityPit GridEntityPoop GridEntityPressurePlate GridEntityRock GridEntitySpikes
  GridEntityTNT GridEntityType GridRooms HUD HeartSubType Input InputHook Isaac ItemConfig ItemPool ItemPoolType
  ItemType KColor KeySubType Keyboard LaserOffset LaserSubType LaserVariant Level LevelCurse LevelStage LevelStateFlag
  LocustSubtypes ModCallbacks Mouse Music MusicManager NpcState NullItemID Options PathFinder PickupPrice
  PickupVariant PillColor PillEffect PlayerForm PlayerSpriteLayer PlayerType PlayerTypes PoopPickupSubType
  PoopSpellType ProjectileFlags ProjectileParams ProjectileVariant QueueItemData REPENTANCE REPENTANCE_PLUS RNG Random
  RandomVector RegisterMod RenderMode Room RoomConfig RoomDescriptor RoomShape RoomTransitionAnim RoomType SFXManager
  SackSubType SeedEffect Seeds SkinColor SortingLayer SoundEffect Sprite StageType StartDebug TearFlags TearParams
  TearVariant TemporaryEffect TemporaryEffects TrinketType UseFlag Vector WeaponType include
`);

/** The members of `ModCallbacks`. */
export const GAME_CALLBACKS = wordsOf(`
  ENTITY_TAKE_DMG EVALUATE_CACHE EXECUTE_CMD FAMILIAR_INIT FAMILIAR_UPDATE GET_CARD GET_PILL_COLOR GET_PILL_EFFECT
  GET_SHADER_PARAMS GET_TRINKET INPUT_ACTION LEVEL_GENERATOR NPC_UPDATE POST_BOMB_INIT POST_BOMB_RENDER
  POST_BOMB_UPDATE POST_CURSE_EVAL POST_EFFECT_INIT POST_EFFECT_RENDER POST_EFFECT_UPDATE POST_ENTITY_KILL
  POST_ENTITY_REMOVE POST_FAMILIAR_RENDER POST_FIRE_TEAR POST_GAME_END POST_GAME_STARTED POST_GET_COLLECTIBLE
  POST_KNIFE_INIT POST_KNIFE_RENDER POST_KNIFE_UPDATE POST_LASER_INIT POST_LASER_RENDER POST_LASER_UPDATE
  POST_NEW_LEVEL POST_NEW_ROOM POST_NPC_DEATH POST_NPC_INIT POST_NPC_RENDER POST_PEFFECT_UPDATE POST_PICKUP_INIT
  POST_PICKUP_RENDER POST_PICKUP_SELECTION POST_PICKUP_UPDATE POST_PLAYER_INIT POST_PLAYER_RENDER POST_PLAYER_UPDATE
  POST_PROJECTILE_INIT POST_PROJECTILE_RENDER POST_PROJECTILE_UPDATE POST_RENDER POST_TEAR_INIT POST_TEAR_RENDER
  POST_TEAR_UPDATE POST_UPDATE PRE_BOMB_COLLISION PRE_ENTITY_DEVOLVE PRE_ENTITY_SPAWN PRE_FAMILIAR_COLLISION
  PRE_GAME_EXIT PRE_GET_COLLECTIBLE PRE_KNIFE_COLLISION PRE_MOD_UNLOAD PRE_NPC_COLLISION PRE_NPC_UPDATE
  PRE_PICKUP_COLLISION PRE_PLAYER_COLLISION PRE_PROJECTILE_COLLISION PRE_ROOM_ENTITY_SPAWN PRE_SPAWN_CLEAN_AWARD
  PRE_TEAR_COLLISION PRE_USE_ITEM USE_CARD USE_ITEM USE_PILL
`).map((name) => `MC_${name}`);

/** Modules that only REPENTOGON, the script extender, has. */
export const EXTENDER_MODULES = wordsOf(`
  REPENTOGON Ambush BossPoolManager Console DailyChallenge EntityConfig ImGui ItemOverlay MenuManager Minimap
  NightmareScene PauseMenu PlayerManager ProceduralItemManager RoomTransition ScoreSheet StageTransition
  WeightedOutcomePicker XMLData
`);

/** Those of its other globals that scripts name their variables after. Older mods often define these for themselves. */
export const EXTENDER_GLOBALS = wordsOf(`
  Achievement AddHealthType BlendFactor BlendType BossType Beam Capsule ChargeType ColorModifier ColorParams
  CompletionType Debug DebugFlag Dimension DoorMask Ending EntityTag EventCounter Giantbook HealthType ItemAnim
  KnifeSubType KnifeVariant Language LineCheckMode LootList MainMenuType MouseButton PedestalType PillCardSlot
  PlayerVariant PocketItemType Point ProjectileMode PurityState Renderer RoomSubType ShaderType SlotState SlotVariant
  StatusEffect StbType TrinketSlot Weapon WeaponModifier XMLNode
`);

/** Mods that others build on: by the global that each defines, its title, and how its name or folder is spelt. */
export const LIBRARIES = new Map([
  ['StageAPI', { title: 'Custom Stage API', named: /stage.?api/i }],
  ['EID', { title: 'External Item Descriptions', named: /external.?item.?desc/i }],
  ['ModConfigMenu', { title: 'Mod Config Menu', named: /mod.?config.?menu/i }],
  ['MinimapAPI', { title: 'MiniMAPI', named: /minimap(.?ap)?i/i }],
]);
