/** Aborts on Ctrl+C and the like, or when the process that forked us lets go. Windows has no gentle signal for that. */
export function stopRequested() {
  const stopper = new AbortController();
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, () => stopper.abort());
  return stopper.signal;
}

export const whenAborted = (signal) =>
  signal.aborted ? Promise.resolve() : new Promise((resolve) => signal.addEventListener('abort', resolve));
