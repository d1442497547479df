import { UserError, unlessRefused } from '../../../../shared/errors.ts';
import { referencedAssemblies } from '../../../formats/dotnet/references.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { folderOf, liesIn, nameOf, outermost, pathKey } from '../../../platform/paths.ts';
import type { FileTree, FoundMod, Need, Recipe } from '../../contract/index.ts';
import { readBraceScript, type ScriptFile } from '../../kit/brace-scripts.ts';
import { checkCodePage } from '../../kit/manifests.ts';
import { sourceAt } from '../../kit/recipes.ts';
import {
  isSameMod,
  LIBRARY_DLL,
  LIBRARY_ID,
  LIBRARY_NAME,
  MANIFEST,
  readManifest,
  type ShadowsData,
} from '../manifest.ts';
import { finding } from '../rules.ts';
import { CallGraph } from '../scripts/call-graph.ts';
import { checkRegistrations, handledHooks } from '../scripts/hooks.ts';
import { dllNames, isCSharp, isDll, isModDll, isProject, packageFiles } from './package-files.ts';

const LIBRARY_REFERENCE = new RegExp(`<Reference\\s+Include="${LIBRARY_ID}[",]`);

const ignores = (path: string): boolean => /(^|\/)obj(\/|$)|^packages(\/|$)/i.test(path);

function modRoots({ paths }: FileTree): string[] {
  const roots = outermost(paths.filter((path) => pathKey(nameOf(path)) === MANIFEST && !ignores(path)).map(folderOf));
  const written = roots.filter((root) => !/(^|\/)bin\/(debug|release)/i.test(root));
  return written.length > 0 ? written : roots;
}

/** Code that is meant as a mod, so that the build can say what it lacks. Beside an archive it is only left over. */
const lacksManifest = ({ paths }: FileTree): boolean =>
  paths.some((path) => isCSharp(path) || isModDll(path) || pathKey(nameOf(path)).startsWith('mod_')) &&
  !paths.some((path) => /\.(zip|7z|rar)$/i.test(path));

/** Community Library, kept beside another project to compile against. */
function isBundledLibrary(download: FileTree, root: string): boolean {
  const path = root ? `${root}/${MANIFEST}` : MANIFEST;
  const id = unlessRefused(() => readManifest(download.read(path), path, '').id);
  return id === LIBRARY_ID && !dllNames(download).includes(LIBRARY_DLL);
}

/** Whether the DLL is the mod's source compiled, and not a library that it uses. `projects` are their DLLs' names. */
function isCompiled(source: FileTree, dll: string, projects: string[], isLibrary: boolean): boolean {
  const name = pathKey(nameOf(dll));
  if (projects.includes(name)) return true;
  if (!isModDll(dll) || (name === LIBRARY_DLL && !isLibrary)) return false;
  const references = unlessRefused(() => referencedAssemblies(source.read(dll)));
  return references ? references.some((it) => it === 'Assembly-CSharp' || it === LIBRARY_ID) : projects.length === 0;
}

function find(download: FileTree): FoundMod<ShadowsData>[] {
  const roots = modRoots(download);
  if (roots.length === 0) return lacksManifest(download) ? [sourceAt('')] : [];
  if (roots.length > 1) return roots.map(sourceAt);
  let where = roots[0] ?? '';
  if (isBundledLibrary(download, where)) return [sourceAt(where)];
  // A repository may keep its C# project beside the mod's folder.
  for (const project of download.paths.filter(isProject)) while (!liesIn(where, project)) where = folderOf(where);
  return [sourceAt(where)];
}

const refersToLibrary = (dll: Buffer): boolean =>
  unlessRefused(() => referencedAssemblies(dll).includes(LIBRARY_ID)) ?? false;

/** The library's name as a string proves nothing: optional integration is written that way. */
function libraryUse(source: FileTree, scripts: ScriptFile[], dlls: string[]): Pick<Need, 'file' | 'line'> | null {
  for (const file of source.paths.filter(isProject)) {
    const lines = decodeText(source.read(file))
      .replace(/<!--[\s\S]*?(?:-->|$)/g, (comment) => comment.replace(/[^\n]/g, ''))
      .split('\n');
    const line = lines.findIndex((text) => LIBRARY_REFERENCE.test(text)) + 1;
    if (line) return { file, line };
  }
  for (const { path, tokens } of scripts) {
    const using = tokens.find(({ text }, at) => text === 'using' && tokens[at + 1]?.text === LIBRARY_ID);
    if (using) return { file: path, line: using.line };
  }
  const file = dlls.find((dll) => refersToLibrary(source.read(dll)));
  return file ? { file } : null;
}

/** The C# source is no part of the package, so it is read here. */
function recipe(source: FileTree): Recipe<ShadowsData> {
  const [root] = modRoots(source);
  if (root === undefined) throw new UserError(`there is no ${MANIFEST}, which every mod has at its top`);
  const manifest = root ? `${root}/${MANIFEST}` : MANIFEST;
  const info = readManifest(source.read(manifest), manifest, source.name);
  const files = packageFiles(source, root);
  const dlls = [...new Set([...files.values()].filter(isDll))];

  const scripts = source.paths.filter(isCSharp).map((path) => readBraceScript(path, source.read(path), 'csharp'));
  const warnings = scripts.flatMap(({ fault }) => fault ?? []);
  const graph = new CallGraph(scripts);
  // A call that could not be read may be the one that reaches a registration.
  if (warnings.length === 0) warnings.push(...checkRegistrations(graph));
  const kernel = graph.methods.find(({ owner }) => graph.inherits(owner, 'ModKernel'));
  const [projects, isLibrary] = [dllNames(source), info.id === LIBRARY_ID];
  if (kernel && !dlls.some((dll) => isCompiled(source, dll, projects, isLibrary))) {
    const message = 'The mod has C# source but no DLL compiled from it, so none of its code will run.';
    warnings.push(
      finding('dll-missing', message, { file: kernel.file, fix: 'Compile the project, or install a release.' }),
    );
  }

  const use = isLibrary ? null : libraryUse(source, scripts, dlls);
  const hooks = isLibrary ? [] : scripts.length > 0 ? handledHooks(graph) : null;
  return {
    info: {
      ...info,
      needs: use ? [{ id: LIBRARY_ID, name: LIBRARY_NAME, ...use }] : [],
      data: { ...info.data, hooks },
    },
    files: [...files].map(([path, input]) => ({ path, inputs: [input] })),
    archives: [],
    warnings: [...warnings, ...checkCodePage(source, manifest)],
  };
}

export const build = { find, ignores, recipe, isSameMod };
