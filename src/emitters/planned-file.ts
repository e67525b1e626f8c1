import type { Message } from '../diagnostics/diagnostic.js';
import type { Content } from './chunks.js';

export const GENERATED_NOTICE = 'AUTO-GENERATED - DO NOT EDIT';
export const TYPESCRIPT_HEADER = `// ${GENERATED_NOTICE}\n/* eslint-disable */`;

/** How many leading characters to search for the header. A formatter or licence tool may add lines above it. */
export const HEADER_SEARCH_LENGTH = 1000;

export function hasGeneratedHeader(text: string): boolean {
  return new RegExp(`^(#|//) ${GENERATED_NOTICE}`, 'm').test(text.slice(0, HEADER_SEARCH_LENGTH));
}

/** A file that a command intends to write or remove. It has not been compared with the disk yet. */
export interface PlannedFile<Text extends Content = string> {
  /** An absolute path. */
  path: string;
  /** `null` removes the file. */
  text: Text | null;
  /** For a user-edited file: its text when the change was planned, or `null` if it did not exist. */
  basedOn?: string | null;
  /** True if `text` is an edit of `basedOn`. The file then keeps its encoding and line endings. */
  isEdit?: boolean;
  /** The file that this one replaces, and its text when the move was planned. Its bytes and permissions are kept. */
  movedFrom?: { path: string; basedOn: string };
  /** If true, watch mode removes the file once a build no longer generates it. */
  removeWhenObsolete?: boolean;
  /** The `prettier` setting of the `generates` output that the file belongs to. */
  prettier?: boolean;
  /** How messages refer to the file, such as "the supergraph". */
  description: string;
  /** Called before replacing a file that lacks the generated header. Returns an error if that needs `--force`. */
  checkOverwrite?: (existing: string, shownPath: string) => Message | undefined;
}
