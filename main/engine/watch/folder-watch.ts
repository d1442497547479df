import { relative } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { isFolder } from '../../platform/files.ts';

/** Chokidar drops repeated changes within 50 ms. Waiting longer ensures that the build reads the files after them. */
const QUIET_MS = 70;
/** Build after this long even if the folder is not quiet, in case a tool never stops writing. */
const LONGEST_WAIT_MS = 2000;

interface Options {
  ignores(path: string): boolean;
  /** Never runs twice at once. `superseded` says that another save has come in meanwhile. */
  onQuiet(superseded: () => boolean): Promise<void>;
  onError(error: unknown): void;
}

/** Turns the file events of one folder into "it has changed, and is quiet again". */
export class FolderWatch {
  /** Resolves once changes are being seen. */
  ready: Promise<void>;
  private readonly dir: string;
  private readonly options: Options;
  private watcher: FSWatcher | null = null;
  private timer: NodeJS.Timeout | undefined;
  private dirtySince: number | null = null;
  private running = false;
  private closed = false;

  constructor(dir: string, options: Options) {
    this.dir = dir;
    this.options = options;
    this.ready = this.start();
  }

  /** Starts watching again if the folder was deleted and made anew, as by a checkout. Call this now and then. */
  async revive(): Promise<void> {
    if (this.closed) return;
    if (!isFolder(this.dir)) await this.stop();
    else if (!this.watcher) this.ready = this.start();
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.stop();
  }

  private async start(): Promise<void> {
    if (isFolder(this.dir)) {
      const watcher = watch(this.dir, {
        ignoreInitial: true,
        atomic: false,
        ignored: (file) => {
          const path = relative(this.dir, file).replaceAll('\\', '/');
          return path !== '' && !path.startsWith('../') && this.options.ignores(path);
        },
      });
      this.watcher = watcher;
      watcher.on('error', this.options.onError).on('all', (event, file) => {
        if (event === 'unlinkDir' && relative(this.dir, file) === '') void this.stop();
        this.touch();
      });
      await new Promise<void>((resolve) => watcher.once('ready', resolve));
    }
    // Count the start as a change, as files may have been saved while nothing was watching.
    this.touch();
  }

  private async stop(): Promise<void> {
    const { watcher } = this;
    this.watcher = null;
    watcher?.emit('ready');
    await watcher?.close();
  }

  private touch(): void {
    if (this.closed) return;
    this.dirtySince ??= Date.now();
    clearTimeout(this.timer);
    const overdue = Date.now() - this.dirtySince > LONGEST_WAIT_MS;
    if (overdue) void this.runHandler();
    // The timer is set even when overdue, as a change that chokidar has just dropped must still be built.
    this.timer = setTimeout(() => {
      this.dirtySince ??= Date.now();
      void this.runHandler();
    }, QUIET_MS);
  }

  private async runHandler(): Promise<void> {
    if (this.running || this.closed) return;
    this.running = true;
    this.dirtySince = null;
    await this.options.onQuiet(() => this.dirtySince !== null).catch(this.options.onError);
    this.running = false;
    if (this.dirtySince !== null) this.touch();
  }
}
