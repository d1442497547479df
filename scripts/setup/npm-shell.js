const shell = process.ppid;

/** npm passes a signal only to its shell, which dies of it and would leave the app running unseen. */
export function endWithNpm() {
  if (!process.env.npm_lifecycle_event) return;
  setInterval(() => process.ppid !== shell && process.kill(process.pid), 1000).unref();
}
