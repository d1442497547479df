import { orNull, UserError } from '../../../shared/errors.ts';
import { hashValue } from '../../platform/hash.ts';
import { nameOf, pathKey, safeFileName } from '../../platform/paths.ts';
import type { FileTree, FoundMod, Need, Step } from '../contract/index.ts';
import { type Description, type FolderBuild, folderRecipe } from '../kit/folder-game.ts';
import { isLua, readScripts, type Script } from '../kit/lua.ts';
import { checkCodePage } from '../kit/manifests.ts';
import { copyOf, foldersHolding, mayBeOneItem, readyAt, sourceAt } from '../kit/recipes.ts';
import { subtree, treeOf } from '../kit/tree.ts';
import {
  type InvisibleData,
  isMountable,
  MODINFO,
  type Modinfo,
  manifest,
  plainModinfo,
  SCRIPTS_ZIP,
  SIM_CONSTRUCTOR,
  UNDECLARED_NEEDS,
} from './manifest.ts';
import { finding } from './rules.ts';
import { zippedScripts } from './scripts/index.ts';
import { MODINIT, requirementsIn, simConstructorLine } from './scripts/modinit.ts';

const SOURCES = 'scripts';
const MARKERS = [MODINFO, SCRIPTS_ZIP, `${SOURCES}/${MODINIT}`];

const isSource = (path: string): boolean => pathKey(path).startsWith(`${SOURCES}/`);

/** Made from the mod's name, since a download's folder changes from one version to the next. */
function folderFor(name: string): string {
  const plain = name.replace(/[^\w-]+/g, '_').replace(/^_|_$/g, '');
  const losesLetters = /[^ -~]/.test(name) || plain === '';
  return safeFileName(losesLetters ? `${plain.slice(0, 100)}_${hashValue(name).slice(0, 6)}` : plain);
}

function needsOf(name: string, modinit: Script | undefined): Need[] {
  if (!modinit) return [];
  const listed = requirementsIn(modinit).find((it) => it.name === SIM_CONSTRUCTOR.name);
  const line = listed?.line ?? simConstructorLine(modinit);
  const names = [...(line === undefined ? [] : [SIM_CONSTRUCTOR.name]), ...(UNDECLARED_NEEDS.get(name) ?? [])];
  return names.filter((id) => id !== name).map((id) => ({ id, name: id, file: modinit.path, line }));
}

/** Of a repository: its kwads, with those that Klei's builder has left in `out`, and its translations. */
function assetsOf(source: FileTree): Step[] {
  return source.paths
    .filter((path) => /\.(kwad|pot?)$/i.test(path) && !isSource(path))
    .flatMap((path): Step[] => {
      const built = /^out\/(.+)$/i.exec(path)?.[1];
      return !built ? [copyOf(path)] : source.find(built) ? [] : [{ path: built, inputs: [path] }];
    });
}

function describe(fields: Modinfo, source: FileTree): Description<InvisibleData> {
  const modinfo = source.find(MODINFO);
  const sources = source.paths.filter((path) => isSource(path) && isLua(path));
  const builds = sources.length > 0 && Boolean(source.find(`${SOURCES}/${MODINIT}`) || !source.find(SCRIPTS_ZIP));
  if (!modinfo && !builds && !source.find(SCRIPTS_ZIP)) {
    throw new UserError(`no mod is here: it would have ${MODINFO}, ${SCRIPTS_ZIP} or ${SOURCES}/${MODINIT}`);
  }

  const isTranslation = fields.locale !== undefined;
  const scriptsAt = builds ? SOURCES : SCRIPTS_ZIP;
  const scripts = builds ? source : zippedScripts(source, scriptsAt);
  const entry = `${scriptsAt}/${MODINIT}`;
  const modinit = readScripts(scripts, scripts.find(entry) && !isTranslation ? [entry] : []).scripts.get(entry);
  const requirements = modinit ? requirementsIn(modinit) : [];
  const name = fields.name || source.name;
  const folder = folderFor(name);

  const isMade = (path: string): boolean =>
    pathKey(path) === MODINFO || isSource(path) || (builds && pathKey(path) === SCRIPTS_ZIP);
  const copies = builds && !isTranslation ? assetsOf(source) : source.paths.filter((it) => !isMade(it)).map(copyOf);
  const entries = sources.map((path): Step => ({ path: path.slice(SOURCES.length + 1), inputs: [path] }));
  const renamed = `The game loads no scripts from a folder called "${source.name}", so the mod is deployed as "${folder}".`;
  const fix = 'To copy it by hand, use only letters, digits, _ and - in the name of its folder.';
  return {
    id: name,
    name,
    description: '',
    needs: needsOf(name, modinit),
    data: {
      folder,
      workshop: /^\d+$/.exec(fields.workshop ?? '')?.[0] ?? null,
      scriptsAt,
      requirements: requirements.map((it) => it.name),
      requirementsLine: requirements[0]?.line ?? null,
      translation: isTranslation ? { poFile: fields.poFile || null } : null,
    },
    files: modinfo ? [{ path: MODINFO, inputs: [modinfo.path], compiler: 'modinfo' }, ...copies] : copies,
    archives: builds ? [{ path: SCRIPTS_ZIP, writer: 'zip', options: {}, entries }] : [],
    warnings: [
      ...(isMountable(source.name) || isTranslation ? [] : [finding('folder-renamed', renamed, { fix })]),
      ...checkCodePage(source, MODINFO),
    ],
  };
}

/** In a download, a scripts.zip that the game can load is what the author released, whatever sources lie beside it. */
function released(download: FileTree, where: string): FoundMod<InvisibleData> | undefined {
  const prefix = where && `${where}/`;
  const { files, paths } = subtree(download, prefix);
  const mod = treeOf(
    nameOf(where) || download.name,
    files.filter(({ path }) => !isSource(path)),
  );
  const file = paths.find(isSource);
  if (!file || !orNull(() => zippedScripts(mod, SCRIPTS_ZIP).find(`${SCRIPTS_ZIP}/${MODINIT}`))) return undefined;
  return readyAt(where, () => {
    const recipe = folderRecipe(mod, manifest, describe);
    const message = `The finished ${SCRIPTS_ZIP} is installed, and not the loose scripts beside it.`;
    const fix = 'To build those instead, unpack the download and install the folder.';
    return {
      ...recipe,
      files: recipe.files.map((step) => ({ ...step, inputs: [prefix + step.inputs[0]] })),
      warnings: [...recipe.warnings, finding('sources-unused', message, { file, fix })],
    };
  });
}

export const build: FolderBuild<InvisibleData, Modinfo> = {
  find: (download, isUnpacked) =>
    foldersHolding(download, MARKERS).map((where) => (isUnpacked && released(download, where)) || sourceAt(where)),
  describe,
  compilers: { modinfo: plainModinfo },
  isSameMod: mayBeOneItem,
};
