import { UserError } from '../../../shared/errors.ts';
import { encodeText, sniffText, type TextFormat } from '../text/decode.ts';
import { escapeXml } from '../xml/escape.ts';
import { parseXml, type XmlElement } from '../xml/parse.ts';

const EMPTY = `<?xml version="1.0" encoding="UTF-8"?>
<save>
    <version major="4" minor="8" revision="0" build="100"/>
    <region id="ModuleSettings">
        <node id="root">
            <children>
                <node id="Mods"/>
            </children>
        </node>
    </region>
</save>
`;

/** `Mods` is the load order. Up to Patch 6, `ModOrder` repeated it. */
export type ListName = 'Mods' | 'ModOrder';

export interface OrderEntry {
  uuid: string;
  folder: string;
  /** The node as it is written. */
  xml: string;
}

const nodesIn = (element: XmlElement): XmlElement[] =>
  element.children.flatMap((child) =>
    child.name === 'node' ? [child] : child.name === 'children' ? nodesIn(child) : [],
  );

const attributeOf = (node: XmlElement, id: string): string =>
  node.children.find((child) => child.name === 'attribute' && child.attributes.id === id)?.attributes.value ?? '';

/** modsettings.lsx as text that is edited in place, so that comments, layout and unknown attributes all stay. */
export class ModSettingsFile {
  private readonly format: TextFormat;
  private text: string;
  private root: XmlElement;

  constructor(bytes: Buffer | null) {
    const sniffed = bytes && sniffText(bytes);
    // A crash can leave the file empty, or full of zeros.
    const blank = !sniffed || /^[\s\0]*$/.test(sniffed.text);
    this.format = blank || sniffed.guessed ? { encoding: 'utf-8', bom: false } : sniffed;
    ({ text: this.text, root: this.root } = parseXml(blank ? EMPTY : sniffed.text));
    if (!this.list('Mods')) throw new UserError('it has no list of mods; delete it and deploy again to get a new one');
  }

  bytes(): Buffer {
    return encodeText(this.text, this.format);
  }

  entries(name: ListName): OrderEntry[] {
    const list = this.list(name);
    return (list ? nodesIn(list) : []).map((node) => ({
      uuid: attributeOf(node, 'UUID').trim().toLowerCase(),
      folder: attributeOf(node, 'Folder'),
      xml: this.text.slice(node.start, node.end),
    }));
  }

  /** An entry in the form that this file's version of the game writes. */
  newEntry(name: ListName, module: ModuleEntry): OrderEntry {
    const { major = '4', minor = '8' } = this.root.children.find((child) => child.name === 'version')?.attributes ?? {};
    const isOld = Number(major) * 1000 + Number(minor) < 4007;
    const uuid = ['UUID', isOld || name === 'ModOrder' ? 'FixedString' : 'guid', module.uuid];
    const described = [
      ['Folder', 'LSString', module.folder],
      ['MD5', 'LSString', module.md5],
      ['Name', 'LSString', module.name],
      ...(isOld ? [] : [['PublishHandle', 'uint64', module.publishHandle]]),
      uuid,
      ['Version64', 'int64', module.version64],
    ];
    const { inner, step } = this.spacing(name);
    const attributes = (name === 'Mods' ? described : [uuid]).map(
      ([id, type, value = '']) => `${inner}${step}<attribute id="${id}" type="${type}" value="${escapeXml(value)}"/>`,
    );
    const xml = `<node id="${name === 'Mods' ? 'ModuleShortDesc' : 'Module'}">${attributes.join('')}${inner}</node>`;
    return { uuid: module.uuid, folder: module.folder, xml };
  }

  /** The entries take the places of the present ones, in turn; what lies between them is not touched. */
  setEntries(name: ListName, entries: OrderEntry[]): void {
    const list = this.list(name) as XmlElement;
    const nodes = nodesIn(list);
    const { outer, inner, step } = this.spacing(name);
    const further = entries.slice(nodes.length).map((entry) => inner + entry.xml);
    let text = '';
    let at = 0;
    for (const [index, node] of nodes.entries()) {
      const gap = this.text.slice(at, node.start);
      const entry = entries[index];
      text += entry ? gap + entry.xml : gap.trimEnd();
      at = node.end;
    }
    if (nodes.length > 0 || further.length === 0) {
      text += further.join('');
    } else {
      const comments = this.text.slice(list.start, list.end).match(/<!--.*?-->/gs) ?? [];
      const content = [...further, ...comments.map((comment) => inner + comment)].join('');
      text = `${this.text.slice(0, list.start)}<node id="${name}">`;
      text += `${outer}${step}<children>${content}${outer}${step}</children>${outer}</node>`;
      at = list.end;
    }
    ({ text: this.text, root: this.root } = parseXml(text + this.text.slice(at)));
  }

  private list(name: ListName): XmlElement | undefined {
    const roots = this.root.children.filter((child) => child.name === 'region').flatMap(nodesIn);
    return roots.flatMap(nodesIn).find((node) => node.attributes.id === name);
  }

  /** Line breaks with the file's own indentation: for the list, for its entries, and one level's worth. */
  private spacing(name: ListName): { outer: string; inner: string; step: string } {
    const lineBreak = this.text.includes('\r\n') ? '\r\n' : '\n';
    const indentOf = (element: XmlElement | undefined): string =>
      /[ \t]*$/.exec(this.text.slice(Math.max(0, (element?.start ?? 0) - 200), element?.start ?? 0))?.[0] ?? '';
    const step = indentOf(this.root.children[0]) || '    ';
    const outer = lineBreak + indentOf(this.list(name));
    return { outer, inner: outer + step + step, step };
  }
}

/** What the load order says about a module. */
export interface ModuleEntry {
  uuid: string;
  name: string;
  folder: string;
  md5: string;
  publishHandle: string;
  version64: string;
}
