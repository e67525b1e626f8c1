import type { DefinitionNode } from 'graphql';
import { diagnose, type Diagnostic, type Place } from '../../../diagnostics/diagnostic.js';
import { importedDocumentMissing } from '../../../diagnostics/messages/documents.js';
import { resolveImportLine } from '../../../input/import-lines.js';
import { isFile } from '../../../input/paths.js';
import type { DocumentFile, DocumentImport } from './parse.js';
import { spreadsIn } from './spreads.js';

const definitionsOf = ({ documents }: DocumentFile): DefinitionNode[] =>
  documents.flatMap(({ node }) => node.definitions);

const fragmentsOf = (file: DocumentFile): string[] =>
  definitionsOf(file).flatMap((node) => (node.kind === 'FragmentDefinition' ? node.name.value : []));

/**
 * Follows `# import` lines, and adds to `files` only the files that define a missing fragment. The GraphQL Code
 * Generator CLI treats these lines as comments, so adding any other file would change the plugins' output.
 */
export async function followImports(
  files: Map<string, DocumentFile>,
  loadFile: (path: string, namedAt: Place) => Promise<DocumentFile | undefined>,
  diagnostics: Diagnostic[],
): Promise<void> {
  if (![...files.values()].some(({ imports }) => imports.length > 0)) return;
  const defined = new Set([...files.values()].flatMap(fragmentsOf));
  const missingFragments = (file: DocumentFile): string[] =>
    definitionsOf(file)
      .flatMap((definition) => spreadsIn(definition))
      .map(({ node }) => node.name.value)
      .filter((name) => !defined.has(name));

  // The loop below also visits the files that it adds to `reached`.
  const reached = new Map(files);
  const unresolved: { file: DocumentFile; line: DocumentImport }[] = [];
  const isComplete = [...files.values()].every((file) => missingFragments(file).length === 0);
  for (const [importer, file] of reached) {
    for (const line of file.imports) {
      const path = resolveImportLine(importer, line.from);
      if (!isFile(path)) unresolved.push({ file, line });
      else if (!isComplete && !reached.has(path)) {
        const imported = await loadFile(path, line.place);
        if (imported) reached.set(path, imported);
      }
    }
  }

  // Reversed, so that the nearest file wins if several define the same fragment.
  const definingFiles = new Map(
    [...reached].reverse().flatMap((entry) => fragmentsOf(entry[1]).map((name) => [name, entry])),
  );
  for (const file of files.values()) {
    for (const name of missingFragments(file)) {
      const found = definingFiles.get(name);
      if (!found) continue;
      files.set(...found);
      fragmentsOf(found[1]).forEach((fragment) => defined.add(fragment));
    }
  }

  for (const { file, line } of unresolved) {
    const isNeeded = missingFragments(file).length > 0;
    // A non-relative path may be a bundler alias, so report it only if a fragment is missing.
    if (isNeeded || line.from.startsWith('.')) {
      diagnostics.push(diagnose(importedDocumentMissing(line.from, isNeeded), line.place));
    }
  }
}
