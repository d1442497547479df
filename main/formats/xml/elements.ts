import { escapeXml } from './escape.ts';
import type { XmlElement } from './parse.ts';

export const childNamed = (parent: XmlElement, name: string): XmlElement | undefined =>
  parent.children.find((child) => child.name === name);

export const textElement = (name: string, text: string): string => `<${name}>${escapeXml(text)}</${name}>`;
