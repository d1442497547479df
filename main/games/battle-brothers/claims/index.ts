import { blameFile } from '../../../../shared/errors.ts';
import type { ArchiveEntry } from '../../../formats/archive.ts';
import { millisecondsOf } from '../../../formats/zip/dates.ts';
import { readDirectory } from '../../../formats/zip/directory.ts';
import { zipReader } from '../../../formats/zip/read.ts';
import { hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, ClaimParts, FileTree, Finding, ModIndex, ModInfo } from '../../contract/index.ts';
import { readBraceScript } from '../../kit/brace-scripts.ts';
import { lastOfEach } from '../../kit/claims.ts';
import { type BrothersData, BUCKETS, idsOf } from '../manifest/index.ts';
import { finding } from '../rules.ts';
import { Declarations } from '../scripts/declared.ts';
import { type HookedFunction, readHooks } from '../scripts/hooks.ts';
import { checkMsuMods, registeredUiFiles, type UiFile } from '../scripts/library-calls.ts';
import { ModScripts } from '../scripts/mod-scripts.ts';
import { Names } from '../scripts/names.ts';
import { checkSlips } from '../scripts/slips.ts';
import { type Turn, timing } from '../scripts/timing.ts';
import { type Binding, tooltipsBound, tooltipsSet } from '../scripts/tooltips.ts';
import { absentIncludes, certainty, type Include, librariesUsed, misplacedPreloads } from '../scripts/uses.ts';
import { claimKind } from './kinds.ts';

/** Null for a mod that could not be read. `tooltips` is null where compiled or broken scripts may set more. */
export type Facts = {
  uiFiles: UiFile[];
  tooltips: string[] | null;
  bindings: Binding[];
  includes: Include[];
  libraries: BrothersData['loaders'];
} | null;

type Info = ModInfo<BrothersData>;

/** The game reads nothing at a zip's top, and no documents. */
const UNREAD =
  /^[^/]*$|^(\.|__macosx\/|docs?\/|unpacked_brushes\/)|\.md$|\/(readme|licen[cs]e|changelog)(\.txt)?$|\/(thumbs\.db|desktop\.ini|\.[^/]*)$/i;
/** The game's own archives are `data_001.dat` and so on. */
const GAME_ARCHIVES = 'data_';

const fileKey = (path: string): string => path.replace(/\.cnut$/i, '.nut');

/** By checksum, which spares unpacking every sound and picture. */
function fileClaims(files: FileTree, { id, data: { zip } }: Info): Claim[] {
  const oldestFirst = readDirectory(files.open(zip)).sort((a, b) => a.dosTime - b.dosTime);
  const claims = oldestFirst
    .filter(({ path }) => !UNREAD.test(path))
    .map(({ path, crc, size, dosTime }) => ({
      kind: 'file',
      key: fileKey(path),
      value: `${crc} ${size}`,
      file: path,
      fields: { zip, id, modified: String(millisecondsOf(dosTime)) },
    }));
  return [...new Map(claims.map((claim) => [pathKey(claim.key), claim])).values()];
}

function functionClaim(
  { target, name, replacement, stage, token }: HookedFunction,
  file: string,
  turn: Turn,
  info: Info,
) {
  return {
    kind: 'function',
    key: `${target} ${name}`,
    value: replacement ?? hashValue(info.id),
    effect: replacement ? 'replaces' : 'appends',
    rank: stage * (BUCKETS.length + 1) + turn.bucket + 1,
    fields: {
      ids: idsOf(info).join(' '),
      after: turn.after.join(' '),
      before: turn.before.join(' '),
      replaces: replacement ? 'yes' : '',
    },
    file,
    line: token.line,
    within: fileKey(file),
  } satisfies Claim;
}

function bindingsIn(entries: ArchiveEntry[]): Binding[] {
  const pages = entries.filter(({ path }) => /^ui\/.*\.js$/i.test(path));
  return tooltipsBound(pages.map(({ path, read }) => readBraceScript(path, read(), 'javascript')));
}

function repeatedPaths(entries: ArchiveEntry[]): Finding[] {
  return [...Map.groupBy(entries, ({ path }) => pathKey(path)).values()].flatMap(([, second]) => {
    if (!second) return [];
    const message = `The zip holds ${second.path} twice, and it is not known which copy the game reads.`;
    return finding('path-twice', message, { file: second.path, fix: 'Pack the mod again with one of the two.' });
  });
}

function index(files: FileTree, info: Info): ModIndex<Facts> {
  const { zip } = info.data;
  const entries = zipReader.open(files.open(zip)).entries.filter(({ path }) => !UNREAD.test(path));
  const scripts = new ModScripts(entries);
  const sound = scripts.all().filter(({ fault }) => !fault);
  const names = new Names(sound);
  const { findings, code } = new Declarations(scripts);
  const turnOf = timing(scripts, code, names);

  findings.push(...scripts.all().flatMap(({ fault, guess }) => [fault ?? [], guess ?? []].flat()));
  const hooked = sound.flatMap((script) => {
    const hooks = readHooks(script);
    findings.push(...hooks.findings, ...checkMsuMods(script, names, info.data));
    return hooks.functions.map((it) => functionClaim(it, script.path, turnOf(script, it.token), info));
  });
  // Of a mod's several hooks on one function, its last replacement is what other mods feel.
  hooked.sort(
    (a, b) =>
      Number(a.effect === 'replaces') - Number(b.effect === 'replaces') ||
      (a.effect === 'replaces' ? a.rank - b.rank : b.rank - a.rank),
  );

  if (zip < GAME_ARCHIVES) {
    const message = `${zip} sorts before the game's own archives, so it cannot replace any of the game's files.`;
    findings.push(
      finding('zip-sorts-early', message, {
        file: zip,
        fix: 'If it is meant to, begin its name with mod_ and install it again.',
      }),
    );
  }
  const isAllRead = scripts.compiled.length === 0 && sound.length === scripts.all().length;
  const startUp = scripts.startUp();
  const isSure = certainty(startUp, code);
  return {
    claims: [...fileClaims(files, info), ...lastOfEach(hooked)],
    findings: [
      ...findings,
      ...repeatedPaths(entries),
      ...misplacedPreloads(scripts, info.data),
      ...checkSlips(sound, isAllRead),
    ],
    facts: {
      uiFiles: sound.flatMap(registeredUiFiles),
      tooltips: isAllRead ? tooltipsSet(sound, names) : null,
      bindings: bindingsIn(entries),
      includes: absentIncludes(scripts, names, isSure),
      libraries: librariesUsed(startUp, isSure),
    },
  };
}

export const claims: ClaimParts<BrothersData, Facts> = {
  version: 3,
  kind: claimKind,
  index: (files, info) => blameFile(info.data.zip, () => index(files, info)),
};
