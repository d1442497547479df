import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildFacts, Claim, ModIndex, ModInfo, PackageFile } from '../../games/contract/index.ts';
import { hashBytes } from '../../platform/hash.ts';
import { memoised } from '../../platform/memoised.ts';
import type { ClaimRow } from '../../store/claims.ts';
import type { ContentStore } from '../../store/contents.ts';
import type { CompiledSource } from '../build/build-package.ts';
import type { Game } from '../game.ts';
import { packageTree } from '../library/package-tree.ts';
import { slotOf } from './slot.ts';

/** Details that only a build that has just run can give. They are empty when a stored package is indexed again. */
export interface BuildDetails {
  dir: string;
  compiledSources: CompiledSource[];
  entries: [stepId: string, hash: string][];
}

/** A source that has been saved again since the build would give the wrong lines, and is passed over. */
function sourcesIn(dir: string, compiledSources: CompiledSource[]): BuildFacts['sourceOf'] {
  const byOutput = new Map(compiledSources.map((source) => [source.output, source]));
  return (output) => {
    const source = byOutput.get(output);
    if (!source) return null;
    try {
      const bytes = readFileSync(join(dir, source.path));
      return hashBytes(bytes) === source.hash ? { path: source.path, bytes } : null;
    } catch {
      return null;
    }
  };
}

export function indexPackage(
  game: Game,
  built: BuildDetails & { info: ModInfo; files: PackageFile[] },
  contents: ContentStore,
): ModIndex {
  const hashes = new Map(built.entries);
  return game.claims.index(packageTree(built.info.name, built.files, contents), built.info, {
    sourceOf: sourcesIn(built.dir, built.compiledSources),
    hashOf: (archive, entry) => hashes.get(`${archive}\n${entry}`),
  });
}

/** Returns the function that turns one package's claims into what is stored. */
export function claimRows(game: Game): (claim: Claim) => ClaimRow {
  const ignoresCase = memoised((kind: string) => game.claims.kind(kind, '').ignoresCase);
  const slotOfFile = memoised((path: string) => slotOf(game, 'file', path));
  return ({ kind, key, label, value, file, line, effect, fields, rank, entry, within }) => ({
    slot: slotOf(game, kind, key, ignoresCase(kind)),
    kind,
    key,
    label: label ?? null,
    value,
    file,
    line: line ?? null,
    effect: effect ?? 'replaces',
    fields: fields ? JSON.stringify(fields) : null,
    rank: rank ?? 0,
    within: within ? slotOfFile(within) : null,
    entry: entry && entry !== file ? entry : null,
  });
}
