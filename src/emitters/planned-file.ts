import type { Message } from '../diagnostics/diagnostic.js';
import type { Content } from './chunks.js';

export const GENERATED = 'AUTO-GENERATED - DO NOT EDIT';

/** Near the top is enough: a formatter or a licence tool may have put a line above it. */
export const HEADER_WITHIN = 1000;

export function hasHeader(text: string): boolean {
  return new RegExp(`^(#|//) ${GENERATED}`, 'm').test(text.slice(0, HEADER_WITHIN));
}

/** A file as it should be, before anything has looked at the disk. */
export interface PlannedFile<Text extends Content = string> {
  /** Absolute. */
  path: string;
  /** `null` removes the file. */
  text: Text | null;
  /** For a file that the user edits: the text that this plan was made from, or `null` if there was no file. */
  basedOn?: string | null;
  /** In watch mode, it is removed once it is no longer made. */
  removeWhenObsolete?: boolean;
  /** What it is, for messages: "the supergraph". */
  description: string;
  /** Says why a different text that is there now, without our header, must not be replaced without `--force`. */
  checkOverwrite?: (existing: string, shownPath: string) => Message | undefined;
}
