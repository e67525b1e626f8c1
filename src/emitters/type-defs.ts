import { handWrittenTypeDefs } from '../diagnostics/messages/output.js';
import type { Memo } from '../utils/build-cache.js';
import { toBuffers, type Buffers } from './chunks.js';
import { GENERATED, type PlannedFile } from './planned-file.js';

const inTemplate = (chunk: Buffer): Buffer => Buffer.from(chunk.toString().replace(/[\\`]|\$(?=\{)/g, '\\$&'));

/**
 * The merged schema as a module, for a server that is bundled and has no file to read.
 * @param supergraph its first chunk is the header, and each other a whole definition
 */
export function typeDefsFile(path: string, supergraph: Buffers, memo: Memo): PlannedFile<Buffers> {
  const definitions = supergraph.slice(1).map((chunk) => memo(chunk, [], () => inTemplate(chunk)));
  return {
    path,
    text: toBuffers([
      `// ${GENERATED}\n/* eslint-disable */\n\nexport const typeDefs: string = \``,
      ...definitions,
      '`;\n',
    ]),
    description: "the schema's text",
    checkOverwrite: (existing, shown) => (existing.trim() ? handWrittenTypeDefs(shown) : undefined),
  };
}
