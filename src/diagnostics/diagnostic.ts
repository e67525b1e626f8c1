/** A spot in one of the user's files. Lines and columns count from 1. */
export interface Place {
  /** Relative to the project, with forward slashes. */
  path: string;
  line: number;
  column: number;
  length: number;
  /** The source line, or the part of a very long one that surrounds the spot. */
  excerpt: string;
  /** The column at which `excerpt` begins. */
  excerptColumn: number;
}

/** What is wrong and how to mend it. Every one is written in `messages/` and listed in docs/diagnostics.md. */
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
  /** The file concerned, when there is one. */
  path?: string;
  /** The spot in that file, unless the problem is with all of it. */
  place?: Place;
  related: RelatedPlace[];
}

export function error(code: string, message: string, fix: string): Message {
  return { severity: 'error', code, message, fix };
}

export function warning(code: string, message: string, fix: string): Message {
  return { severity: 'warning', code, message, fix };
}

/** Ties a message to a spot, to a whole file, or to nothing. */
export function diagnose(message: Message, where?: Place | string, related: RelatedPlace[] = []): Diagnostic {
  if (where === undefined) return { ...message, related };
  if (typeof where === 'string') return { ...message, path: where, related };
  return { ...message, path: where.path, place: where, related };
}

export function hasErrors(messages: readonly Message[]): boolean {
  return messages.some(({ severity }) => severity === 'error');
}

/** The text of whatever was thrown, without the stack frames that some libraries put into it. */
export function errorMessage(thrown: unknown): string {
  const text = (thrown as { message?: unknown } | null)?.message ?? thrown;
  return String(text)
    .replace(/\n\s+at .*|\nRequire stack:[^]*/g, '')
    .trim();
}

export interface DenyWarningsOption {
  /** Do the same work, but count the run as failed if there is any warning. */
  denyWarnings?: boolean;
}

/** What a command's `ok` starts from. Whether to carry on is for `hasErrors` to say, so that the work stays the same. */
export function isSuccess(messages: readonly Message[], { denyWarnings }: DenyWarningsOption): boolean {
  return denyWarnings ? messages.length === 0 : !hasErrors(messages);
}
