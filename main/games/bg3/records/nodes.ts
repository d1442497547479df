import type { ResourceAttribute, ResourceNode } from '../../../formats/lsx/model.ts';
import { compareText } from '../../../platform/paths.ts';
import type { Fields, Value } from '../../contract/index.ts';
import { isUuid } from '../manifest/index.ts';
import { splitList } from './model.ts';

const SEMICOLON_LISTS = /^(Boosts|PassivesAdded|PassivesRemoved|Selectors|Spells|Passives)$/;
const COMMA_LISTS: Record<string, string> = {
  'passive-list': 'Passives',
  'skill-list': 'Skills',
  'ability-list': 'Abilities',
  'equipment-list': 'Items',
};

const float = (text: string): string => String(Number(Math.fround(Number(text)).toPrecision(7)));

/** One spelling for each meaning, whether it came from text or from a binary. */
function normalised({ type, value }: ResourceAttribute): string {
  const trimmed = value.trim();
  if (type === 'bool') return String(/^(true|1)$/i.test(trimmed));
  if (isUuid(trimmed)) return trimmed.toLowerCase();
  if (/^(float|fvec|mat)/.test(type)) return trimmed.split(/\s+/).map(float).join(' ');
  return /int\d/.test(type) && /^(|-?\d+|0x[\da-f]+)$/i.test(trimmed) ? BigInt(trimmed).toString() : value;
}

function attributeField(kind: string, attribute: ResourceAttribute): Value {
  // Some guides put ";" in the comma lists, and mods follow them.
  if (COMMA_LISTS[kind] === attribute.id) return splitList(attribute.value, /[,;]/);
  return SEMICOLON_LISTS.test(attribute.id) ? splitList(attribute.value) : normalised(attribute);
}

function outline(node: ResourceNode, indent = ''): string {
  const attributes = node.attributes.map((attribute) => `${indent}  ${attribute.id} = ${normalised(attribute)}`).sort();
  const children = node.children
    .toSorted((a, b) => compareText(a.id, b.id))
    .map((child) => outline(child, `${indent}  `));
  return [indent + node.id, ...attributes, ...children].join('\n');
}

const isItem = ({ attributes, children }: ResourceNode): boolean =>
  children.length === 0 && attributes.length === 1 && attributes[0]?.id === 'Object';

const itemText = (item: ResourceNode): string => normalised(item.attributes[0] as ResourceAttribute);

/** The items of like-named nodes that are a plain list, bare or in a wrapper; null for any other shape. */
function itemsIn(nodes: ResourceNode[]): ResourceNode[] | null {
  if (nodes.every(isItem)) return nodes;
  const wraps = nodes.every((node) => node.attributes.length === 0 && node.children.every(isItem));
  return wraps ? nodes.flatMap((node) => node.children) : null;
}

/** Other nested nodes are one value: two mods' halves of a transform do not make a transform. */
function childrenField(nodes: ResourceNode[]): Value {
  return itemsIn(nodes)?.map(itemText) ?? nodes.map((node) => outline(node)).join('\n');
}

function childGroups(node: ResourceNode): Map<string, ResourceNode[]> {
  return Map.groupBy(node.children, ({ id }) => (node.attributes.some((it) => it.id === id) ? `${id} nodes` : id));
}

export function fieldsOfNode(kind: string, node: ResourceNode): Fields {
  return Object.fromEntries([
    ...node.attributes.map((attribute) => [attribute.id, attributeField(kind, attribute)]),
    ...[...childGroups(node)].map(([name, nodes]) => [name, childrenField(nodes)]),
  ]);
}

const equal = (a: Value, b: Value): boolean => JSON.stringify(a) === JSON.stringify(b);

function rebuiltChildren(groups: ResourceNode[][], value: Value): ResourceNode[] {
  const whole = groups.find((nodes) => equal(childrenField(nodes), value));
  if (whole || !Array.isArray(value)) return whole ?? [];
  const known = new Map(groups.flatMap((nodes) => itemsIn(nodes) ?? []).map((item) => [itemText(item), item]));
  const items = value.flatMap((text) => known.get(text) ?? []);
  const model = groups.find((nodes) => itemsIn(nodes)?.length)?.[0];
  return !model || isItem(model) ? items : [{ ...model, children: items }];
}

/** Each value is written as one of `origins` wrote it, so that its type and spelling are a real file's. */
export function nodeOfFields(kind: string, fields: Fields, origins: ResourceNode[]): ResourceNode {
  const strongestFirst = origins.toReversed();
  const { id, key } = strongestFirst[0] as ResourceNode;
  const node: ResourceNode = { id, key, attributes: [], children: [] };
  for (const [name, value] of Object.entries(fields).sort(([a], [b]) => compareText(a, b))) {
    const attributes = strongestFirst.flatMap((origin) => origin.attributes.filter((it) => it.id === name));
    const [model] = attributes;
    if (!model) {
      node.children.push(
        ...rebuiltChildren(
          strongestFirst.map((it) => childGroups(it).get(name) ?? []).filter((it) => it.length > 0),
          value,
        ),
      );
    } else if (Array.isArray(value)) {
      node.attributes.push({ ...model, value: value.join(COMMA_LISTS[kind] === name ? ',' : ';') });
    } else {
      node.attributes.push(attributes.find((attribute) => normalised(attribute) === value) ?? { ...model, value });
    }
  }
  return node;
}
