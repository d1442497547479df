import { catalogue, sharedRules } from '../kit/rules.ts';

export const { rules, finding } = catalogue({
  ...sharedRules('dependency-missing', 'script-unreadable', 'script-encoding', 'manifest-code-page', 'second-copy'),
  'modinit-missing': ['error', "There is no modinit.lua at the top of a mod's scripts"],
  'entry-point-missing': ['error', "A mod's modinit.lua returns no init or no load"],
  'translation-missing': ['error', 'A translation has no file of texts'],
  'folder-name': ['error', 'The game loads no scripts from a folder of that name'],
  'folder-renamed': ['note', 'A mod is deployed under another name than its folder has'],
  'duplicate-mod': ['warning', 'Two mods have one name or one Workshop number'],
  'requirements-cycle': ['warning', 'Mods ask to load after each other'],
  'modinfo-bom': ['warning', 'The file modinfo.txt has a byte order mark, or is UTF-16'],
  'script-missing': ['warning', 'A mod names a script that it does not have'],
  'kwad-missing': ['note', 'A mod mounts a package that it does not have'],
  'definition-overridden': ['note', 'A mod replaces an ability or item of one that it follows'],
  'overwatch-flag-type': ['warning', 'The flag triggersOverwatch is a string or a number'],
  'overwatch-flag-ignored': ['warning', 'The flag triggersOverwatch has no effect where it stands'],
  'overwatch-flag-missing': ['note', 'An ability may draw overwatch fire without a warning'],
  'tooltip-widget': ['note', 'A hotkey tooltip uses a field that UI Tweaks removes'],
  'tooltip-section': ['note', 'A hotkey tooltip uses a method that only UI Tweaks has'],
});
