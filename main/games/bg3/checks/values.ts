import type { ResourceNode } from '../../../formats/lsx/model.ts';
import type { LsxDocument } from '../../../formats/lsx/read.ts';
import { malformedStatements } from '../../../formats/stats/parse.ts';
import type { Finding } from '../../contract/index.ts';
import { finding } from '../rules.ts';

/** Sizes are not checked, as published mods put 64 bits into an `int32`. */
const FORMS: [type: RegExp, value: RegExp, wanted: string][] = [
  [/int\d+$/, /^([+-]?\d+|0x[\da-f]+)$/i, 'a whole number'],
  [/^(float|double)$/, /^([+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|NaN|[+-]?Infinity)$/i, 'a number such as 1.5'],
  [/^bool$/, /^(true|false|0|1)$/i, 'true or false'],
  [/^guid$/, /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i, 'a UUID'],
];

const andMore = ({ length }: unknown[]): string => (length > 1 ? ` The file has ${length} such faults.` : '');

/** It speaks once for a file. */
export function wrongValues(file: string, { regions }: LsxDocument): Finding[] {
  const faults: { text: string; line?: number }[] = [];
  const nodes: ResourceNode[] = regions.map(({ root }) => root);
  for (const node of nodes) {
    for (const { id, type, value, line } of node.attributes) {
      const [, form, wanted] = FORMS.find(([name]) => name.test(type)) ?? [];
      // A mod's own UUID has a rule of its own.
      if (!form || value.trim() === '' || form.test(value.trim()) || (node.id === 'ModuleInfo' && id === 'UUID'))
        continue;
      faults.push({ text: `${id} must be ${wanted}, not "${value.slice(0, 60)}".`, line });
    }
    for (const child of node.children) nodes.push(child);
  }
  const [first] = faults;
  if (!first) return [];
  return [
    finding('value-wrong-type', first.text + andMore(faults), { file, line: first.line, fix: 'Correct the value.' }),
  ];
}

export function malformedStats(file: string, text: string): Finding[] {
  const faults = malformedStatements(text);
  const [first] = faults;
  if (!first) return [];
  const message = `The game probably cannot read this line: ${first.text.slice(0, 60)}${andMore(faults)}`;
  const fix = 'Check its first word and its quotes. A comment starts with //.';
  return [finding('stats-malformed', message, { file, line: first.line, fix })];
}
