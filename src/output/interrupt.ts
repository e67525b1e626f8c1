const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const cleanups = new Set<() => void>();

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

function onSignal(signal: NodeJS.Signals): void {
  // If the program has a handler of its own, as watch mode does, that handler decides whether the process ends.
  if (process.listenerCount(signal) > 1) return;
  for (const cleanup of cleanups) cleanup();
  stopListening();
  process.kill(process.pid, signal);
}

/**
 * Makes Ctrl-C wait for the running synchronous code, and then run `cleanup` before it ends the process. Returns a
 * function that undoes this.
 */
export function deferInterrupt(cleanup: () => void = () => {}): () => void {
  if (cleanups.size === 0) for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  cleanups.add(cleanup);
  // A signal that has already arrived is delivered in the next turn of the event loop, so listen for one whole turn more.
  return () =>
    void setImmediate(() =>
      setImmediate(() => {
        cleanups.delete(cleanup);
        if (cleanups.size === 0) stopListening();
      }),
    );
}
