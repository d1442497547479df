import { hashBytes } from '../../../platform/hash.ts';
import { folderOf, nameOf, pathKey } from '../../../platform/paths.ts';
import type { Claim, ClaimParts, FileTree, Finding, ModIndex, ModInfo } from '../../contract/index.ts';
import { nameKind } from '../../kit/claims.ts';
import { someFiles } from '../../kit/wording.ts';
import { isModDll } from '../build/package-files.ts';
import {
  asObject,
  LIBRARY_DLL,
  LIBRARY_ID,
  LIBRARY_NAME,
  MANIFEST,
  OVERRIDE,
  readJson,
  type ShadowsData,
} from '../manifest.ts';
import { finding } from '../rules.ts';
import { type GameVersion, VERSION_FOLDER, versionFolders } from '../setup.ts';
import { checkStrictness, checkTypes, type GameEvent, indexJson } from './data-files.ts';

/** Null for a mod that could not be read. */
export type Facts = { events: GameEvent[]; images: string[] } | null;

type Info = ModInfo<ShadowsData>;

const IMAGE = /\.(png|jpg)$/i;
const LOADED = /\.(json|dll)$|^params\.txt$|culture_def.*\.txt$/i;

/** Among equals the game's own list decides, and we cannot read that. */
const EVENT = nameKind('Event', {
  consequence: `A file with ${OVERRIDE} in its name replaces the event, and of several the lowest in the game's list wins. Otherwise the highest stays and the game shows an error.`,
});
const IMAGE_KIND = nameKind('Image', {
  consequence: 'The mods share a prefix, so one shows the picture of the other.',
});

const MANIFEST_TYPES = {
  displayedName: 'text',
  prefix: 'text',
  description: 'text',
  modCredit: 'text',
  versionsSupported: 'a list of texts',
} as const;

function checkManifest(files: FileTree, { name, data }: Info, { number, assumed }: GameVersion): Finding[] {
  const bytes = files.read(MANIFEST);
  const document = readJson(bytes);
  const fields = asObject(document.value);
  const mistyped = checkTypes(document, MANIFEST, MANIFEST_TYPES);
  const empty = ['displayedName', 'prefix', 'versionsSupported'].flatMap((key) =>
    String(fields[key] ?? '')
      ? []
      : finding('manifest-incomplete', `${MANIFEST} has no ${key}.`, {
          file: MANIFEST,
          fix: `Add ${key}: the Workshop refuses a mod without it.`,
        }),
  );
  const findings = [...checkStrictness(MANIFEST, bytes), ...mistyped, ...empty];
  const isListed = data.versions.some((it) => it === number || (it === String(Number(number)) && mistyped.length > 0));
  if (data.versions.length === 0 || isListed) return findings;
  const message = `${name} lists game versions ${data.versions.join(', ')}, and not ${number}. Such lists are often out of date.`;
  const fix = assumed
    ? `If your game is not ${number}, set its version in the options.`
    : 'Look for an update, or add the version to versionsSupported.';
  return [...findings, finding('version-unsupported', message, { milder: assumed, file: MANIFEST, fix })];
}

function checkLoaded(paths: string[], loaded: string[], folder: string, info: Info, version: GameVersion): Finding[] {
  const findings: Finding[] = [];
  const folders = versionFolders(paths);
  if (!folder && folders.length > 0 && !loaded.some((path) => LOADED.test(path))) {
    const message = `${info.name} has files for ${folders.join(', ')} only, so game version ${version.number} loads nothing of it.`;
    const fix = "Update the mod, or set your game's version in the options.";
    findings.push(finding('version-folder-missing', message, { file: MANIFEST, fix }));
  }
  const [dll] = loaded.filter(isModDll);
  const passedOver = paths.find((path) => isModDll(path) && folderOf(path) === '');
  if (folder && passedOver && !dll) {
    const message = `The game reads ${folder} instead of the mod's top folder, and there is no DLL in it.`;
    findings.push(
      finding('dll-not-loaded', message, { file: passedOver, fix: `Put a DLL for this version into ${folder}.` }),
    );
  }
  const bundled = loaded.find((path) => pathKey(nameOf(path)) === LIBRARY_DLL);
  if (bundled && info.id !== LIBRARY_ID) {
    const message = `${info.name} carries its own copy of ${LIBRARY_NAME}, which the game starts like any other.`;
    findings.push(finding('library-bundled', message, { file: bundled, fix: 'Remove this DLL from the mod.' }));
  }
  if (dll && !info.data.hooks) {
    const message = `${info.name} comes without its C# source, so its hooks were not checked.`;
    findings.push(
      finding('hooks-unchecked', message, { file: dll, fix: 'To have them checked, install its source repository.' }),
    );
  }
  return findings;
}

/** A mod's code may read its subfolders itself, so only a mod without any is told of them. */
function checkSubfolders(files: FileTree, loaded: string[]): Finding[] {
  if (loaded.some(isModDll)) return [];
  const names = new Set(loaded.map((path) => pathKey(nameOf(path))));
  const isMeant = (path: string): boolean =>
    isModDll(path) || (/\.json$/i.test(path) && !!indexJson(path, files.read(path)).event);
  const skipped = files.paths.filter(
    (path) =>
      folderOf(path) !== '' &&
      !VERSION_FOLDER.test(folderOf(path)) &&
      !names.has(pathKey(nameOf(path))) &&
      isMeant(path),
  );
  if (skipped.length === 0) return [];
  const message = `The game reads no subfolder but a version folder, so it passes over ${someFiles(skipped)}.`;
  const fix = "Move the files to the mod's top, or straight into a version folder such as v2.0.";
  return [finding('file-not-read', message, { file: skipped[0], fix })];
}

/** Only what the running version reads counts: its own folder, or else the top, without subfolders. */
function index(files: FileTree, info: Info, version: GameVersion): ModIndex<Facts> {
  const folder = versionFolders(files.paths).find((name) => pathKey(name) === `v${version.number}`) ?? '';
  const loaded = files.paths.filter((path) => folderOf(path) === folder && pathKey(nameOf(path)) !== MANIFEST);
  const parsed = loaded.filter((path) => /\.json$/i.test(path)).map((path) => indexJson(path, files.read(path)));
  const events = parsed.flatMap(({ event }) => event ?? []);
  const images = loaded.filter((path) => IMAGE.test(path));

  const strongest = new Map(
    events.toSorted((a, b) => Number(a.overrides) - Number(b.overrides)).map((it) => [it.id, it]),
  );
  const made: Claim[] = [
    ...[...strongest.values()].map(({ id, overrides, hash, file, line }) => ({
      kind: 'event',
      key: id,
      // Without OVERRIDE, even an equal event is an error in the game.
      value: overrides ? hash : `${hash} ${info.id} ${info.author}`,
      rank: Number(overrides),
      file,
      line,
    })),
    ...images.map((file) => ({
      kind: 'image',
      key: `${info.data.prefix}.${nameOf(file)}`,
      value: hashBytes(files.read(file)),
      file,
    })),
  ];
  const findings = [
    ...checkManifest(files, info, version),
    ...checkLoaded(files.paths, loaded, folder, info, version),
    ...checkSubfolders(files, loaded),
    ...parsed.flatMap((file) => file.findings),
  ];
  return { claims: made, findings, facts: { events, images: images.map(nameOf) } };
}

export const claims = (version: GameVersion): ClaimParts<ShadowsData, Facts> => ({
  version: `2 ${version.number}${version.assumed ? ' assumed' : ''}`,
  kind: (kind) => (kind === 'image' ? IMAGE_KIND : EVENT),
  index: (files, info) => index(files, info, version),
});
