import { catalogue, sharedRules } from '../kit/rules.ts';

export const { rules, finding } = catalogue({
  ...sharedRules('dependency-missing', 'script-unparsable', 'manifest-code-page', 'second-copy'),
  'event-duplicate': ['error', 'Two files have one event id'],
  'event-override': ['note', "A mod replaces another's event on purpose"],
  'hooks-one-sided': ['warning', 'Hooks are registered for a new game or a loaded one, not both'],
  'mask-one-sided': ['warning', 'A map mask is registered for a new game or a loaded one, not both'],
  'mask-id-dropped': ['note', 'The id of a map mask is not kept'],
  'hook-first-wins': ['note', 'Two mods handle a hook where the first answer wins'],
  'hooks-unchecked': ['note', 'A DLL comes without its source'],
  'prefix-shared': ['warning', 'Two mods have one prefix'],
  'version-unsupported': ['warning or note', "A mod does not list the game's version"],
  'version-folder-missing': ['warning', 'This version of the game reads nothing of a mod'],
  'dll-not-loaded': ['warning', "This version of the game does not read a mod's DLL"],
  'dll-missing': ['warning', 'A mod has C# source but no DLL'],
  'library-bundled': ['warning', 'A mod carries its own copy of Community Library'],
  'library-order': ['note', "Community Library must be first in the game's list"],
  'manifest-incomplete': ['warning', 'A required field of mod_desc.json is empty'],
  'option-boolean': ['warning', 'An option has true or false without quotes'],
  'json-unparsable': ['warning', 'A JSON file cannot be read'],
  'override-in-path': ['warning', "The game's own path holds the word OVERRIDE"],
});
