import { catalogue, sharedRules } from '../kit/rules.ts';

export const { rules, finding } = catalogue({
  ...sharedRules('encoding-guessed', 'name-misspelt', 'script-unparsable', 'manifest-code-page', 'second-copy'),
  'hook-outside-namespace': ['error', 'A hook is not inside a namespace'],
  'hook-in-class': ['error', 'A hook is a method of a class'],
  'hook-signature': ['error', 'A hook is not declared as the game calls it'],
  'hook-unknown': ['warning', 'No hook is known by that name'],
  'name-repeated': ['warning', 'One mod defines a script name twice'],
  'loader-missing': ['warning or note', 'No enabled mod defines the loader that a file names'],
  'loader-repeated': ['warning', 'A file names two loaders'],
  'info-incomplete': ['warning', 'The file info.xml lacks a name, an author or a description'],
  'info-type': ['warning', 'A value in info.xml has the wrong type'],
  'include-missing': ['warning', 'No enabled mod has an included file'],
  'path-twice': ['warning', 'A packed mod holds one path twice'],
  'data-unparsable': ['warning', 'A data file cannot be read'],
  'unpacked-no-multiplayer': ['note', 'An unpacked mod turns multiplayer off'],
});
