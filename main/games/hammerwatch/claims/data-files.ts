import { orFault, UserError } from '../../../../shared/errors.ts';
import { childOf, plainValue, type SValue, textOf } from '../../../formats/sval/value.ts';
import { parseSValues } from '../../../formats/sval/xml.ts';
import { hashValue } from '../../../platform/hash.ts';
import type { Claim, Finding } from '../../contract/index.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { INFO_FILE } from '../manifest.ts';
import { finding } from '../rules.ts';

export interface LoaderUse {
  name: string;
  file: string;
  line?: number;
}

export interface DataIndex {
  claims: Claim[];
  findings: Finding[];
  loader?: LoaderUse;
}

const ITEM_LOADER = 'AddItemFile';
const REQUIRED_KEYS = ['name', 'author', 'description'];
const KEY_TYPES = {
  name: 'string',
  author: 'string',
  description: 'string',
  version: 'string',
  levels: 'array',
  'custom-character-classes': 'array',
  'run-scripts': 'array',
  classmaps: 'dict',
};
/** A text file is taken to be English unless its path names one of these. */
const LANGUAGE =
  /(?<![a-z])(?:[st]?chinese|czech|french|german|italian|japanese|korean?a?|polish|portuguese|brazilian|russian|spanish|swedish|turkish|ukrainian)(?![a-z])/;

function claimOn(kind: string, key: string, value: SValue, file: string): Claim {
  return { kind, key, value: hashValue(plainValue(value)), file, line: value.line, within: file };
}

export function indexInfo(dict: SValue): DataIndex {
  const file = INFO_FILE;
  const classMaps = (childOf(childOf(dict, 'classmaps'), 'behaviors')?.children ?? []).flatMap(
    ({ children: [from, to], line }) =>
      from && to ? [{ kind: 'class-map', key: from.text, value: to.text, file, line }] : [],
  );
  const classes = (childOf(dict, 'custom-character-classes')?.children ?? []).map((entry) => ({
    kind: 'character-class',
    key: textOf(entry, 'id') || entry.text,
    // The entry only names the class; what it is lies in the mod's other files.
    value: hashValue(plainValue(dict)),
    file,
    line: entry.line,
  }));
  const findings = REQUIRED_KEYS.filter((key) => !childOf(dict, key)).map((key) =>
    finding('info-incomplete', `${INFO_FILE} has no ${key}, which the game requires.`, {
      file,
      line: dict.line,
      fix: `Add <string name="${key}">...</string>.`,
    }),
  );
  for (const [key, type] of Object.entries(KEY_TYPES)) {
    const value = childOf(dict, key);
    if (!value || value.type === type) continue;
    const message = `The game reads ${key} as <${type}>, and this is <${value.type}>.`;
    findings.push(finding('info-type', message, { file, line: value.line, fix: `Write <${type} name="${key}">.` }));
  }
  return { claims: [...classMaps, ...classes.filter(({ key }) => key)], findings };
}

function indexTexts(values: SValue[], file: string): DataIndex {
  const language = LANGUAGE.exec(file.toLowerCase())?.[0];
  const claims = values
    .flatMap(({ children }) => children)
    .flatMap((text) =>
      text.name ? claimOn('text', language ? `${text.name} (${language})` : text.name, text, file) : [],
    );
  return { claims, findings: [] };
}

function indexRecords(values: SValue[], file: string): DataIndex {
  const [loader, second] = values.filter(({ type }) => type === 'loader');
  if (!loader) return { claims: [], findings: [] };
  const isItems = loader.text === ITEM_LOADER;
  const claims = values.flatMap(({ type, children }) =>
    children.flatMap((record) => {
      // Under other loaders a dict's keys may be settings, which every file repeats.
      const id = type === 'array' ? textOf(record, 'id') : isItems && record.name;
      return id ? claimOn(isItems ? 'item' : 'record', isItems ? id : `${loader.text} ${id}`, record, file) : [];
    }),
  );
  const place = { file, line: second?.line, fix: 'Give each loader a file of its own.' };
  const findings = second ? [finding('loader-repeated', 'A file can have only one <loader>.', place)] : [];
  return { claims, findings, loader: { name: loader.text, file, line: loader.line } };
}

/** Any of the game's XML files. Only a `.lang` and a file that names a loader make claims. */
export function indexDataFile(file: string, text: string): DataIndex {
  const isTexts = /\.lang$/i.test(file);
  const values = orFault(() => parseSValues(text));
  if (!(values instanceof UserError)) return (isTexts ? indexTexts : indexRecords)(values, file);
  // The preprocessor may be what makes the tags pair up.
  if (/^[ \t]*%(?!include\b)[a-z]/m.test(text)) return { claims: [], findings: [] };
  const place = { file, line: values.data.line, fix: 'Mend the file. Until then it is not checked.' };
  return {
    claims: [],
    findings: [finding('data-unparsable', `The file cannot be read: ${values.data.reason}.`, place)],
  };
}

/** Comments do not count, as the game shows none. */
export function checkDataEncoding(file: string, bytes: Buffer): Finding[] {
  if (checkEncoding(file, bytes).length === 0) return [];
  const shown = bytes
    .toString('latin1')
    .replace(/<!--[\s\S]*?-->|^[ \t]*%\/\/.*/gm, (comment) => comment.replace(/[^\n]/g, ''));
  return checkEncoding(file, Buffer.from(shown, 'latin1'));
}
