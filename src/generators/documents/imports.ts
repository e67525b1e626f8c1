import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { DefinitionNode, SelectionSetNode } from 'graphql';
import { diagnose, type Diagnostic, type Place } from '../../diagnostics/diagnostic.js';
import { importedDocumentMissing } from '../../diagnostics/messages/documents.js';
import { isFile } from '../../input/paths.js';
import type { Import } from './imports-of.js';
import type { DocumentFile } from './parse.js';

function locate(from: string, importer: string): string | undefined {
  const beside = resolve(dirname(importer), from);
  if (isFile(beside)) return beside;
  try {
    return createRequire(importer).resolve(from.replace(/^require:/, ''));
  } catch {
    return undefined;
  }
}

const definitionsOf = ({ documents }: DocumentFile): DefinitionNode[] =>
  documents.flatMap(({ node }) => node.definitions);

const fragmentsOf = (file: DocumentFile): string[] =>
  definitionsOf(file).flatMap((node) => (node.kind === 'FragmentDefinition' ? node.name.value : []));

function spreadsIn(node: { kind: string; selectionSet?: SelectionSetNode }): string[] {
  return (node.selectionSet?.selections ?? []).flatMap((selection) =>
    selection.kind === 'FragmentSpread' ? selection.name.value : spreadsIn(selection),
  );
}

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
      .flatMap(spreadsIn)
      .filter((name) => !defined.has(name));

  // A loop over a map also visits what is added on the way.
  const reached = new Map(files);
  const lost: { file: DocumentFile; line: Import }[] = [];
  const isComplete = [...files.values()].every((file) => lacking(file).length === 0);
  for (const [importer, file] of reached) {
    for (const line of file.imports) {
      const path = locate(line.from, importer);
      if (!path) lost.push({ file, line });
      const imported = path && !isComplete && !reached.has(path) && (await loadFile(path, line.place));
      if (imported) reached.set(path, imported);
    }
  }

  for (const file of files.values()) {
    for (const name of lacking(file)) {
      const found = [...reached].find(([, other]) => fragmentsOf(other).includes(name));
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
