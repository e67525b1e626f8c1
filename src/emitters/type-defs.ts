import { handWrittenTypeDefs } from '../diagnostics/messages/output.js';
import type { Memo } from '../utils/build-cache.js';
import { toBuffers, type Buffers } from './chunks.js';
import { TYPESCRIPT_HEADER, type PlannedFile } from './planned-file.js';

const escapeForTemplate = (chunk: Buffer): Buffer => Buffer.from(chunk.toString().replace(/[\\`]|\$(?=\{)/g, '\\$&'));

/**
 * Plans a TypeScript file that exports the SDL as `typeDefs`, for bundled servers that cannot read a schema file.
 * @param supergraph the header chunk, followed by one chunk for each definition
 */
export function planTypeDefs(path: string, supergraph: Buffers, memo: Memo): PlannedFile<Buffers> {
  const definitions = supergraph.slice(1).map((chunk) => memo(chunk, [], () => escapeForTemplate(chunk)));
  return {
    path,
    text: toBuffers([`${TYPESCRIPT_HEADER}\n\nexport const typeDefs: string = \``, ...definitions, '`;\n']),
    description: "the schema's text",
    checkOverwrite: (existing, shownPath) => (existing.trim() ? handWrittenTypeDefs(shownPath) : undefined),
  };
}
