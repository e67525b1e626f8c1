import type { GraphQLTagPluckOptions } from '@graphql-tools/graphql-tag-pluck';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';

/** GraphQL text from a file: either the whole file or one tagged template. */
export interface Snippet {
  text: string;
  /** Converts an offset in `text` to an offset in the file. */
  toFileOffset(offset: number): number;
  /** True for a template that the GraphQL Code Generator CLI does not find, such as one under a cast. */
  isMissedByCli?: boolean;
}

export interface Plucked {
  snippets: Snippet[];
  /** Text that looks like GraphQL, but that the GraphQL Code Generator CLI does not treat as a document. */
  skipped: (Snippet & { warning: Diagnostic })[];
}

export type PluckConfig = GraphQLTagPluckOptions;

/** The raw text of a template literal before, between or after its `${…}` expressions. */
export interface Quasi {
  raw: string;
  start: number;
}
