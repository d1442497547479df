import type { Node } from 'jsonc-parser';
import { UserError } from '../../../../shared/errors.ts';
import { parseJson } from '../../../formats/json/parse.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import type { Finding } from '../../contract/index.ts';
import { finding, type rules } from '../rules.ts';

/** One of a package's JSON files, and what is found wrong with it while it is read. */
export class JsonFile {
  readonly path: string;
  readonly findings: Finding[] = [];
  /** Absent when the file cannot be parsed. */
  readonly root?: Node;
  private readonly lineStarts = [0];

  constructor(path: string, bytes: Buffer) {
    this.path = path;
    try {
      const text = decodeText(bytes);
      for (const { index } of text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
      this.root = parseJson(text).root;
    } catch (fault) {
      if (!(fault instanceof UserError)) throw fault;
      const place = { file: path, line: fault.data.line, fix: 'Mend the JSON.' };
      this.findings.push(finding('json-invalid', `This is ${fault.data.reason}.`, place));
    }
  }

  lineOf(node: Node | undefined): number {
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.lineStarts[middle] as number) <= (node?.offset ?? 0)) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  report(rule: keyof typeof rules, node: Node | undefined, message: string, fix: string): void {
    this.findings.push(finding(rule, message, { file: this.path, line: this.lineOf(node), fix }));
  }

  /** A key in other capitals is taken, with a warning. Null counts as absent. */
  get(object: Node | undefined, key: string): Node | undefined {
    const pairs = (object?.type === 'object' ? (object.children ?? []) : []).map(({ children = [] }) => children);
    const [name, value] =
      pairs.findLast(([name]) => name?.value === key) ??
      pairs.findLast(([name]) => name?.value.toLowerCase() === key.toLowerCase()) ??
      [];
    if (name && name.value !== key) {
      this.report('key-case', name, `The game may not read "${name.value}" as "${key}".`, `Write "${key}".`);
    }
    return value?.type === 'null' ? undefined : value;
  }
}
