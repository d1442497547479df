import { posix } from 'node:path';
import { blameFile, UserError } from '../../../shared/errors.ts';
import type { RpakWarning } from './field.ts';
import { starpakName } from './format.ts';
import { guidText } from './guid.ts';
import { type RpakMap, readMap } from './map.ts';
import { chunksOfPieces, type Pieces, sizeOf } from './pieces.ts';
import { encodePak } from './write/encode.ts';
import { Inputs, type RpakFiles, resolvePath } from './write/inputs.ts';
import { type Build, PakDraft } from './write/pak.ts';
import { Starpak } from './write/starpak.ts';

export interface RpakOutput {
  /** A file name, with no folder. */
  name: string;
  size: number;
  chunks(): Iterable<Buffer>;
}

export interface RpakPlan {
  /** Resolved against the map's folder; but an old map that gives none has `build`, in the working folder. */
  outputDir: string;
  /** The paks, then the starpaks. */
  outputs: RpakOutput[];
  /** The files that the result is made from, the map first. */
  inputs: string[];
  /** Optional files that were looked for in vain: the result changes if one appears. */
  absent: string[];
  warnings: RpakWarning[];
  assets: { type: string; guid: string; path: string }[];
}

/** The start of 2024 as a Windows FILETIME. A fixed time makes builds repeat byte for byte. */
const FIXED_TIME = 133485408000000000n;

/** Checks everything, and leaves the pixels in their files until an output's `chunks` asks for them. */
export function planRpak(mapPath: string, files: RpakFiles, options: { time?: bigint } = {}): RpakPlan {
  const inputs = new Inputs(files);
  const warnings: RpakWarning[] = [];
  const starpaks = new Map<string, Starpak>();
  const build: Build = { inputs, warnings, starpak: (path) => starpakAt(starpaks, path) };
  const folder = posix.dirname(mapPath);

  function load(file: string, list?: RpakMap): { file: string; map: RpakMap } {
    const map = blameFile(file, () => readMap(inputs.read(file), file, list));
    for (const warning of map.warnings) warnings.push(warning);
    return { file, map };
  }

  const main = load(mapPath);
  const { dialect, keepClientOnly, outputDir } = main.map;
  // A new map's starpaks are written even when nothing streams.
  for (const path of dialect === 'new' && keepClientOnly ? Object.values(main.map.starpaks) : []) {
    if (path) blameFile(mapPath, () => build.starpak(path));
  }
  const maps = main.map.paks?.map((path) => load(resolvePath(folder, path), main.map)) ?? [main];
  const paks = maps.map(({ file, map }) =>
    blameFile(file, () => {
      // RePak resolves the folders of a listed map against the list's.
      const draft = new PakDraft(map, folder, build);
      return { draft, output: outputOf(`${map.name}.rpak`, encodePak(draft, options.time ?? FIXED_TIME)) };
    }),
  );
  const outputs = [
    ...paks.map(({ output }) => output),
    ...[...starpaks.values()].map((starpak) => outputOf(starpakName(starpak.path), starpak.pieces())),
  ];
  for (const [name, same] of Map.groupBy(outputs, (output) => output.name.toLowerCase())) {
    if (same.length > 1) throw new UserError(`two outputs would both be called ${name}`, { file: mapPath });
  }
  return {
    outputDir: outputDir === null ? 'build' : resolvePath(folder, outputDir || '.'),
    outputs,
    inputs: inputs.paths(true),
    absent: inputs.paths(false),
    warnings,
    assets: paks.flatMap(({ draft }) =>
      [...draft.assets.values()].map(({ type, guid, path }) => ({ type, guid: guidText(guid), path })),
    ),
  };
}

function outputOf(name: string, pieces: Pieces): RpakOutput {
  return { name, size: sizeOf(pieces), chunks: () => chunksOfPieces(pieces) };
}

/** Spellings that Windows takes for one path are one starpak. */
function starpakAt(starpaks: Map<string, Starpak>, path: string): Starpak {
  const fold = (text: string) => text.replaceAll('\\', '/').toLowerCase();
  const name = starpakName(path);
  const starpak = starpaks.get(fold(name)) ?? new Starpak(path);
  if (fold(starpak.path) !== fold(path)) {
    throw new UserError(`the starpaks "${starpak.path}" and "${path}" would both be written as ${name}`);
  }
  starpaks.set(fold(name), starpak);
  return starpak;
}
