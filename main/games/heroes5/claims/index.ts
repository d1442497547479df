import { blameFile, type ErrorData } from '../../../../shared/errors.ts';
import { bufferSource } from '../../../formats/bytes.ts';
import type { Chunk } from '../../../formats/lua/ast.ts';
import { readLua } from '../../../formats/lua/parse.ts';
import { hashBytes, hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, ClaimParts, FileTree, Finding, ModIndex, ModInfo } from '../../contract/index.ts';
import { readOrReport } from '../../kit/broken-files.ts';
import { hashFields } from '../../kit/fields.ts';
import { meantAmong } from '../../kit/lua-slips.ts';
import { canRead, openPackage } from '../build/archive.ts';
import { isGameFile, isGameText, isMergeable, isStartupScript } from '../build/paths.ts';
import { isShownAsMeant } from '../build/text.ts';
import { checkArchive } from '../checks/archive.ts';
import { readData } from '../checks/data.ts';
import type { Facts, Link } from '../checks/facts.ts';
import { checkScripts, scriptFacts } from '../checks/lua.ts';
import { nameFacts } from '../checks/names.ts';
import { archiveName, type Heroes5Data } from '../manifest.ts';
import { rowOf, WHOLE } from '../records/rows.ts';
import { canonical } from '../records/xdb.ts';
import { finding } from '../rules.ts';
import { claimKind } from './kinds.ts';
import { globalClaims, traceScripts } from './scripts.ts';

function mergeableClaim(path: string, bytes: Buffer): Pick<Claim, 'value' | 'fields'> {
  const { fields } = rowOf(path, bytes);
  if (WHOLE in fields) return { value: hashBytes(bytes), fields: { [WHOLE]: hashBytes(bytes) } };
  // The order of a script's statements matters; that of a table's rows does not.
  return { value: isStartupScript(path) ? hashValue(fields) : hashFields(fields) };
}

function parseScript(file: string, bytes: Buffer, findings: Finding[]): Chunk | null {
  const fix = 'Mend this line. One such slip loses everything that the file defines.';
  const describe = ({ reason, line }: ErrorData) =>
    finding('lua-syntax', `This script is not valid Lua 4: ${reason}.`, { file, line, fix });
  return readOrReport(findings, () => readLua(bytes, 'lua4'), describe);
}

function index(files: FileTree, { data }: ModInfo<Heroes5Data>): ModIndex<Facts> {
  const archive = openPackage(files, data);
  const findings = checkArchive(archive, data);
  const facts: Facts = { links: [], defines: [], wants: [], enums: [], rowCounts: [] };
  const claims: Claim[] = [];
  const chunks = new Map<string, Chunk>();

  for (const record of archive.entries.values()) {
    const { path } = record;
    const claim: Claim = { kind: 'file', key: path, file: path, value: `${record.crc} ${record.size}` };
    if (isGameFile(path)) claims.push(claim);
    if (!canRead(record)) {
      if (isMergeable(path)) claim.fields = { [WHOLE]: claim.value };
      continue;
    }
    const bytes = blameFile(archiveName(data), () => archive.read(record));
    claim.value = hashBytes(bytes);
    if (/\.lua$/i.test(path)) {
      const chunk = parseScript(path, bytes, findings);
      if (chunk) chunks.set(path, chunk);
    } else if (/\.xdb$|^types\.xml$/i.test(path)) {
      const root = readData(path, bytes, findings, facts);
      if (root) claim.value = hashBytes(Buffer.from(canonical(root)));
    } else if (isGameText(path) && !isShownAsMeant(bufferSource(bytes))) {
      const message = 'The game shows this text as empty, since it is not UTF-16 with a byte order mark.';
      const fix = 'Save it as UTF-16 LE with BOM, or unpack the mod and install the folder, which converts it.';
      findings.push(finding('text-encoding', message, { file: path, fix }));
    }
    if (isMergeable(path)) Object.assign(claim, mergeableClaim(path, bytes));
  }

  const scripts = traceScripts(chunks);
  const { links, ...names } = scriptFacts([...scripts.values()]);
  const own = [...scripts.keys()].map((key) => key.slice(0, -'.lua'.length));
  const withMeant = (link: Link): Link => {
    const meant = scripts.has(pathKey(link.target))
      ? undefined
      : meantAmong(pathKey(link.target).replace(/\.lua$/, ''), own);
    return meant ? { ...link, meant: scripts.get(`${meant}.lua`)?.path } : link;
  };
  return {
    claims: [...claims, ...globalClaims(scripts.values())],
    findings: [...findings, ...checkScripts(scripts)],
    facts: {
      ...facts,
      ...names,
      ...nameFacts([...scripts.values()]),
      links: [...facts.links, ...links].map(withMeant),
    },
  };
}

export const claims: ClaimParts<Heroes5Data, Facts> = { version: 2, kind: claimKind, index };
