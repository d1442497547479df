import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildFacts, Claim, ModIndex, ModInfo, PackageFile } from '../../games/contract/index.ts';
import { hashBytes } from '../../platform/hash.ts';
import { memoised } from '../../platform/memoised.ts';
import type { ClaimRow } from '../../store/claims.ts';
import type { Contents } from '../../store/contents.ts';
import type { Origin } from '../build/build-package.ts';
import type { Game } from '../game.ts';
import { packageTree } from '../library/package-tree.ts';
import { slotOf } from './slot.ts';

/** What the build that has just ended knows. A package read later has none of it. */
export interface BuildTrail {
  dir: string;
  origins: Origin[];
  entries: [stepId: string, hash: string][];
}

/** A source that has been saved again since the build would give the wrong lines, and is passed over. */
function sourcesIn(dir: string, origins: Origin[]): BuildFacts['sourceOf'] {
  const byOutput = new Map(origins.map((origin) => [origin.output, origin]));
  return (output) => {
    const origin = byOutput.get(output);
    if (!origin) return null;
    try {
      const bytes = readFileSync(join(dir, origin.path));
      return hashBytes(bytes) === origin.hash ? { path: origin.path, bytes } : null;
    } catch {
      return null;
    }
  };
}

export function indexPackage(
  game: Game,
  built: BuildTrail & { info: ModInfo; files: PackageFile[] },
  contents: Contents,
): ModIndex {
  const hashes = new Map(built.entries);
  return game.claims.index(packageTree(built.info.name, built.files, contents), built.info, {
    sourceOf: sourcesIn(built.dir, built.origins),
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
