/** A position in one of the user's files. Lines and columns start at 1. */
export interface Place {
  /** Relative to the project, with forward slashes. */
  path: string;
  line: number;
  column: number;
  length: number;
  /** The source line. A very long line is cut down to the text around the position. */
  excerpt: string;
  /** The column at which `excerpt` begins. */
  excerptColumn: number;
}

/** Describes a problem and its fix. All messages are defined in `messages/` and listed in docs/reference/diagnostics.md. */
export interface Message {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  fix: string;
}

export interface RelatedPlace {
  label: string;
  place: Place;
}

export interface Diagnostic extends Message {
  /** The file that has the problem, if any. */
  path?: string;
  /** The position in that file. Undefined if the problem concerns the whole file. */
  place?: Place;
  related: RelatedPlace[];
}

export function error(code: string, message: string, fix: string): Message {
  return { severity: 'error', code, message, fix };
}

export function warning(code: string, message: string, fix: string): Message {
  return { severity: 'warning', code, message, fix };
}

/** Creates a diagnostic from a message. `where` is a position, a file path, or undefined if no file is involved. */
export function diagnose(message: Message, where?: Place | string, related: RelatedPlace[] = []): Diagnostic {
  if (where === undefined) return { ...message, related };
  if (typeof where === 'string') return { ...message, path: where, related };
  return { ...message, path: where.path, place: where, related };
}

export function hasErrors(messages: readonly Message[]): boolean {
  return messages.some(({ severity }) => severity === 'error');
}

/** Returns the message of any thrown value, without the stack frames that some libraries include in it. */
export function errorMessage(thrown: unknown): string {
  const text = (thrown as { message?: unknown } | null)?.message ?? thrown;
  return String(text)
    .replace(/\n\s+at .*|\nRequire stack:[^]*/g, '')
    .trim();
}

export interface DenyWarningsOption {
  /** Report the run as failed if there is any warning. The command still does the same work. */
  denyWarnings?: boolean;
}

/** Computes a command's `ok` flag. To decide whether to stop early, use `hasErrors`: warnings never stop a command. */
export function isSuccess(messages: readonly Message[], { denyWarnings }: DenyWarningsOption): boolean {
  return denyWarnings ? messages.length === 0 : !hasErrors(messages);
}
