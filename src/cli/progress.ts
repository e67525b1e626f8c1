import { printable } from './terminal.js';

const QUIET_MS = 1000;
const CLEAR_LINE = '\r\x1b[K';

/** Runs `work`, and shows its current step on a terminal once it has taken a second. */
export async function withProgress<T>(
  work: (onProgress: (step: string) => void) => Promise<T>,
  stream: NodeJS.WriteStream = process.stderr,
): Promise<T> {
  if (!stream.isTTY || process.env.TERM === 'dumb') return work(() => {});

  const started = performance.now();
  let step = 'Working';
  let shown = false;
  function show(): void {
    if (performance.now() - started < QUIET_MS) return;
    shown = true;
    stream.write(CLEAR_LINE + `${printable(step)}…`.slice(0, (stream.columns || 80) - 1));
  }

  // The timer covers waiting. It cannot fire during synchronous work, where each new step draws instead.
  const timer = setInterval(show, 250);
  try {
    return await work((next) => {
      step = next;
      show();
    });
  } finally {
    clearInterval(timer);
    if (shown) stream.write(CLEAR_LINE);
  }
}
