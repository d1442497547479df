import { catalogue } from '../games/kit/rules.ts';

/** What the engine reports, whatever the game. Each game has a catalogue of its own. */
export const { rules, finding } = catalogue({
  'build-failed': ['error', 'A mod does not build'],
  'mod-unreadable': ['error', 'A stored mod cannot be read'],
  'fatal-clash': ['error or warning', 'Two mods clash in a way that stops the game'],
  'merge-unsafe': ['warning', 'A merge that is in force is not safe'],
  'base-unreadable': ['warning', "The game's own data cannot be read"],
  'check-failed': ['warning', 'The mods could not be checked together'],
  'game-missing': ['error or warning', 'A folder of the game is not there'],
  'deploy-blocked': ['error', 'A deploy would fail'],
  'deployed-elsewhere': ['warning', 'The game holds deployed mods that this library lacks'],
  'edited-through-link': ['warning', 'A large deployed file was edited in place'],
  'original-lost': ['warning', 'The file that a mod replaced cannot be put back'],
  'source-in-place': ['warning or note', 'The game reads a mod straight from its source'],
  'source-in-the-way': ['error', "A mod's file would have to be written into a source"],
  'working-folder': ['warning', 'A deployed folder seems to be one that somebody works in'],
  unpack: ['warning', 'An archive was unpacked, but something in it is odd'],
  'left-binary': ['warning', 'A file could not be turned back into its source'],
  repak: ['warning', 'A RePak map builds, but perhaps not as was meant'],
  'entry-misread': ['warning', "Minty's engine would misread a file of the wrap"],
  'path-not-ascii': ['warning', 'A path in a wrap has letters outside ASCII'],
  'wrap-extension': ['warning', "A wrap's name does not end in .wrap"],
});
