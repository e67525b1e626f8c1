export type Colour = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';
export type Paint = (colour: Colour, text: string) => string;

const ANSI_CODES: Record<Colour, number> = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export function createPainter(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const useColour = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY && TERM !== 'dumb';
  return useColour && !NO_COLOR ? (colour, text) => `\x1b[${ANSI_CODES[colour]}m${text}\x1b[0m` : (_, text) => text;
}

// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/**
 * Sanitizes user text to one line with no terminal escape codes and no CI workflow commands, such as `::error`. Each
 * unsafe character is replaced by exactly one character, so columns stay aligned.
 */
export function printable(text: string): string {
  return text
    .replace(UNPRINTABLE, '\ufffd')
    .replace(/^(\s*):(?=:)/, '$1\ufffd')
    .replaceAll('##[', '#\ufffd[');
}

export function statusIcon(ok: boolean, paint: Paint): string {
  return ok ? paint('green', '✓') : paint('red', '✗');
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}
