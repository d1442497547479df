import { catalogue, sharedRules } from '../kit/rules.ts';

export const { rules, finding } = catalogue({
  ...sharedRules('script-unreadable', 'script-encoding', 'manifest-code-page', 'second-copy'),
  ...sharedRules('name-misspelt', 'script-returns-nothing'),
  'script-missing': ['error or warning', 'A script that is loaded was not found'],
  'repentogon-missing': ['error or warning', 'A mod needs REPENTOGON, which is not installed'],
  'library-missing': ['warning', 'A mod uses a library mod that is absent or off'],
  'never-loaded': ['warning', 'A file lies where the game does not look'],
  'xml-unreadable': ['warning', 'A table or an animation cannot be parsed'],
  'dss-mod-name': ['error', 'Two mods start Dead Sea Scrolls under one name'],
  'dss-call-style': ['error', 'A mod calls its Dead Sea Scrolls core in the wrong way'],
  'dss-menu-reserved': ['error', 'A mod adds a menu with the name of the hub'],
  'dss-page-missing': ['warning or note', 'A button leads to a page that the menu does not have'],
  'dss-font': ['warning', "A menu's text has a character that the font lacks"],
  'dss-variable-repeated': ['warning', 'Two settings of a menu are stored under one name'],
  'dss-core-versions': ['note', 'Mods bring different versions of Dead Sea Scrolls'],
  'metadata-unreadable': ['warning', "A mod's metadata.xml cannot be parsed"],
  'entities-unreadable': ['warning', "A mod's entities2.xml cannot be parsed"],
  'disabled-in-game': ['warning', 'A mod that is on here was switched off in the game'],
  'workshop-updated': ['note', 'The Workshop has updated an adopted mod'],
});
