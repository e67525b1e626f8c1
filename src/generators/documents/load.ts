import { outputsOf, type Config } from '../../config/config.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { findFiles } from '../../input/find-files.js';
import type { Memory } from '../../input/memory.js';
import { isFile } from '../../input/paths.js';
import type { Pattern } from '../../input/patterns.js';
import { createReader } from '../../input/read-text.js';
import type { Graphql } from '../project-modules.js';
import { parseDocuments, type Document } from './parse.js';
import { mayHoldDocuments } from '../../parser/snippets.js';

export interface DocumentLoader {
  /** In the order of their paths, as the GraphQL Code Generator CLI has them. */
  load(patterns: readonly Pattern[]): Promise<Document[]>;
  /** Each file that held a document. Other files that a glob matches, such as aggregators, may still be rewritten. */
  inputs: Set<string>;
}

/** @param schemas files that are known to hold no operation */
export function createDocumentLoader(
  config: Config,
  schemas: readonly string[],
  graphql: Graphql,
  memory: Memory,
  diagnostics: Diagnostic[],
): DocumentLoader {
  const read = createReader(config.root, memory.memo('document texts'), diagnostics);
  const parsed = memory.memo('documents');
  const outputs = outputsOf(config);
  const skipped = new Set(schemas);
  const inputs = new Set<string>();

  async function load(patterns: readonly Pattern[]): Promise<Document[]> {
    const emptyGlobs: Diagnostic[] = [];
    const found = await findFiles(config.root, patterns, outputs, emptyGlobs);
    // Lists often name an extension or a folder that the project does not use yet.
    for (const empty of emptyGlobs) diagnostics.push(found.length > 0 ? { ...empty, severity: 'warning' } : empty);

    const documents: Document[][] = [];
    for (const { path, namedAt } of found.sort((a, b) => (a.path < b.path ? -1 : 1))) {
      if (skipped.has(path) || (isFile(path) && !mayHoldDocuments(path))) continue;
      const file = read({ path, namedAt });
      if (!file) continue;
      const result = await parsed(path, [file.text], () => parseDocuments(file, path, graphql));
      result.diagnostics.forEach((diagnostic) => diagnostics.push(diagnostic));
      if (result.documents.length > 0) inputs.add(path);
      documents.push(result.documents);
    }
    return documents.flat();
  }

  return { load, inputs };
}
