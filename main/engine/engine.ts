import type { Api, EngineEvent } from '../../shared/api.ts';
import { createApi } from './api.ts';
import { Context } from './context.ts';
import { syncExternal } from './library/external.ts';
import { logFailure } from './log.ts';
import type { Watcher, WatchOptions } from './watch/watcher.ts';

/** Calls that read a game's mods and do not go through `refreshIndex`, which syncs by itself. */
const READS_THE_LIST =
  /^(profiles|history|bisect|patch)\.|^mods\.(sort|link|files|folder|cards)$|^conflicts\.(open|prefer|reset)$|^install\.open$/;

export interface Engine {
  home: string;
  api: Api;
  /** What happened at start-up that the user must hear of. */
  notices: string[];
  /** Returns the way to unsubscribe. */
  subscribe(listener: (event: EngineEvent) => void): () => void;
  /** From now on, saves in linked folders build, and other processes' changes are announced. */
  startWatching(options?: WatchOptions): Promise<void>;
  /** Cancels what is running; a deploy in progress is undone. */
  close(): Promise<void>;
}

/** Subscribed mods count before any call about a game, so that no answer depends on which call came first. */
function withWorkshopSynced(api: Api, context: Context): Api {
  const calls = Object.entries(api).map(([name, call]) => [
    name,
    READS_THE_LIST.test(name)
      ? async (input: { game: string }) => {
          await syncExternal(context, context.added(input.game).game);
          return call(input as never);
        }
      : call,
  ]);
  return Object.fromEntries(calls);
}

function logged(api: Api, home: string): Api {
  const calls = Object.entries(api).map(([name, call]) => [
    name,
    async (input: never) => {
      try {
        return await call(input);
      } catch (error) {
        logFailure(home, name, error);
        throw error;
      }
    },
  ]);
  return Object.fromEntries(calls);
}

export function openEngine(home: string): Engine {
  const context = new Context(home);
  let watcher: Promise<Watcher> | undefined;
  let closing: Promise<void> | undefined;
  return {
    home,
    api: logged(withWorkshopSynced(createApi(context), context), home),
    notices: context.notices,
    subscribe: (listener) => context.subscribe(listener),
    async startWatching(options = {}) {
      watcher ??= import('./watch/watcher.ts').then(({ Watcher }) => new Watcher(context, options));
      await (await watcher).ready();
    },
    close() {
      closing ??= (async () => {
        await (await watcher?.catch(() => undefined))?.close();
        await context.close();
      })();
      return closing;
    },
  };
}
