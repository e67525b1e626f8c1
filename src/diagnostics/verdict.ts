import { hasErrors, type Message } from './diagnostic.js';

export interface VerdictOptions {
  /** Do the same work, but count the run as failed if there is any warning. */
  denyWarnings?: boolean;
}

/** What a command's `ok` starts from. Whether to carry on is for `hasErrors` to say, so that the work stays the same. */
export function passes(messages: readonly Message[], { denyWarnings }: VerdictOptions): boolean {
  return denyWarnings ? messages.length === 0 : !hasErrors(messages);
}
