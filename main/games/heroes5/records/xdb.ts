import { childNamed } from '../../../formats/xml/elements.ts';
import { escapeXml } from '../../../formats/xml/escape.ts';
import type { XmlElement } from '../../../formats/xml/parse.ts';
import { compareText } from '../../../platform/paths.ts';
import type { Fields } from '../../contract/index.ts';

/** Ends the value of an element whose children are fields of their own. */
const OPENS = '>…';

export const childText = (element: XmlElement, name: string): string | undefined =>
  childNamed(element, name)?.text.trim();

const textOf = ({ text }: XmlElement): string => (text.trim() === '' ? '' : escapeXml(text));

function tagOf({ name, attributes }: XmlElement): string {
  const sorted = Object.entries(attributes).sort(([a], [b]) => compareText(a, b));
  return `<${name}${sorted.map(([key, value]) => ` ${key}="${escapeXml(value)}"`).join('')}`;
}

/** The same text however the element was indented, quoted or closed. */
export function canonical(element: XmlElement): string {
  const content = textOf(element) + element.children.map(canonical).join('');
  return content ? `${tagOf(element)}>${content}</${element.name}>` : `${tagOf(element)}/>`;
}

export const rowsOf = (table: XmlElement): XmlElement[] => childNamed(table, 'objects')?.children ?? [];

/** Null for a leaf, and for a list whose items cannot be told apart: that is one value. */
function keyedChildren({ name, children }: XmlElement): Map<string, XmlElement> | null {
  const keyed = new Map<string, XmlElement>();
  for (const child of children) {
    const key = child.name !== 'Item' ? child.name : name === 'objects' && childText(child, 'ID');
    if (!key || keyed.has(key)) return null;
    keyed.set(key, child);
  }
  return keyed.size > 0 ? keyed : null;
}

/** Each cell by its path, with a row's ID for its `Item`: `/objects/HERO_SKILL_LUCK/obj/PresetPrice`. */
export function cellsOf(root: XmlElement): Fields {
  const fields: Fields = {};
  const add = (path: string, element: XmlElement): void => {
    const keyed = keyedChildren(element);
    const isPlain = path !== '' && element.children.length + Object.keys(element.attributes).length === 0;
    fields[path || '/'] = keyed ? tagOf(element) + OPENS : isPlain ? textOf(element) : canonical(element);
    for (const [key, child] of keyed ?? []) add(`${path}/${key.replace(/[%/]/g, encodeURIComponent)}`, child);
  };
  add('', root);
  return fields;
}

/** Rows and cells stand in the order in which they were first seen. */
export function writeCells(fields: Fields): Buffer {
  const paths = Object.keys(fields).filter((path) => path !== '/');
  const below = Map.groupBy(paths, (path) => path.slice(0, path.lastIndexOf('/')));
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  const write = (path: string, indent: string): void => {
    const value = String(fields[path || '/']);
    if (!value.startsWith('<')) {
      const name = path.slice(path.lastIndexOf('/') + 1);
      lines.push(indent + (value ? `<${name}>${value}</${name}>` : `<${name}/>`));
    } else if (value.endsWith(OPENS)) {
      lines.push(`${indent}${value.slice(0, -OPENS.length)}>`);
      for (const child of below.get(path) ?? []) write(child, `${indent}\t`);
      lines.push(`${indent}</${value.slice(1, value.search(/[ >]/))}>`);
    } else {
      lines.push(indent + value);
    }
  };
  write('', '');
  return Buffer.from(`${lines.join('\r\n')}\r\n`);
}

export const cellLabel = (path: string): string =>
  path
    .split('/')
    .filter((name) => !/^(?:objects|obj|)$/i.test(name))
    .join(' › ') || 'the outer element';

export const TYPES = 'types.xml';

/** The numbers that types.xml gives to names, as `Type.NAME`. */
export function enumsOf(element: XmlElement): [name: string, value: string][] {
  const type = childText(element, 'TypeName');
  const entries = childNamed(element, 'Entries');
  if (!type || !entries) return element.children.flatMap(enumsOf);
  return entries.children.flatMap((entry): [string, string][] => {
    const [name, value] = [childText(entry, 'Name'), childText(entry, 'Value')];
    return name && value ? [[`${type}.${name}`, value]] : [];
  });
}
