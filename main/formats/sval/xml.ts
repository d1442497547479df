import { UserError } from '../../../shared/errors.ts';
import { escapeXml } from '../xml/escape.ts';
import { parseXml, type XmlElement } from '../xml/parse.ts';
import type { SValue } from './value.ts';

const WRAPPER = 'sval-file';
/** The game's own files close a `<float>` with `</int>`, so it does not compare the two. */
const SCALAR = /<(int|float|bool|string)((?:\s[^<>]*)?(?<!\/)>[^<]*)<\/(?:int|float|bool|string)>/g;

function toValue({ name, attributes, text, children, line }: XmlElement): SValue {
  return { type: name, name: attributes.name, text: text.trim(), children: children.map(toValue), line };
}

/** The values at the top of a file, of which there may be several. Preprocessor lines are passed over. */
export function parseSValues(text: string): SValue[] {
  const body = text
    .replace(/^[ \t]*%(?:[A-Za-z]|\/\/).*/gm, '')
    .replace(/^(\s*)<\?xml\s[^>]*>/, '$1')
    .replace(SCALAR, '<$1$2</$1>');
  try {
    return parseXml(`<${WRAPPER}>${body}</${WRAPPER}>`).root.children.map(toValue);
  } catch (error) {
    if (!(error instanceof UserError && error.data.reason.includes(WRAPPER))) throw error;
    throw new UserError('not valid XML: a tag or comment is not paired', { line: error.data.line });
  }
}

export function writeSValue({ type, name, text, children }: SValue, indent = ''): string {
  const inner = children.map((child) => writeSValue(child, `${indent}\t`)).join('');
  const key = name === undefined ? '' : ` name="${escapeXml(name)}"`;
  return `${indent}<${type}${key}>${inner ? `\n${inner}${indent}` : escapeXml(text)}</${type}>\n`;
}
