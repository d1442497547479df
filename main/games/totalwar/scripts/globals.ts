/** The game's globals that mods use most. It has thousands more, so a name that is not here may still be the game's. */
export const GAME_GLOBALS = [
  'cm core bm out common effect uim CampaignUI CampaignName ModLog script_error get_cm get_bm get_core',
  'UIComponent find_uicomponent find_child_uicomponent uicomponent_descended_from uicomponent_to_str',
  'is_boolean is_function is_nil is_number is_string is_table is_uicomponent',
  'is_character is_faction is_militaryforce is_region is_settlement is_unit is_units',
  'mission_manager invasion_manager random_army_manager campaign_cutscene intervention model_pairs dpairs',
].flatMap((line) => line.split(' '));
