import type { Node } from 'jsonc-parser';
import { elementsOf, memberOf, membersOf } from '../../../formats/json/nodes.ts';
import { meantName } from '../../kit/spelling.ts';
import { contextsOf } from '../scripts/conditions.ts';

export interface Slip {
  node: Node;
  message: string;
  fix: string;
}

export const CALLBACK_KEYS = { ServerCallback: 'SERVER', ClientCallback: 'CLIENT', UICallback: 'UI' } as const;
export const CALLBACK_MOMENTS = ['Before', 'After', 'Destroy'];

const RUN_ON_WORDS = ['SERVER', 'CLIENT', 'UI', 'SP', 'MP', 'DEV', 'LOBBY'];

const TOP_KEYS = [
  ...'Name Description Version DownloadLink LoadPriority RequiredOnClient Scripts InitScript'.split(' '),
  ...'ConVars ConCommands Localisation Dependencies PluginDependencies'.split(' '),
];

/** The loader ignores a key that it does not know. Only a known one in another spelling is surely a slip. */
function misspelt(parent: Node, known: string[]): Slip[] {
  const members = membersOf(parent);
  return [...members].flatMap(([key, node]) => {
    const meant = known.find((it) => it.toLowerCase() === key.toLowerCase().replace('ization', 'isation'));
    if (!meant || members.has(meant)) return [];
    return { node, message: `Northstar ignores "${key}".`, fix: `Spell it "${meant}".` };
  });
}

function skipped(parent: Node, key: string, type: Node['type'], example: string): Slip[] {
  const node = memberOf(parent, key);
  if (!node || node.type === type) return [];
  return [{ node, message: `"${key}" has the wrong form, so it is skipped.`, fix: `Write it as ${example}.` }];
}

/** The loader hands "RunOn" to the game unchecked. */
function slipsInRunOn(node: Node | undefined): Slip[] {
  if (node?.type !== 'string') return [];
  for (const word of (node.value as string).match(/\w+/g) ?? []) {
    // Among words of two letters, any is one edit from another.
    const meant = meantName(word, word.length > 2 || /[a-z]/.test(word) ? RUN_ON_WORDS : []);
    if (meant) return [{ node, message: `"RunOn" knows no "${word}".`, fix: `Spell it "${meant}".` }];
  }
  if (contextsOf([node.value]).length > 0) return [];
  return [{ node, message: '"RunOn" is never true, so the script never runs.', fix: 'Join VMs with ||, not with &&.' }];
}

function slipsInScript(script: Node): Slip[] {
  const keys = Object.keys(CALLBACK_KEYS);
  return misspelt(script, keys).concat(
    slipsInRunOn(memberOf(script, 'RunOn')),
    keys.flatMap((key) => {
      const callbacks = memberOf(script, key);
      if (callbacks?.type !== 'object') return skipped(script, key, 'object', '{ "After": "MyFunction" }');
      return misspelt(callbacks, CALLBACK_MOMENTS).concat(
        CALLBACK_MOMENTS.flatMap((moment) => skipped(callbacks, moment, 'string', "one function's name, in quotes")),
      );
    }),
  );
}

/** Parts of a mod.json that the loader passes over, though it loads the mod. */
export const slipsIn = (root: Node): Slip[] => [
  ...misspelt(root, TOP_KEYS),
  ...skipped(root, 'Dependencies', 'object', '{ "CONSTANT": "Mod Name" }'),
  ...elementsOf(memberOf(root, 'Scripts')).flatMap(slipsInScript),
];
