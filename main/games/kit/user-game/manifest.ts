import { parseJson } from '../../../formats/json/parse.ts';
import { blameCodePage, decodeText } from '../../../formats/text/decode.ts';
import { parseXml, type XmlElement } from '../../../formats/xml/parse.ts';
import type { ManifestFile } from '../mod-folders.ts';
import { FIELDS, type GameDefinition } from './definition.ts';

/** What a mod's manifest says of it. */
export type Stated = GameDefinition['fields'];

/** Looks a field up by its name, in any letter case. `a.b` is `b` inside `a`. */
type Reader = (text: string) => (field: string) => unknown;

const isNamed = (name: string, wanted: string): boolean => name.toLowerCase() === wanted.toLowerCase();

const json: Reader = (text) => {
  const { value } = parseJson(text);
  const member = (parent: unknown, name: string): unknown =>
    Object.entries(parent ?? {}).find(([key]) => isNamed(key, name))?.[1];
  return (field) => field.split('.').reduce(member, value);
};

const xml: Reader = (text) => {
  const { root } = parseXml(text);
  const child = (parent: XmlElement | undefined, name: string) => parent?.children.find((it) => isNamed(it.name, name));
  return (field) => {
    const element = field.split('.').reduce(child, root);
    return element?.text.trim() || element?.attributes.value;
  };
};

/** Lines of `key = value` or `key: value`, as INI, TOML and YAML files mostly have. */
const lines: Reader = (text) => {
  const pairs = [...text.matchAll(/^[ \t]*([\w.-]+)[ \t]*[=:](.*)$/gm)];
  return (field) =>
    pairs
      .find(([, key = '']) => isNamed(key, field))?.[2]
      ?.trim()
      .replace(/^(["'])(.*)\1,?$/, '$2');
};

/** A game without a manifest gets one that no mod has. */
export function manifestOf({ manifest: file, fields }: GameDefinition): ManifestFile<Stated> {
  const reader = /\.json5?$/i.test(file) ? json : /\.xml$/i.test(file) ? xml : lines;
  const read = (bytes: Buffer): Stated => {
    const fieldOf = blameCodePage(bytes, () => reader(decodeText(bytes)));
    // A field called "id" is often a store's number or a default, so it names the mod only where the user says so.
    const values = FIELDS.map((name) => [name, name === 'id' && !fields.id ? '' : fieldOf(fields[name] ?? name)]);
    return Object.fromEntries(
      values.map(([name, value]) => [name, ['string', 'number'].includes(typeof value) ? String(value) : '']),
    );
  };
  return { file, read, absent: file ? undefined : {} };
}
