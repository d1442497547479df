import type { Node } from 'jsonc-parser';
import { UserError } from '../../../../shared/errors.ts';
import { elementsOf, memberOf, membersOf, stringAt, stringOf } from '../../../formats/json/nodes.ts';
import { parseJson } from '../../../formats/json/parse.ts';
import { blameCodePage, encodeText, sniffText } from '../../../formats/text/decode.ts';
import type { Finding } from '../../contract/index.ts';
import { finding } from '../rules.ts';
import { CALLBACK_KEYS, CALLBACK_MOMENTS, slipsIn } from './slips.ts';

export const MANIFEST = 'mod.json';
export const SCRIPTS = 'mod/scripts/vscripts/';
export const HIGHEST_PRIORITY = 2 ** 31 - 1;

export type Vm = 'SERVER' | 'CLIENT' | 'UI';

export interface Callback {
  vm: Vm;
  moment: string;
  name: string;
  line?: number;
}

export interface ListedScript {
  /** From the mod's folder. */
  file: string;
  runOn: string;
  callbacks: Callback[];
  line?: number;
}

export interface Definition {
  name: string;
  value: string;
  line?: number;
}

export interface Manifest {
  name: string;
  version: string;
  description: string;
  priority: number;
  scripts: ListedScript[];
  /** Compiled into every VM before the other scripts. */
  initScript: ListedScript | null;
  conVars: Definition[];
  conCommands: Definition[];
  /** Script constants, each with the name of the mod that makes it true. */
  constants: Definition[];
  localisation: { pattern: string; line?: number }[];
  findings: Finding[];
}

const slashed = (path: string): string => path.replace(/[\\/]+/g, '/').replace(/^\//, '');

const fits = (member: string, text: string | undefined): boolean =>
  text !== undefined && (member !== 'Context' || /^(SERVER|CLIENT|UI)$/.test(text));

/** Throws where the loader could not even name the mod. */
export function readManifest(bytes: Buffer): Manifest {
  const { text, bom, encoding } = sniffText(bytes);
  const document = blameCodePage(bytes, () => parseJson(text));
  const { root } = document;
  const lineOf = (node: Node | undefined): number | undefined => document.lineOf(node) ?? undefined;
  const name = stringAt(root, 'Name');
  if (!name) throw new UserError('it has no "Name", so Northstar does not load the mod', { line: lineOf(root) });

  const findings: Finding[] = [];
  const at = (node: Node | undefined, fix: string) => ({ file: MANIFEST, line: lineOf(node), fix });
  if (bom || /^utf-(16|32)/.test(encoding)) {
    const cause = encoding === 'utf-8' ? 'starts with a byte order mark (BOM)' : `is saved as ${encoding}`;
    const message = `mod.json ${cause}, so Northstar does not load the mod.`;
    findings.push(
      finding('manifest-bom', message, { file: MANIFEST, line: 1, fix: 'Save it as UTF-8 without a BOM.' }),
    );
  }

  for (const { node, message, fix } of slipsIn(root)) findings.push(finding('manifest-entry', message, at(node, fix)));

  function typed(node: Node | undefined, label: string, wanted: string, isRight: (node: Node) => boolean) {
    if (!node || isRight(node)) return node;
    const message = `${label} must be ${wanted}. Northstar reads it unchecked, and gets a wrong value or crashes.`;
    findings.push(finding('manifest-type', message, at(node, `Make it ${wanted}.`)));
    return undefined;
  }
  const asText = (node: Node | undefined, label: string) =>
    stringOf(typed(node, label, 'text in quotes', ({ type }) => type === 'string'));
  const textOf = (key: string, parent = root) => asText(memberOf(parent, key), `"${key}"`);
  const isInteger = ({ offset, length, value }: Node): boolean =>
    /^-?\d+$/.test(text.slice(offset, offset + length)) && value === (value | 0);
  textOf('DownloadLink');
  typed(memberOf(root, 'RequiredOnClient'), '"RequiredOnClient"', 'true or false', ({ type }) => type === 'boolean');

  function entries(key: string, ...required: string[]): Node[] {
    const list = memberOf(root, key);
    if (list && list.type !== 'array') {
      findings.push(finding('manifest-entry', `"${key}" is not a list, so it is skipped.`, at(list, 'Put it in [ ].')));
    }
    return elementsOf(list).filter((entry) => {
      const read = required.length > 0 ? [...required, ...(key === 'Scripts' ? [] : ['HelpString'])] : [];
      const mistyped = read.filter((member) => memberOf(entry, member) && textOf(member, entry) === undefined);
      if (mistyped.some((member) => required.includes(member))) return false;
      const lacking = required.find((member) => !fits(member, stringAt(entry, member)));
      if (!lacking) return true;
      const wanted = lacking === 'Context' ? 'SERVER, CLIENT or UI' : 'text';
      const message = `This entry of "${key}" is skipped, as it has no "${lacking}" that is ${wanted}.`;
      findings.push(finding('manifest-entry', message, at(entry, `Give it such a "${lacking}", in quotes.`)));
      return false;
    });
  }
  const definitions = (key: string, required: string[], optional: string[] = []): Definition[] =>
    entries(key, 'Name', ...required).map((entry) => ({
      name: stringAt(entry, 'Name') ?? '',
      value: JSON.stringify([...required, ...optional].map((member) => memberOf(entry, member)?.value)),
      line: lineOf(memberOf(entry, 'Name')),
    }));
  const callbacksOf = (entry: Node): Callback[] =>
    Object.entries(CALLBACK_KEYS).flatMap(([key, vm]) =>
      CALLBACK_MOMENTS.flatMap((moment) => {
        const node = memberOf(memberOf(entry, key), moment);
        return stringOf(node) ? [{ vm, moment, name: node?.value, line: lineOf(node) }] : [];
      }),
    );
  const script = (path: Node | undefined, runOn: string, callbacks: Callback[]): ListedScript => ({
    file: SCRIPTS + slashed(path?.value),
    runOn,
    callbacks,
    line: lineOf(path),
  });
  const init = memberOf(memberOf(root, 'InitScript'), 'InitScript') ?? memberOf(root, 'InitScript');

  return {
    name,
    version: textOf('Version') ?? '0.0.0',
    description: textOf('Description') ?? '',
    priority:
      typed(memberOf(root, 'LoadPriority'), '"LoadPriority"', 'a whole number without quotes', isInteger)?.value ?? 0,
    scripts: entries('Scripts', 'Path', 'RunOn').map((entry) =>
      script(memberOf(entry, 'Path'), stringAt(entry, 'RunOn') ?? '', callbacksOf(entry)),
    ),
    initScript: stringOf(init) ? script(init, 'SERVER || CLIENT || UI', []) : null,
    conVars: definitions('ConVars', ['DefaultValue'], ['Flags']),
    conCommands: definitions('ConCommands', ['Function', 'Context']),
    constants: [...membersOf(memberOf(root, 'Dependencies'))].flatMap(([constant, node]) =>
      asText(node, `"${constant}"`) !== undefined ? [{ name: constant, value: node.value, line: lineOf(node) }] : [],
    ),
    localisation: entries('Localisation').flatMap((node) =>
      asText(node, 'An entry of "Localisation"') !== undefined
        ? [{ pattern: `mod/${slashed(node.value)}`, line: lineOf(node) }]
        : [],
    ),
    findings,
  };
}

/** Changes the one number and no other byte: authors explain their settings in comments. */
export function withPriority(bytes: Buffer, priority: number): Buffer {
  const sniffed = sniffText(bytes);
  // Latin-1 gives every byte back, whatever the code page.
  const text = sniffed.encoding.startsWith('utf-') && !sniffed.guessed ? sniffed.text : null;
  const source = text ?? bytes.toString('latin1');
  const { root } = parseJson(source);
  const node = memberOf(root, 'LoadPriority');
  const start = node?.offset ?? root.offset + 1;
  const indent = /^\r?\n[ \t]*/.exec(source.slice(start))?.[0] ?? ' ';
  const written = node ? String(priority) : `${indent}"LoadPriority": ${priority},`;
  const edited = source.slice(0, start) + written + source.slice(start + (node?.length ?? 0));
  return text === null ? Buffer.from(edited, 'latin1') : encodeText(edited, sniffed);
}
