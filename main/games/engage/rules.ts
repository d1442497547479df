import { catalogue, sharedRules } from '../kit/rules.ts';

export const { rules, finding } = catalogue({
  ...sharedRules('dependency-missing', 'dependency-cycle', 'second-copy'),
  'config-invalid': ['error', 'The file config.yaml is not valid'],
  'config-key-missing': ['error', 'The file config.yaml lacks a key that Cobalt needs'],
  'not-utf8': ['error', 'A config, script, book or message file is not UTF-8'],
  'script-syntax': ['warning', 'A script cannot be parsed'],
  'startup-missing': ['error', 'A chapter script has no Startup function'],
  'chapter-function-missing': ['note', 'A chapter script lacks one of the usual functions'],
  'include-missing': ['warning or note', 'An included script was not found'],
  'variable-unregistered': ['warning or note', 'Nothing registers a variable that a script uses'],
  'handler-undefined': ['note', 'An event handler is not defined'],
  'book-unreadable': ['warning', 'A book cannot be parsed'],
  'row-duplicate': ['warning', 'Two rows of a sheet have one key'],
  'rows-deleted': ['warning or note', "A book leaves out some of the game's rows"],
  'book-uncompared': ['note', 'Several mods change a book whose original is not at hand'],
  'label-duplicate': ['warning', 'A message file repeats a label'],
  'message-start': ['warning', "Something comes before a message file's first label"],
  'messages-hidden': ['warning', "Another mod's file for one language hides a mod's texts"],
  'cobalt-missing': ['warning', 'Cobalt is not on the SD card'],
});
