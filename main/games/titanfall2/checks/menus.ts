import { posix } from 'node:path';
import { orFault, UserError } from '../../../../shared/errors.ts';
import type { KeyValue } from '../../../formats/keyvalues/tree.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { FileTree } from '../../contract/index.ts';
import { meantWord } from '../../kit/spelling.ts';
import type { Reading } from '../claims/reading.ts';
import { isCore } from '../manifest/info.ts';
import { parseGameFile } from '../records/settings.ts';
import { finding } from '../rules.ts';
import { addedMenus, childLookups } from '../scripts/menus.ts';
import type { Script } from '../scripts/read.ts';

const everyEntry = (entries: KeyValue[]): KeyValue[] =>
  entries.flatMap((entry) => [entry, ...(Array.isArray(entry.value) ? everyEntry(entry.value) : [])]);

const parse = (files: FileTree, file: string) => parseGameFile(decodeText(files.read(file)));

/** The elements of a layout and its `#base` files. Null when one of those is not at hand, or cannot be read. */
function elementsIn(files: FileTree, layout: string): string[] | null {
  const names: string[] = [];
  const pending = new Set([pathKey(layout)]);
  for (const file of pending) {
    const document = orFault(() => parse(files, file));
    if (document instanceof UserError) return null;
    for (const { path } of document.bases) pending.add(posix.join(posix.dirname(file), pathKey(path)));
    for (const { key, value } of everyEntry(document.entries)) {
      if (Array.isArray(value)) names.push(key);
      else if (key.toLowerCase() === 'fieldname') names.push(value);
    }
  }
  return names;
}

const lacks = (elements: string[], name: string): boolean =>
  !elements.some((element) => element.toLowerCase() === name.toLowerCase());

function fixFor(name: string, elements: string[], layout: string): string {
  const meant = meantWord(name, elements);
  return meant
    ? `Did you mean "${meant}"?`
    : `Add "${name}" to ${posix.basename(layout)}, or name an element that it has.`;
}

function checkPins(mod: Reading, file: string, elements: string[]): void {
  for (const { key, value, line } of everyEntry(parse(mod.files, file).entries)) {
    if (key.toLowerCase() !== 'pin_to_sibling' || typeof value !== 'string' || !value) continue;
    if (!lacks(elements, value)) continue;
    const message = `An element is pinned to "${value}", which this menu does not have, so it is placed wrongly.`;
    mod.findings.push(finding('pin-missing', message, { file, line, fix: fixFor(value, elements, file) }));
  }
}

/** Names are checked only in menus that the mod's own scripts add: a copy of one of the game's has the game's slips in it. */
export function checkMenus(mod: Reading, scripts: Script[]): void {
  const { files } = mod;
  const layouts = new Map<string, { file: string; elements: string[] }>();
  for (const file of files.paths.filter((path) => /^mod\/.*\.menu$/i.test(path))) {
    mod.parse('keyvalues-syntax', file, 'The game may misread this menu', () => parse(files, file));
  }
  for (const { name, layout } of scripts.filter(({ listings }) => listings.length > 0).flatMap(addedMenus)) {
    const file = layout && files.find(layout)?.path;
    const elements = file && elementsIn(files, file);
    if (!file || !elements) continue;
    layouts.set(name, { file, elements });
    if (!isCore(mod.manifest.name)) checkPins(mod, file, elements);
  }
  for (const script of scripts) {
    for (const { menu, child, line } of childLookups(script)) {
      const layout = layouts.get(menu);
      if (!layout || !lacks(layout.elements, child)) continue;
      const message = `Hud_GetChild asks for "${child}", which ${posix.basename(layout.file)} does not have: a script error.`;
      const fix = fixFor(child, layout.elements, layout.file);
      mod.findings.push(finding('hud-child-missing', message, { file: script.file, line, fix }));
    }
  }
}
