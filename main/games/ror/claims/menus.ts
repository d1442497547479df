import type { Node } from 'jsonc-parser';
import { membersOf } from '../../../formats/json/nodes.ts';
import type { FileTree, Finding } from '../../contract/index.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { meantName, meantWord } from '../../kit/spelling.ts';
import { JsonFile } from '../manifest/json-file.ts';

export interface Style {
  background: string;
  fontColor: string;
  padding: number;
  roundness: number;
}

export interface Element {
  type: string;
  weight: number;
  spacing: number;
  style: Style;
  background: Element | null;
  children: Element[];
  text: string;
  texture: string;
}

export interface Reference {
  package: string;
  texture: string;
  file: string;
  line: number;
}

export interface Menu {
  path: string;
  root: Element | null;
  references: Reference[];
  findings: Finding[];
}

export const ELEMENT_TYPES = ['gridrow', 'gridcolumn', 'label', 'image', 'void'];
const PLAIN: Style = { background: '#00000000', fontColor: '#828282', padding: 0, roundness: 0 };
const LABEL: Style = { ...PLAIN, background: '#c8c8c8', padding: 0.1, roundness: 0.2 };
const MAX_DEPTH = 100;

export function splitReference(text: string): Pick<Reference, 'package' | 'texture'> | null {
  const slash = text.indexOf('/');
  const texture = text.slice(slash + 1);
  return slash > 0 && texture ? { package: text.slice(0, slash), texture } : null;
}

class MenuReader extends JsonFile {
  readonly references: Reference[] = [];

  element(node: Node, depth: number): Element | null {
    const typeNode = this.get(node, 'Type');
    if (typeNode?.type !== 'string') {
      this.invalid(node, 'An element must be an object with a "Type".', `Use one of: ${ELEMENT_TYPES.join(', ')}.`);
      return null;
    }
    if (depth > MAX_DEPTH) {
      const message = `Elements more than ${MAX_DEPTH} deep are neither checked nor drawn.`;
      this.report('menu-too-deep', node, message, 'Nest the menu less deeply.');
      return null;
    }
    const type: string = typeNode.value;
    const weight = this.weight(node);
    const bare = { type, weight, spacing: 0, style: PLAIN, background: null, children: [], text: '', texture: '' };
    if (!ELEMENT_TYPES.includes(type)) {
      const meant = ELEMENT_TYPES.find((known) => known === type.toLowerCase()) ?? meantWord(type, ELEMENT_TYPES);
      const fix = meant ? `Write "${meant}".` : `Unless your game is newer, use one of: ${ELEMENT_TYPES.join(', ')}.`;
      this.report('element-type-unknown', typeNode, `"${type}" is not a known type of element.`, fix);
      return bare;
    }
    if (type === 'void') return bare;
    const style = this.style(this.typed(node, 'Style', 'object'), type === 'label' ? LABEL : PLAIN);
    if (type === 'image') return { ...bare, style, texture: this.texture(node) };

    const behind = this.optional(node, 'BackgroundElement');
    const styled = { ...bare, style, background: behind ? this.element(behind, depth + 1) : null };
    if (type === 'label') return { ...styled, text: this.typed(node, 'Text', 'string')?.value ?? '' };
    const children = this.typed(node, 'Children', 'array')?.children ?? [];
    return {
      ...styled,
      spacing: this.typed(node, 'Spacing', 'number')?.value ?? 0,
      children: children.flatMap((child) => this.element(child, depth + 1) ?? []),
    };
  }

  invalid(node: Node | undefined, message: string, fix: string): void {
    this.report('menu-invalid', node, message, fix);
  }

  /** Nothing else would tell of a slip in a key that may be left out. */
  private optional(object: Node | undefined, key: string): Node | undefined {
    const node = this.get(object, key);
    for (const [name, value] of node ? [] : membersOf(object)) {
      if (name.toLowerCase() === key.toLowerCase() || !meantName(name, [key])) continue;
      this.report(
        'key-misspelt',
        value,
        `"${name}" is not a known key, and looks like a slip for "${key}".`,
        `Write "${key}".`,
      );
    }
    return node;
  }

  private typed(object: Node | undefined, key: string, type: Node['type']): Node | undefined {
    const node = this.optional(object, key);
    if (!node || (node.type === type && (type !== 'number' || Number.isFinite(node.value)))) return node;
    this.invalid(node, `"${key}" must be a JSON ${type}.`, 'Change the value.');
    return undefined;
  }

  private weight(element: Node): number {
    const node = this.typed(element, 'Weight', 'number');
    if (node && node.value < 0) this.report('weight-negative', node, 'A weight is negative.', 'Use 0 or more.');
    return Math.max(0, node?.value ?? 1);
  }

  private style(node: Node | undefined, defaults: Style): Style {
    return {
      background: this.colour(node, 'BackgroundColor') ?? defaults.background,
      fontColor: this.colour(node, 'FontColor') ?? defaults.fontColor,
      padding: this.typed(node, 'Padding', 'number')?.value ?? defaults.padding,
      roundness: this.typed(node, 'Roundness', 'number')?.value ?? defaults.roundness,
    };
  }

  private colour(style: Node | undefined, key: string): string | undefined {
    const node = this.typed(style, key, 'string');
    if (!node || /^#([\da-f]{6}|[\da-f]{8})$/i.test(node.value)) return node?.value;
    const fix = 'Write #RRGGBB or #RRGGBBAA.';
    const isShort = /^#[\da-f]{3,4}$/i.test(node.value);
    if (isShort) this.report('colour-short', node, `The game is not known to read ${node.value}.`, fix);
    else this.report('colour-invalid', node, `"${node.value}" is not a hex colour.`, fix);
    return isShort ? node.value : undefined;
  }

  private texture(element: Node): string {
    const node = this.get(element, 'TextureName');
    const text: string = node?.type === 'string' ? node.value : '';
    const parts = splitReference(text);
    if (parts) this.references.push({ ...parts, file: this.path, line: this.lineOf(node) });
    else {
      const message = text ? `"${text}" does not name a package and a file.` : 'An image names no texture.';
      this.report('reference-invalid', node ?? element, message, 'Set "TextureName" to "package/file.png".');
    }
    return text;
  }
}

export function readMenu(path: string, bytes: Buffer): Menu {
  const reader = new MenuReader(path, bytes);
  const contents = reader.get(reader.root, 'Contents');
  if (reader.root && !contents) reader.invalid(reader.root, 'The menu has no "Contents".', 'Put its element there.');
  const root = contents ? reader.element(contents, 0) : null;
  return { path, root, references: reader.references, findings: [...checkEncoding(path, bytes), ...reader.findings] };
}

export const readMenus = (files: FileTree): Menu[] =>
  files.paths.filter((path) => /^Menus\/.*\.json$/i.test(path)).map((path) => readMenu(path, files.read(path)));
