import type { Node } from 'jsonc-parser';
import { orFault, UserError } from '../../../../shared/errors.ts';
import { elementsOf, memberOf } from '../../../formats/json/nodes.ts';
import type { JsonDocument } from '../../../formats/json/parse.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { hashValue } from '../../../platform/hash.ts';
import { nameOf } from '../../../platform/paths.ts';
import type { Finding } from '../../contract/index.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { asObject, asText, OVERRIDE, readJson } from '../manifest.ts';
import { finding } from '../rules.ts';

export interface GameEvent {
  id: string;
  overrides: boolean;
  hash: string;
  file: string;
  line?: number;
}

export function readOptions({ root, lineOf }: JsonDocument) {
  return (memberOf(root, 'options')?.children ?? []).map((option) => {
    const field = (name: string): unknown => memberOf(option, name)?.value;
    const isInteger = String(field('isInteger')) === 'true';
    return { name: asText(field('name')), isInteger, field, line: lineOf(option) };
  });
}

function checkOptions(document: JsonDocument, file: string): Finding[] {
  return readOptions(document).flatMap(({ name, field, line }) =>
    ['isInteger', 'defaultBoolValue']
      .filter((key) => typeof field(key) === 'boolean')
      .map((key) =>
        finding('option-boolean', `The game reads ${key} of the option "${name}" as a string.`, {
          file,
          line,
          fix: `Write "${field(key)}", in quotes.`,
        }),
      ),
  );
}

/** Unity's reader takes neither comments nor a comma before a closing bracket, which ours passes over. */
export function checkStrictness(file: string, bytes: Buffer): Finding[] {
  const bare = decodeText(bytes).replace(/"[^"\\]*(?:\\.[^"\\]*)*"/gs, (text) => text.replace(/[^\n]/g, '_'));
  const match = /\/[/*]|,(?=\s*[}\]])/.exec(bare);
  if (!match) return [];
  const what = match[0] === ',' ? 'a comma before a closing bracket' : 'a comment';
  const line = bare.slice(0, match.index).split('\n').length;
  return [finding('json-unparsable', `The game's JSON reader refuses ${what}.`, { file, line, fix: 'Take it out.' })];
}

const TYPES = {
  text: (node: Node) => node.type === 'string',
  'a list of texts': (node: Node) => node.type === 'array' && elementsOf(node).every(({ type }) => type === 'string'),
  'a list of objects': (node: Node) => node.type === 'array' && elementsOf(node).every(({ type }) => type === 'object'),
};

export function checkTypes(
  { root, lineOf }: JsonDocument,
  file: string,
  types: Record<string, keyof typeof TYPES>,
): Finding[] {
  return Object.entries(types).flatMap(([key, type]) => {
    const node = memberOf(root, key);
    if (!node || node.type === 'null' || TYPES[type](node)) return [];
    const example = { text: '"..."', 'a list of texts': '["...", "..."]', 'a list of objects': '[{ ... }]' }[type];
    return finding('value-type', `The game reads ${key} as ${type}, and this is not.`, {
      file,
      line: lineOf(node),
      fix: `Write "${key}": ${example}.`,
    });
  });
}

/** Every JSON file that has an id is an event. */
export function indexJson(file: string, bytes: Buffer): { event?: GameEvent; findings: Finding[] } {
  const document = orFault(() => readJson(bytes));
  if (document instanceof UserError) {
    const place = { file, line: document.data.line, fix: 'Mend the file. Until then it is not checked.' };
    return { findings: [finding('json-unparsable', `The file cannot be read: ${document.data.reason}.`, place)] };
  }
  const findings = [...checkEncoding(file, bytes), ...checkStrictness(file, bytes)];
  if (nameOf(file).toLowerCase() === 'mod_config.json') {
    return {
      findings: [
        ...findings,
        ...checkTypes(document, file, { options: 'a list of objects' }),
        ...checkOptions(document, file),
      ],
    };
  }
  const id = asText(asObject(document.value).id);
  const line = document.lineOf(memberOf(document.root, 'id')) ?? undefined;
  const event = { id, overrides: file.includes(OVERRIDE), hash: hashValue(document.value), file, line };
  return { event: id ? event : undefined, findings: [...findings, ...checkTypes(document, file, { id: 'text' })] };
}
