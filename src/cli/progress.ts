import { printable } from './terminal.js';

const QUIET_MS = 1000;
const CLEAR_LINE = '\r\x1b[K';

export interface Progress {
  /** Names the current step. The first call after a `clear` starts the clock. */
  onProgress(step: string): void;
  clear(): void;
}

/** Shows the current step on a terminal, once the work has taken a second. */
export function createProgress(stream: NodeJS.WriteStream = process.stderr): Progress {
  let run: { started: number; timer: NodeJS.Timeout; shown: boolean } | undefined;
  let step = '';

  function show(): void {
    if (!run || performance.now() - run.started < QUIET_MS) return;
    run.shown = true;
    stream.write(CLEAR_LINE + `${printable(step)}…`.slice(0, (stream.columns || 80) - 1));
  }

  function onProgress(next: string): void {
    if (!stream.isTTY || process.env.TERM === 'dumb') return;
    // The timer covers waiting. It cannot fire during synchronous work, where each new step draws instead.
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
