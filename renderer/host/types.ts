import type { EngineEvent, Reply } from '../../shared/api.ts';
import type { HostCallName } from '../../shared/bridge.ts';
import type { ErrorData } from '../../shared/errors.ts';

/** `refused`: the host is there, but this page does not have its token. */
export type Connection = 'open' | 'lost' | 'refused';

export interface Dropped {
  paths: string[];
  /** Items that could not be received. */
  failures?: ErrorData[];
  /** Call when the paths are no longer needed. */
  release(): Promise<void>;
}

export interface Transfer {
  signal: AbortSignal;
  onProgress(step: string, progress: number): void;
}

export interface Host {
  hasNativeDialogs: boolean;
  send(name: HostCallName, input: unknown): Promise<Reply<unknown>>;
  listen(onEvent: (event: EngineEvent) => void, onConnection: (state: Connection) => void): void;
  /** Must be called during the drop event, after which the browser empties `data`. */
  receiveDrop(data: DataTransfer, transfer: Transfer): Promise<Dropped>;
}
