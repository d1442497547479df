import { UserError } from '../../../shared/errors.ts';
import { sniffText } from '../../formats/text/decode.ts';
import { childNamed } from '../../formats/xml/elements.ts';
import { parseXml, type XmlElement } from '../../formats/xml/parse.ts';
import type { Finding } from '../contract/index.ts';
import type { ManifestFile } from '../kit/mod-folders.ts';
import { finding } from './rules.ts';

export const HEADER = 'Mod.xml';

const RELATIONSHIPS = ['Incompatible', 'LoadAfter', 'LoadBefore', 'DependsOn'];
const MOD_TYPES = ['Mod', 'Quest'];

export interface Relation {
  uuid: string;
  namespace: string;
  relationship: string;
  line: number;
}

export interface Header {
  name: string;
  author: string;
  description: string;
  namespace: string;
  /** In upper case with hyphens; empty when it is no UUID. */
  uuid: string;
  version: string;
  gameVersion: string | null;
  type: string;
  relations: Relation[];
  faults: Finding[];
}

export interface PmdoData extends Pick<Header, 'uuid' | 'namespace' | 'relations'> {
  /** Below `MODS`. */
  folder: string;
  isQuest: boolean;
}

/** The game's parser also takes braces, and no hyphens. */
function uuidIn(text: string): string {
  const parts = /^[{(]?([\dA-F]{8})(-?)([\dA-F]{4})\2([\dA-F]{4})\2([\dA-F]{4})\2([\dA-F]{12})[})]?$/.exec(
    text.toUpperCase(),
  );
  return parts ? [parts[1], ...parts.slice(3)].join('-') : '';
}

const namespaceFor = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/[\p{Mn}':.]/gu, '')
    .replace(/[^\p{L}\p{Nd}\p{Pc}]/gu, '_')
    .toLowerCase();

type Rule = [holds: (text: string) => unknown, wanted: string];
const TEXT: Rule = [(text) => text !== '', 'a name'];
const ANYTHING: Rule = [() => true, 'a name'];
const UUID: Rule = [(text) => /[1-9A-F]/.test(uuidIn(text)), 'a UUID that is not all zeros'];
const VERSION: Rule = [(text) => /^\d{1,10}(\.\d{1,10}){1,3}$/.test(text), 'two to four numbers, such as 1.0'];
const oneOf = (words: string[]): Rule => [(text) => words.includes(text), `one of ${words.join(', ')}, in that case`];

/** What the game would reject is among the `faults`, so that the mod can still be listed. */
export function readHeader(bytes: Buffer): Header {
  const { text: xml, guessed } = sniffText(bytes);
  const { root, repairs } = parseXml(xml);
  if (root.name !== 'Header') throw new UserError(`its root is <${root.name}>, not <Header>`, { line: root.line });
  const faults = repairs.map(({ line, message }) =>
    finding('header-invalid', `The game cannot read this file: ${message}.`, {
      file: HEADER,
      line,
      fix: 'Mend the XML.',
    }),
  );
  if (guessed) {
    const message = 'The game cannot read this file: it is not UTF-8, and declares no other encoding.';
    faults.push(finding('header-invalid', message, { file: HEADER, fix: 'Save it as UTF-8.' }));
  }
  const optional = (name: string): string => childNamed(root, name)?.text.trim() ?? '';
  const required = (parent: XmlElement, name: string, [holds, wanted]: Rule): string => {
    const element = childNamed(parent, name);
    const text = element?.text.trim() ?? '';
    if (element && holds(text)) return text;
    const outcome = parent === root ? 'the game does not list the mod' : "the game drops all the mod's relationships";
    const message = `<${name}> ${element ? `is "${text}"` : 'is missing'}, so ${outcome}.`;
    const fix = `Give <${name}> ${wanted}.`;
    faults.push(finding('header-invalid', message, { file: HEADER, line: (element ?? parent).line, fix }));
    return text;
  };

  const name = required(root, 'Name', TEXT);
  const related = childNamed(root, 'Relationships')?.children.filter((child) => child.name === 'RelatedMod') ?? [];
  const sound = (relations: Relation[]): Relation[] =>
    relations.every(({ uuid, relationship }) => uuid && RELATIONSHIPS.includes(relationship)) ? relations : [];
  return {
    name,
    author: optional('Author'),
    description: optional('Description'),
    namespace: childNamed(root, 'Namespace') ? required(root, 'Namespace', TEXT) : namespaceFor(name),
    uuid: uuidIn(required(root, 'UUID', UUID)),
    version: required(root, 'Version', VERSION),
    gameVersion: childNamed(root, 'GameVersion') ? required(root, 'GameVersion', VERSION) : null,
    type: required(root, 'ModType', oneOf(MOD_TYPES)),
    relations: sound(
      related.map((element) => ({
        uuid: uuidIn(required(element, 'UUID', [uuidIn, 'a UUID'])),
        namespace: required(element, 'Namespace', ANYTHING),
        relationship: required(element, 'Relationship', oneOf(RELATIONSHIPS)),
        line: element.line,
      })),
    ),
    faults,
  };
}

export const manifest: ManifestFile<Header> = { file: HEADER, read: readHeader };
