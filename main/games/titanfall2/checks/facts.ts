import { pathKey } from '../../../platform/paths.ts';
import type { Reading } from '../claims/reading.ts';
import { type Callback, type ListedScript, MANIFEST, type Vm } from '../manifest/index.ts';
import type { PackageManifest } from '../manifest/thunderstore.ts';
import { contextsOf, vmsOf } from '../scripts/conditions.ts';
import { type Links, linksOf } from '../scripts/links.ts';
import { addedMenus } from '../scripts/menus.ts';
import type { Script } from '../scripts/read.ts';
import { type Stray, straysIn } from '../scripts/slips.ts';

interface Place {
  file: string;
  line?: number;
}

export interface Facts {
  /** The path keys of its scripts, menus and texts. */
  files: string[];
  /** Files that it names and does not hold, though another mod might. */
  wanted: (Place & { kind: 'script' | 'menu' | 'localisation'; path: string })[];
  /** Callbacks that are not among its own global functions; with the function, where it has one of that name. */
  callbacks: (Callback & { found: (Place & { isGlobal: boolean }) | null })[];
  /** Calls from its scripts to global functions that it puts into a script which it does not list. */
  borrowed: (Place & { name: string; from: string })[];
  links: Links;
  /** Absent in what earlier releases stored. */
  strays?: Stray[];
  listed: Pick<ListedScript, 'file' | 'runOn' | 'line'>[];
  package: PackageManifest | null;
}

function wantedFiles({ files, manifest }: Reading, scripts: Script[]): Facts['wanted'] {
  const listed = [...manifest.scripts, ...(manifest.initScript ? [manifest.initScript] : [])];
  const named: Facts['wanted'] = [
    ...listed.map(({ file, line }) => ({ kind: 'script' as const, path: file, file: MANIFEST, line })),
    ...manifest.localisation.map(({ pattern, line }) => ({
      kind: 'localisation' as const,
      path: pattern.replace('%language%', 'english'),
      file: MANIFEST,
      line,
    })),
    ...scripts
      .filter(({ listings }) => listings.length > 0)
      .flatMap((script) =>
        addedMenus(script).flatMap(({ layout, line }) =>
          layout ? [{ kind: 'menu' as const, path: layout, file: script.file, line }] : [],
        ),
      ),
  ];
  return named.filter(({ path }) => !files.find(path));
}

function runsIn({ listings }: Script, conditions: string[], vm: Vm): boolean {
  const ways = listings.length > 0 ? listings.map(({ runOn }) => [runOn, ...conditions]) : [conditions];
  return vmsOf(ways.flatMap(contextsOf)).includes(vm);
}

function strayCallbacks(scripts: Script[]): Facts['callbacks'] {
  const placed = <T extends { name: string }>(of: (script: Script) => T[]) =>
    Map.groupBy(
      scripts.flatMap((script) => of(script).map((item) => ({ ...item, script }))),
      ({ name }) => name,
    );
  const [globals, functions] = [placed((script) => script.globals), placed((script) => script.functions)];
  return scripts
    .filter(({ fault }) => !fault)
    .flatMap(({ listings }) => listings.flatMap(({ callbacks }) => callbacks))
    .flatMap((callback) => {
      const declared = globals.get(callback.name) ?? [];
      if (declared.some(({ script, conditions }) => runsIn(script, conditions, callback.vm))) return [];
      const found = declared[0] ?? functions.get(callback.name)?.[0];
      const isGlobal = declared.length > 0;
      return [{ ...callback, found: found ? { file: found.script.file, line: found.line, isGlobal } : null }];
    });
}

function borrowedFunctions(scripts: Script[]): Facts['borrowed'] {
  const homes = new Map(
    scripts.flatMap(({ file, listings, globals }) =>
      listings.length > 0 ? [] : globals.map(({ name }) => [name, file]),
    ),
  );
  const uses = scripts
    .filter(({ listings }) => listings.length > 0)
    .flatMap(({ file, calls, functions }) =>
      calls.flatMap(({ name, line, receiver }) => {
        const from = receiver.length === 0 && homes.get(name);
        return from && !functions.some((own) => own.name === name) ? [{ name, from, file, line }] : [];
      }),
    );
  return [...new Map(uses.toReversed().map((use) => [use.name, use])).values()];
}

export function factsOf(mod: Reading, scripts: Script[], manifest: PackageManifest | null): Facts {
  return {
    files: mod.files.paths.filter((path) => /^mod\/.*\.(g?nut|menu|res|txt)$/i.test(path)).map(pathKey),
    wanted: wantedFiles(mod, scripts),
    callbacks: strayCallbacks(scripts),
    borrowed: borrowedFunctions(scripts),
    links: linksOf(scripts, mod.manifest),
    strays: straysIn(scripts),
    listed: mod.manifest.scripts.map(({ file, runOn, line }) => ({ file, runOn, line })),
    package: manifest,
  };
}

export function pluginFacts(manifest: PackageManifest | null): Facts {
  const links = { offers: [], wants: [] };
  return { files: [], wanted: [], callbacks: [], borrowed: [], links, listed: [], package: manifest };
}
