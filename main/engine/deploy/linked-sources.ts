import { readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { BUILT_IN } from '../../games/registry.ts';
import { isFolder, namesIn, statIfThere } from '../../platform/files.ts';
import { isInside, pathKey } from '../../platform/paths.ts';
import type { Database } from '../../store/database.ts';
import { readLinkedFolders } from '../../store/mods.ts';
import { sourceFilter } from '../build/ignore.ts';
import { bareGame, type Game, modsDirsOf } from '../game.ts';
import { dirOf, foldersOf, ROOTS } from './deploy-root.ts';

function realOrNull(path: string): string | null {
  try {
    return realpathSync.native(path);
  } catch {
    return null;
  }
}

/** A folder that cannot be listed is not part of a build either. */
function entriesIn(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Knows the real paths of every game's linked sources, so that a deploy never writes into one, even through a link. */
export class LinkedSources {
  /** The mods whose source lies where the game reads it: each one's folder in the game, by mod id. */
  readonly inPlace = new Map<string, string>();
  private readonly places: { prefix: string; source: string }[] = [];
  /** Folders that count as sources without being linked (see working-folders.ts). */
  readonly unlinked = new Set<string>();
  private readonly lost: Set<string | null>;
  private readonly realFolders = new Map<string, string>();

  constructor(db: Database, game: Game) {
    const folders = foldersOf(game);
    const roots = ROOTS.flatMap((root) => realOrNull(dirOf(folders, root)) ?? []);
    const linked = readLinkedFolders(db);
    for (const { game: id, source } of linked)
      this.add(source, sourceFilter(BUILT_IN.has(id) ? bareGame(id).build : {}, source, roots), roots);

    this.lost = new Set(linked.flatMap((it) => (it.game === game.id && !isFolder(it.source) ? it.id : [])));

    const own = new Map(linked.flatMap((it) => (it.game === game.id ? [[realOrNull(it.source) ?? '', it.id]] : [])));
    for (const modsDir of own.size > 0 ? modsDirsOf(game) : []) {
      for (const folder of namesIn(modsDir).map((name) => join(modsDir, name))) {
        const mod = own.get(realOrNull(folder) ?? folder);
        if (mod && (game.deploy.installed?.().some(({ path }) => isInside(path, folder)) ?? true))
          this.inPlace.set(mod, folder);
      }
    }
  }

  /** The source that a file or folder in the game is part of. */
  sourceContaining(path: string): string | undefined {
    const folder = this.realFolder(dirname(path));
    if (this.places.length === 0) return undefined;
    const key = pathKey(join(folder, basename(path), sep));
    return this.places.find(({ prefix }) => key.startsWith(prefix))?.source;
  }

  /** True for a linked mod whose source is not at its place. */
  isLost(mod: string | null): boolean {
    return this.lost.has(mod);
  }

  protect(folder: string): void {
    this.unlinked.add(folder);
    this.places.push({ prefix: pathKey(join(this.realFolder(folder), sep)), source: folder });
  }

  /** Adds a source and everything that it links to. A game folder inside a source does not count as part of it. */
  private add(source: string, skips: (path: string) => boolean, roots: string[]): void {
    const seen = new Set<string>();
    const visit = (path: string, inSource: string, isTop: boolean): void => {
      const real = isTop ? realOrNull(path) : path;
      if (!real || seen.has(real) || roots.includes(real)) return;
      seen.add(real);
      const holdsGame = roots.some((root) => isInside(real, root));
      if (isTop && !holdsGame) this.places.push({ prefix: pathKey(join(real, sep)), source });
      for (const entry of isFolder(real) ? entriesIn(real) : []) {
        if (entry.isFile() || skips(inSource + entry.name)) continue;
        visit(join(real, entry.name), `${inSource}${entry.name}/`, entry.isSymbolicLink());
      }
    };
    visit(source, '', true);
  }

  /**
   * Resolves links, even for a folder that does not exist yet. It throws for a dangling link, which may be an absent
   * drive.
   */
  private realFolder(folder: string): string {
    let real = this.realFolders.get(folder) ?? realOrNull(folder);
    if (!real && statIfThere(folder)?.isSymbolicLink())
      throw new UserError('this link leads to a place that is not there; connect its drive, or delete the link', {
        file: folder,
      });
    real ??= folder === dirname(folder) ? folder : join(this.realFolder(dirname(folder)), basename(folder));
    this.realFolders.set(folder, real);
    return real;
  }
}
