import { handWrittenTypeDefs } from '../diagnostics/messages/output.js';
import { GENERATED, type PlannedFile } from './planned-file.js';

/** The merged schema as a module, for a server that is bundled and has no file to read. */
export function typeDefsFile(path: string, supergraph: string): PlannedFile {
  const sdl = supergraph.slice(`# ${GENERATED}\n`.length).replace(/[\\`]|\$(?=\{)/g, '\\$&');
  return {
    path,
    text: `// ${GENERATED}\n/* eslint-disable */\n\nexport const typeDefs: string = \`${sdl}\`;\n`,
    role: "the schema's text",
    guard: (existing, shown) => (existing.trim() ? handWrittenTypeDefs(shown) : undefined),
  };
}
