import { posix } from 'node:path';
import { type ErrorData, UserError } from '../../../../shared/errors.ts';
import { chunksOf } from '../../../formats/bytes.ts';
import { parseJson } from '../../../formats/json/parse.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { childNamed } from '../../../formats/xml/elements.ts';
import { parseXml, type XmlElement } from '../../../formats/xml/parse.ts';
import { hashChunks, hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, FileTree, Finding } from '../../contract/index.ts';
import { readOrReport } from '../../kit/broken-files.ts';
import { checkEncoding } from '../../kit/encoding.ts';
import { finding } from '../rules.ts';
import { indexedIds, patchClaims } from './patches.ts';

const INDEX = 'index.idx';
/** The game finds what is in these folders by its file name. */
const INDEXED_ENTRY = /^data\/(?!(?:misc|script|systemfx|map|ground)\/)[^/]+\/[^/]+\.json$/;

const JSON_DATA = /^data\/.+\.(?:json|rsground|rsmap)$/;

/** The game's XML reader puts up with no slip. */
function parseTexts(text: string): XmlElement {
  const {
    root,
    repairs: [slip],
  } = parseXml(text);
  if (slip) throw new UserError(slip.message, { line: slip.line });
  return root;
}

/** Maps run to many megabytes, so the slower parser, which names the line, gets only what the fast one refuses. */
function checkJson(text: string): void {
  try {
    JSON.parse(text);
  } catch {
    parseJson(text);
  }
}

function textClaims(file: string, text: string): Claim[] {
  return parseTexts(text).children.flatMap((entry) => {
    const { name } = entry.attributes;
    if (entry.name !== 'data' || !name) return [];
    const key = `${posix.basename(pathKey(file))}: ${name}`;
    return { kind: 'text', key, value: hashValue(childNamed(entry, 'value')?.text ?? ''), file, line: entry.line };
  });
}

/** All but the scripts. `unindexed` holds the entries that the mod's own indexes do not list. */
export function indexData(files: FileTree, owner: string) {
  const claims: Claim[][] = [];
  const findings: Finding[] = [];
  const read = <T>(file: string, parse: (text: string) => T): T | null => {
    const bytes = files.read(file);
    findings.push(...checkEncoding(file, bytes));
    const fix = "Mend the file, or save it again from the game's editor.";
    const describe = ({ reason, line }: ErrorData) =>
      finding('data-unreadable', `This file cannot be read: ${reason}.`, { file, line, fix });
    return readOrReport(findings, () => parse(decodeText(bytes)), describe);
  };

  for (const file of files.paths) {
    const key = pathKey(file);
    // The texts of one map lie beside its script.
    if (/^data\/script\/.+\.resx$/.test(key)) read(file, parseTexts);
    if (key.startsWith('data/script/') || posix.basename(key) === INDEX) continue;
    if (/^strings\/[^/]+\.resx$/.test(key)) {
      claims.push(read(file, (text) => textClaims(file, text)) ?? []);
    } else if (/^data\/.+\.jsonpatch$/.test(key)) {
      const whole = file.slice(0, -'patch'.length);
      // Beside the whole file, a patch is never read.
      if (files.find(whole)) continue;
      claims.push([{ kind: 'file', key: whole, value: owner, effect: 'patches', file }]);
      claims.push(read(file, (text) => patchClaims(file, text, owner)) ?? []);
    } else if (/^(data|content)\//.test(key)) {
      if (JSON_DATA.test(key)) read(file, checkJson);
      claims.push([{ kind: 'file', key: file, value: hashChunks(chunksOf(files.open(file))), file }]);
    }
  }

  const entries = files.paths.filter((path) => INDEXED_ENTRY.test(pathKey(path)));
  const unindexed = [...Map.groupBy(entries, posix.dirname)].flatMap(([folder, paths]) => {
    const index = files.find(`${folder}/${INDEX}`);
    const ids = index ? read(index.path, indexedIds) : [];
    const listed = new Set(ids?.map(pathKey));
    return ids ? paths.filter((path) => !listed.has(pathKey(posix.parse(path).name))) : [];
  });
  return { claims: claims.flat(), findings, unindexed };
}
