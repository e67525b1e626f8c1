import { printable } from './terminal.js';

const DELAY_MS = 1000;
const CLEAR_LINE = '\r\x1b[K';

interface Progress {
  /** Sets the name of the current step. The first call, or the first after `clear`, starts the one-second delay. */
  onProgress(step: string): void;
  clear(): void;
}

/** Creates a progress line that shows the current step. It appears only on a terminal, and only after a second. */
export function createProgress(stream: NodeJS.WriteStream = process.stderr): Progress {
  let run: { started: number; timer: NodeJS.Timeout; shown: boolean } | undefined;
  let step = '';

  function show(): void {
    if (!run || performance.now() - run.started < DELAY_MS) return;
    run.shown = true;
    stream.write(CLEAR_LINE + `${printable(step)}…`.slice(0, (stream.columns || 80) - 1));
  }

  function onProgress(next: string): void {
    if (!stream.isTTY || process.env.TERM === 'dumb') return;
    // The timer redraws during async work. It cannot fire during synchronous work, so each new step also draws.
    run ??= { started: performance.now(), timer: setInterval(show, 250), shown: false };
    step = next;
    show();
  }

  function clear(): void {
    clearInterval(run?.timer);
    if (run?.shown) stream.write(CLEAR_LINE);
    run = undefined;
  }

  return { onProgress, clear };
}

export async function withProgress<T>(
  work: (onProgress: Progress['onProgress']) => Promise<T>,
  stream?: NodeJS.WriteStream,
): Promise<T> {
  const { onProgress, clear } = createProgress(stream);
  onProgress('Working');
  try {
    return await work(onProgress);
  } finally {
    clear();
  }
}
