import type { GraphQLTagPluckOptions } from '@graphql-tools/graphql-tag-pluck';
import type { Diagnostic } from '../diagnostics/diagnostic.js';

/** GraphQL text from a file: all of it, or one tagged template. */
export interface Snippet {
  text: string;
  /** Where an offset in `text` is in the file. */
  toFile(offset: number): number;
}

export interface Plucked {
  snippets: Snippet[];
  /** What looks like GraphQL, but the GraphQL Code Generator CLI takes for no document. */
  skipped: (Snippet & { warning: Diagnostic })[];
}

export type PluckConfig = GraphQLTagPluckOptions;
