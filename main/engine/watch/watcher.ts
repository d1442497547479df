import { toErrorData } from '../../../shared/errors.ts';
import { readSetup } from '../../store/games.ts';
import { sourceFilter } from '../build/ignore.ts';
import { linkedMods, needsBuild, outputFolders, rebuild } from '../build/linked.ts';
import type { Context } from '../context.ts';
import { deployBuilt } from '../deploy/deploy.ts';
import { exclusively } from '../exclusive.ts';
import { type Game, refOf } from '../game.ts';
import { knownGames } from '../known-games.ts';
import { FolderWatch } from './folder-watch.ts';

const POLL_MS = 500;

export interface WatchOptions {
  /** The one game to watch. Without it, every game is watched. */
  game?: string;
  /** Whether to deploy after a build. Without it, each game's "deploy on save" setting decides. */
  deploy?: boolean;
}

/** Keeps a watch on every linked folder, as links come and go here or in another process. */
export class Watcher {
  private readonly context: Context;
  private readonly options: WatchOptions;
  private readonly watches = new Map<string, FolderWatch>();
  private readonly unsubscribe: () => void;
  private readonly poll: NodeJS.Timeout;
  private revision: number;

  constructor(context: Context, options: WatchOptions) {
    this.context = context;
    this.options = options;
    this.revision = context.db.outsideRevision();
    this.unsubscribe = context.subscribe((event) => {
      if (event.type !== 'changed') return;
      // Our workers' commits also change the revision. They have just been announced, so do not announce them again.
      if (event.game) this.revision = context.db.outsideRevision();
      this.updateWatches();
    });
    this.poll = setInterval(() => this.checkForChanges(), POLL_MS);
    this.updateWatches();
  }

  async ready(): Promise<void> {
    await Promise.all([...this.watches.values()].map((watch) => watch.ready));
  }

  async close(): Promise<void> {
    this.unsubscribe();
    clearInterval(this.poll);
    await Promise.all([...this.watches.values()].map((watch) => watch.close()));
  }

  private checkForChanges(): void {
    for (const watch of this.watches.values()) void watch.revive();
    const revision = this.context.db.outsideRevision();
    if (revision === this.revision) return;
    this.revision = revision;
    this.context.emit({ type: 'changed', game: null });
  }

  private updateWatches(): void {
    const { context, options } = this;
    const gone = new Set(this.watches.keys());
    for (const { id } of knownGames(context.home).games) {
      if ((options.game ?? id) !== id || !readSetup(context.db, id)) continue;
      const { game } = context.added(id);
      const ours = outputFolders(context, game);
      for (const { row, source } of linkedMods(context, game)) {
        const key = JSON.stringify([row, source, ours, refOf(game), game.build.version]);
        if (!gone.delete(key)) this.watches.set(key, this.watch(game, row, source, ours));
      }
    }
    for (const key of gone) {
      void this.watches.get(key)?.close();
      this.watches.delete(key);
    }
  }

  private watch(game: Game, row: number, dir: string, ours: string[]): FolderWatch {
    const { context } = this;
    const current = () => linkedMods(context, game).find((mod) => mod.row === row);
    let undeployed = false;

    const onQuiet = async (superseded: () => boolean): Promise<void> => {
      const seen = current();
      if (!seen) return;
      const stale = await needsBuild(context, game, seen);
      if (!stale && !undeployed) return;
      await exclusively(context, game, `Building ${seen.info.name}`, async (progress) => {
        const mod = current();
        if (!mod) return;
        if (stale) {
          const build = await rebuild(context, game, mod, 'save', progress);
          context.emit({ type: 'built', game: game.id, build });
          undeployed = build.status === 'ok';
        }
        // If another save has come in, its build will deploy both changes.
        if (!undeployed || superseded()) return;
        undeployed = false;
        if (mod.enabled && (this.options.deploy ?? context.added(game.id).setup.deployOnSave)) {
          context.emit({ type: 'deployed', game: game.id, result: await deployBuilt(context, game, progress) });
        }
      });
    };

    const onError = (failure: unknown): void => {
      const error = toErrorData(failure);
      if (error.code !== 'cancelled') context.emit({ type: 'failed', game: game.id, error });
    };
    return new FolderWatch(dir, { ignores: sourceFilter(game.build, dir, ours), onQuiet, onError });
  }
}
