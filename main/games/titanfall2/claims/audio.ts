import type { Node } from 'jsonc-parser';
import { UserError } from '../../../../shared/errors.ts';
import { elementsOf, memberOf } from '../../../formats/json/nodes.ts';
import type { JsonDocument } from '../../../formats/json/parse.ts';
import { hashValue } from '../../../platform/hash.ts';
import { isBelow } from '../../kit/tree.ts';
import { isRegex, parseModJson } from '../manifest/json.ts';
import { finding } from '../rules.ts';
import type { Reading } from './reading.ts';

const SKIPPED = 'Northstar skips this sound';

/** Throws where the loader drops the whole override, which then leaves its events to the next mod. */
function eventsOf({ root, lineOf }: JsonDocument): { key: string; line?: number }[] {
  const refusal = (reason: string, node: Node) => new UserError(reason, { line: lineOf(node) ?? undefined });
  if (!memberOf(root, 'EventId')) throw refusal('it has no "EventId", which is needed even beside a regex', root);
  const strategy = memberOf(root, 'AudioSelectionStrategy');
  if (strategy && !['sequential', 'random'].includes(strategy.value)) {
    throw refusal('"AudioSelectionStrategy" must be "sequential" or "random"', strategy);
  }
  return ['EventId', 'EventIdRegex'].flatMap((member) => {
    const given = memberOf(root, member);
    return (given && given.type !== 'array' ? [given] : elementsOf(given)).flatMap((node) => {
      if (node.type !== 'string') throw refusal(`"${member}" must be text in quotes, or a list of such`, node);
      const isPattern = member === 'EventIdRegex';
      if (isPattern && !isRegex(node.value)) throw refusal(`"${node.value}" is not a regular expression`, node);
      return node.value ? { key: isPattern ? `/${node.value}/` : node.value, line: lineOf(node) ?? undefined } : [];
    });
  });
}

export function claimAudio(mod: Reading): void {
  for (const file of mod.files.paths.filter((path) => /^audio\/[^/]+\.json$/i.test(path))) {
    const document = mod.parse('json-syntax', file, SKIPPED, () => parseModJson(mod.files.read(file)));
    const events = document && mod.parse('audio-skipped', file, SKIPPED, () => eventsOf(document));
    if (!events) continue;
    const folder = file.replace(/\.json$/i, '/');
    const samples = mod.files.paths.filter((path) => isBelow(folder, path));
    if (samples.length === 0) {
      const fix = `Put its .wav files in ${folder}. To mute the sound, put any other file there.`;
      mod.findings.push(finding('audio-skipped', `${SKIPPED}: there is nothing in ${folder}.`, { file, fix }));
      continue;
    }
    for (const event of events) {
      mod.claimLazily({ kind: 'audio', file, ...event }, () => hashValue(mod.hashOf(...samples)));
    }
  }
}
