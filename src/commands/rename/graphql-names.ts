// Renames a type or a field in schema files and documents.
import { documentPatterns, outputPaths, schemaPatterns } from '../../config/config.js';
import { diagnose, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { documentSyntax } from '../../diagnostics/messages/generators.js';
import { placeAt } from '../../diagnostics/place.js';
import { findFiles } from '../../input/find-files.js';
import { findImportLines, resolveImportLine } from '../../input/import-lines.js';
import { relativePath } from '../../input/paths.js';
import { expandFolder } from '../../input/patterns.js';
import { tryReadText } from '../../input/read-text.js';
import { withPrelude } from '../../merger/supergraph.js';
import { findSchemaSnippets, isGraphqlFile, mayHoldDocuments } from '../../parser/embedded/snippets.js';
import { readSyntaxError } from '../../parser/syntax-error.js';
import type { CompiledSchema } from '../build/build.js';
import type { Edits } from './edits.js';
import { findOccurrences, type Occurrence } from './occurrences.js';
import type { Renaming } from './renaming.js';

const IMPORT_LINE = /^[ \t]*#\s*import\s+(.*?)\s+from\s/dgm;

/** Returns the project's own schema files and documents, with the files that they import. */
async function findGraphqlFiles({ config, inputs }: CompiledSchema): Promise<string[]> {
  const { root } = config;
  const paths = new Set(inputs);
  for (const patterns of [...schemaPatterns(config), ...documentPatterns(config)]) {
    const globs = patterns.map((pattern) => expandFolder(root, pattern));
    for (const { path } of await findFiles(root, globs, outputPaths(config), [])) paths.add(path);
  }
  for (const path of paths) {
    const text = isGraphqlFile(path) ? (tryReadText(path) ?? '') : '';
    for (const { from } of findImportLines(text)) paths.add(resolveImportLine(path, from));
  }
  const outputs = outputPaths(config);
  return [...paths].filter((path) => mayHoldDocuments(path) && !outputs.has(path) && !path.includes('/node_modules/'));
}

/** Finds the names in lines such as `# import User, Query.me from "./users.graphql"`. */
function inImportLines(text: string): Occurrence[] {
  return [...text.matchAll(IMPORT_LINE)].flatMap(({ 1: names, indices }) =>
    [...names.matchAll(/(\w+)(?:\.(\w+))?/g)].flatMap(({ 1: type, 2: field, index }): Occurrence[] => {
      const start = indices![1][0] + index;
      return [{ type, start }, ...(field ? [{ type, field, start: start + type.length + 1 }] : [])];
    }),
  );
}

/** Returns the type and field names in a GraphQL file, or in the GraphQL templates of a code file. */
export async function occurrencesInFile(
  { config, supergraph }: CompiledSchema,
  path: string,
  diagnostics: Diagnostic[],
): Promise<Occurrence[]> {
  const file = { path: relativePath(config.root, path), text: tryReadText(path) ?? '' };
  const snippets = mayHoldDocuments(path) ? await findSchemaSnippets(file, config.pluckConfig, path) : [];
  if (!Array.isArray(snippets)) {
    diagnostics.push(snippets);
    return [];
  }
  const inSnippets = snippets.flatMap((snippet) => {
    try {
      return findOccurrences(snippet.text, withPrelude(supergraph)).map(({ start, alias, ...names }) => ({
        ...names,
        start: snippet.toFileOffset(start),
        alias: alias && { ...alias, start: snippet.toFileOffset(alias.start) },
      }));
    } catch (thrown) {
      const { offset, problem } = readSyntaxError(thrown);
      diagnostics.push(diagnose(documentSyntax(problem), placeAt(file, snippet.toFileOffset(offset))));
      return [];
    }
  });
  return isGraphqlFile(path) ? [...inSnippets, ...inImportLines(file.text)] : inSnippets;
}

/** Returns the files that hold GraphQL, or undefined if one that may need an edit cannot be parsed. */
export async function renameInGraphql(
  compiled: CompiledSchema,
  { kind, oldName, newName, types }: Renaming,
  edits: Edits,
  diagnostics: Diagnostic[],
): Promise<string[] | undefined> {
  const paths = await findGraphqlFiles(compiled);
  for (const path of paths.filter((each) => tryReadText(each)?.includes(oldName))) {
    for (const { type, field, start, alias, isSelected } of await occurrencesInFile(compiled, path, diagnostics)) {
      if (!types.has(type) || field !== (kind === 'field' ? oldName : undefined)) continue;
      const end = start + oldName.length;
      // A selection gets the old name as its alias, so that the response keeps its shape. If it already has the new
      // name as its alias, that alias is now redundant and is removed.
      if (alias?.name === newName) edits.replace(path, alias.start, end, newName);
      else edits.replace(path, start, end, isSelected && !alias ? `${oldName}: ${newName}` : newName);
    }
  }
  return hasErrors(diagnostics) ? undefined : paths;
}
