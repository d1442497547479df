import { orNull, UserError } from '../../../shared/errors.ts';
import { encodeText, sniffText } from '../text/decode.ts';
import { childNamed, textElement } from './elements.ts';
import { parseXml, type XmlElement } from './parse.ts';

export const CONFIG = 'CONFIG/ModConfig.xml';

/** Folders, as `MODS/name`. */
export interface Config {
  quest: string;
  mods: string[];
}

const BLANK = '<Config>\n  <Quest></Quest>\n  <Mods>\n  </Mods>\n</Config>\n';

function open(bytes: Buffer | null) {
  const format = sniffText(bytes ?? Buffer.alloc(0));
  const { root, text } = parseXml(format.text.trim() === '' ? BLANK : format.text);
  if (root.name === 'Config') return { root, text, format };
  throw new UserError(`its root is <${root.name}>, not <Config>; mend or delete the file`, { line: root.line });
}

const entriesOf = (root: XmlElement): XmlElement[] =>
  childNamed(root, 'Mods')?.children.filter((child) => child.name === 'Mod') ?? [];

export function readConfig(bytes: Buffer | null): Config {
  const { root } = open(bytes);
  return { quest: childNamed(root, 'Quest')?.text ?? '', mods: entriesOf(root).map((entry) => entry.text) };
}

/** Null for a file that the game cannot read either. */
export const tryConfig = (bytes: Buffer | null): Config | null => orNull(() => readConfig(bytes));

/** Each of `added` on a line of its own, after the parent's last child. */
function append(text: string, parent: XmlElement, added: string[], indent: string): string {
  if (added.length === 0) return text;
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const lines = added.map((line) => `${newline}${indent}  ${line}`).join('');
  if (parent.selfClosing) {
    const whole = `<${parent.name}>${lines}${newline}${indent}</${parent.name}>`;
    return text.slice(0, parent.start) + whole + text.slice(parent.end);
  }
  const at = text.slice(0, parent.contentEnd).trimEnd().length;
  return text.slice(0, at) + lines + text.slice(at);
}

/** Changes only the entries that differ: comments, layout and encoding stay. Returns `current` when none does. */
export function writeConfig(current: Buffer | null, { quest, mods }: Config): Buffer {
  const opened = open(current);
  // Without both of these the game loads no mod.
  const missing = ['Quest', 'Mods'].filter((name) => !childNamed(opened.root, name)).map((name) => `<${name} />`);
  let { root, text } = parseXml(append(opened.text, opened.root, missing, ''));
  const entries = entriesOf(root);
  const added = mods.slice(entries.length).map((path) => textElement('Mod', path));
  text = append(text, childNamed(root, 'Mods') as XmlElement, added, '  ');

  root = parseXml(text).root;
  const slots: [XmlElement, string | undefined][] = entriesOf(root).map((entry, index) => [entry, mods[index]]);
  slots.push([childNamed(root, 'Quest') as XmlElement, quest]);
  for (const [{ name, start, end, text: old }, value] of slots.sort(([a], [b]) => b.start - a.start)) {
    if (value === undefined) text = text.slice(0, start).trimEnd() + text.slice(end);
    else if (value !== old) text = text.slice(0, start) + textElement(name, value) + text.slice(end);
  }
  return current && text === opened.format.text ? current : encodeText(text, opened.format);
}
