import type { Config } from '../../config/config.js';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { placeAt, type TextFile } from '../../diagnostics/place.js';
import { resolve } from '../../input/portable-path.js';
import { findSchemaSnippets } from '../embedded/snippets.js';
import type { Snippet } from '../embedded/types.js';
import { parseFile, type SchemaFile } from '../parse-file.js';
import { remapOffsets } from './remap-offsets.js';

function parseGqlTemplate({ text, toFileOffset }: Snippet, source: TextFile): SchemaFile {
  const { chunks, definitions, diagnostics } = parseFile({ path: source.path, text });
  for (const { chunk, offset } of chunks) remapOffsets(chunk, (start) => toFileOffset(offset + start));

  function inFile(diagnostic: Diagnostic): Diagnostic {
    const { line, column, length } = diagnostic.place!;
    const offset = text.split('\n', line - 1).reduce((sum, before) => sum + before.length + 1, column - 1);
    return diagnose(diagnostic, placeAt(source, toFileOffset(offset), length));
  }
  return {
    source,
    chunks: chunks.map(({ chunk }) => ({ chunk, offset: 0 })),
    definitions,
    diagnostics: diagnostics.filter(({ code }) => code !== 'operation-in-schema').map(inFile),
  };
}

/**
 * Parses each `gql` template in a code file as a separate schema file. Skips templates with only operations. Returns
 * undefined if the file has no templates.
 */
export async function parseGqlTemplates(
  source: TextFile,
  { root, pluckConfig }: Config,
): Promise<SchemaFile[] | undefined> {
  const snippets = await findSchemaSnippets(source, pluckConfig, resolve(root, source.path));
  if (!Array.isArray(snippets)) return [{ source, chunks: [], definitions: [], diagnostics: [snippets] }];
  if (snippets.length === 0) return undefined;
  return snippets
    .map((snippet) => parseGqlTemplate(snippet, source))
    .filter(({ definitions, diagnostics }) => definitions.length + diagnostics.length > 0);
}
