import { attributeValue, type Resource, type ResourceNode } from '../../../formats/lsx/model.ts';
import { isUuid } from '../manifest/index.ts';
import { type GameRecord, type Group, groupOfKind } from './model.ts';
import { fieldsOfNode } from './nodes.ts';

function identify(group: Group, node: ResourceNode): { kind: string; key: string | undefined } {
  if (node.id === 'GameObjects') {
    return { kind: group === 'templates' ? 'root-template' : 'level-object', key: attributeValue(node, 'MapKey') };
  }
  if (group === 'scenery') return { kind: 'resource', key: attributeValue(node, 'ID') };
  const kind = node.id.replace(/(?<=[a-z])(?=[A-Z])|[^a-zA-Z\d]+/g, '-').toLowerCase();
  return { kind: kind === 'file' ? 'file-row' : kind, key: attributeValue(node, 'UUID') };
}

function labelOf(kind: string, node: ResourceNode, key: string): string {
  const value = (id: string): string => attributeValue(node, id)?.trim() ?? '';
  const name = value('Name') || value('Comment') || key;
  if (kind !== 'progression' || !value('Level')) return name;
  return `${name}, level ${value('Level')}${/^(true|1)$/i.test(value('IsMulticlass')) ? ' (multiclass)' : ''}`;
}

/** By what a node is, not by what its file is called. */
export function resourceRecords(group: Group, path: string, resource: Resource): GameRecord[] {
  return resource.regions.flatMap(({ id: region, root }) =>
    root.children.flatMap((node): GameRecord[] => {
      const { kind, key: written = '' } = identify(group, node);
      const key = written.trim().toLowerCase();
      if (groupOfKind(kind) !== group || !(isUuid(key) || (kind === 'progression' && key))) return [];
      const lines = Object.fromEntries([...node.children, ...node.attributes].map(({ id, line }) => [id, line]));
      const raw = { form: 'node', path, region, root: root.id, node } as const;
      const row = { fields: fieldsOfNode(kind, node), effect: 'replaces', raw } as const;
      return [{ kind, key, label: labelOf(kind, node, key), line: node.line, lines, row }];
    }),
  );
}
