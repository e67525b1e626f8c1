import type { DefinitionNode } from 'graphql';
import { diagnose, type Diagnostic, type Place } from '../../../diagnostics/diagnostic.js';
import { importedDocumentMissing } from '../../../diagnostics/messages/documents.js';
import { importedPath } from '../../../input/import-lines.js';
import { isFile } from '../../../input/paths.js';
import type { Import } from './import-lines.js';
import type { DocumentFile } from './parse.js';
import { spreadsIn } from './spreads.js';

const definitionsOf = ({ documents }: DocumentFile): DefinitionNode[] =>
  documents.flatMap(({ node }) => node.definitions);

const fragmentsOf = (file: DocumentFile): string[] =>
  definitionsOf(file).flatMap((node) => (node.kind === 'FragmentDefinition' ? node.name.value : []));

/**
 * Adds to `files` each imported file that has a fragment which they lack. The GraphQL Code Generator CLI takes
 * `# import` in a document for a comment, so adding any other file would change what plugins write.
 */
export async function followImports(
  files: Map<string, DocumentFile>,
  loadFile: (path: string, namedAt: Place) => Promise<DocumentFile | undefined>,
  diagnostics: Diagnostic[],
): Promise<void> {
  if (![...files.values()].some(({ imports }) => imports.length > 0)) return;
  const defined = new Set([...files.values()].flatMap(fragmentsOf));
  const lacking = (file: DocumentFile): string[] =>
    definitionsOf(file)
      .flatMap((definition) => spreadsIn(definition))
      .map(({ node }) => node.name.value)
      .filter((name) => !defined.has(name));

  // A loop over a map also visits what is added on the way.
  const reached = new Map(files);
  const lost: { file: DocumentFile; line: Import }[] = [];
  const isComplete = [...files.values()].every((file) => lacking(file).length === 0);
  for (const [importer, file] of reached) {
    for (const line of file.imports) {
      const path = importedPath(importer, line.from);
      if (!isFile(path)) lost.push({ file, line });
      else if (!isComplete && !reached.has(path)) {
        const imported = await loadFile(path, line.place);
        if (imported) reached.set(path, imported);
      }
    }
  }

  // Backwards, so that the nearest file with a name keeps it.
  const homes = new Map([...reached].reverse().flatMap((entry) => fragmentsOf(entry[1]).map((name) => [name, entry])));
  for (const file of files.values()) {
    for (const name of lacking(file)) {
      const found = homes.get(name);
      if (!found) continue;
      files.set(...found);
      fragmentsOf(found[1]).forEach((fragment) => defined.add(fragment));
    }
  }

  for (const { file, line } of lost) {
    const isNeeded = lacking(file).length > 0;
    // Any other path may be an alias that only the user's bundler knows.
    if (isNeeded || line.from.startsWith('.')) {
      diagnostics.push(diagnose(importedDocumentMissing(line.from, isNeeded), line.place));
    }
  }
}
