import { catalogue, sharedRules } from '../kit/rules.ts';

export const { rules, finding } = catalogue({
  ...sharedRules('encoding-guessed'),
  'entry-misread': ['error', 'The engine takes a compressed file for an uncompressed one'],
  'entry-not-compressed': ['error', 'A file is not compressed, which the old engine needs'],
  'id-changed': ['warning', 'A mod changes the id by which an asset is known'],
  'id-taken': ['warning', "A mod uses the id of one of the game's assets for another path"],
  'id-twice': ['warning', 'One mod gives two assets one id'],
  'meta-invalid': ['warning', 'A .meta file does not start with an id'],
  'meta-missing': ['note', 'An asset has no .meta file'],
  'path-case': ['warning', "A path differs from one of the game's only in letter case"],
  'base-differs': ['warning or note', "The game has a mod's file under another base path"],
  'path-like-base': ['warning', 'A path starts like the base path, and so is not put under it'],
  'path-twice': ['warning', 'A wrap holds one path twice'],
  'path-not-ascii': ['warning', 'A path has letters outside ASCII'],
  'file-empty': ['note', 'A file is empty'],
  'asset-misread': ['warning', 'The engine would misread a text asset'],
  'update-type': ['note', 'A wrap has the type Update, which the engine ignores'],
  'list-fixed': ['warning', 'The game has no context file, so its list of wraps is fixed'],
  'wrap-missing': ['warning', 'The context file lists a wrap that is not there'],
  'sorts-first': ['warning', 'A wrap that was installed by hand sorts before a mod'],
});
