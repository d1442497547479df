import { orFault, UserError } from '../../../../shared/errors.ts';
import { memberOf } from '../../../formats/json/nodes.ts';
import type { JsonDocument } from '../../../formats/json/parse.ts';
import { hashValue } from '../../../platform/hash.ts';
import { nameOf } from '../../../platform/paths.ts';
import type { Finding } from '../../contract/index.ts';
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

/** Every JSON file that has an id is an event. */
export function indexJson(file: string, bytes: Buffer): { event?: GameEvent; findings: Finding[] } {
  const document = orFault(() => readJson(bytes));
  if (document instanceof UserError) {
    const place = { file, line: document.data.line, fix: 'Mend the file. Until then it is not checked.' };
    return { findings: [finding('json-unparsable', `The file cannot be read: ${document.data.reason}.`, place)] };
  }
  if (nameOf(file).toLowerCase() === 'mod_config.json') return { findings: checkOptions(document, file) };
  const id = asText(asObject(document.value).id);
  const line = document.lineOf(memberOf(document.root, 'id')) ?? undefined;
  const event = { id, overrides: file.includes(OVERRIDE), hash: hashValue(document.value), file, line };
  return { event: id ? event : undefined, findings: [] };
}
