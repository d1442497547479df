import { catalogue, sharedRules } from '../kit/rules.ts';

export const { rules, finding } = catalogue({
  ...sharedRules('dependency-missing', 'dependency-cycle', 'declared-conflict', 'script-unreadable', 'script-encoding'),
  ...sharedRules('encoding-guessed', 'name-misspelt', 'script-returns-nothing'),
  'map-script-no-table': ['error', 'The script of a map or zone returns no table'],
  'never-loaded': ['warning', 'A file lies where the game does not look'],
  'header-invalid': ['error', "The game would reject a mod's Mod.xml"],
  'duplicate-uuid': ['error', 'Two mods have one UUID'],
  'duplicate-namespace': ['error', 'Two mods have one namespace'],
  'second-copy': ['error', "A mod that was installed by hand has a mod's UUID or namespace"],
  'several-quests': ['error', 'More than one Quest is on'],
  'subscribe-name': ['error', 'A script subscribes under another name than its service has'],
  'event-unknown': ['error', 'A script subscribes to an event that the game does not have'],
  'event-repeated': ['error', 'A script subscribes to one event twice'],
  'service-unreached': ['warning', 'No entry script leads to a service'],
  'base-service-changed': ['warning', 'A script changes Subscribe for all services'],
  'base-service-replaced': ['note', "A mod replaces one of the game's own services"],
  'require-missing': ['warning or note', 'A required script was not found'],
  'old-script-layout': ['warning', 'The scripts are laid out for an older game'],
  'index-missing': ['warning', "A new data file is not in the mod's index"],
  'data-unreadable': ['warning', 'A data file, a patch, an index or a file of texts cannot be parsed'],
});
