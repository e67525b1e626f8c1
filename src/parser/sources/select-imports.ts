import { extractDependencies, processImport, type VisitedFilesMap } from '@graphql-tools/import';
import type { DefinitionNode, GraphQLError } from 'graphql';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { importFailed, importUnknown } from '../../diagnostics/messages/input.js';
import { placeAt } from '../../diagnostics/place.js';
import type { ImportLine } from '../../input/import-lines.js';
import type { SchemaFile } from '../parse-file.js';

export interface ImportingFile {
  /** The file's absolute path. */
  path: string;
  file: SchemaFile;
  imports: (ImportLine & { path: string })[];
}

/** An imported definition. It may have only some of the original's fields. */
export interface Selection {
  path: string;
  definition: DefinitionNode;
}

/** Matches comments that start with "import". @graphql-tools/import would reject them as malformed imports. */
const IMPORT_LIKE_COMMENT = /^(\s*#)(?=\s*import\s)/gm;

/** Returns the decoded texts, keyed by index, so that @graphql-tools/import does not read the disk. */
function textsByIndex(files: readonly ImportingFile[]): Record<string, string> {
  const indexes = new Map(files.map(({ path }, index) => [path, index]));
  const texts = files.map(({ file, imports }) => [
    ...imports.map(({ names, path }) => `# import ${names.join(', ')} from "${indexes.get(path)}"`),
    file.definitions.length > 0 ? file.source.text.replace(IMPORT_LIKE_COMMENT, '$1#') : '',
  ]);
  return Object.fromEntries(texts.map((lines, index) => [index, lines.join('\n')]));
}

/** Returns a temporary `scalar X` line for each undefined name, so that @graphql-tools/import does not throw on it. */
function placeholdersFor(text: string): string {
  const { definitionsByName, dependenciesByDefinitionName } = extractDependencies('', text);
  const used = new Set([...dependenciesByDefinitionName.values()].flatMap((names) => [...names.keys()]));
  return [...used].map((name) => (definitionsByName.has(name) ? '' : `\nscalar ${name}`)).join('');
}

function diagnoseImportError(thrown: unknown, files: readonly ImportingFile[]): Diagnostic {
  const reason = errorMessage(thrown);
  const [, name, from, by] = /^(\S+) is not exported by (\d+) imported by (\d+)$/.exec(reason) ?? [];
  const { file, imports } = files[Number(by ?? 0)];
  const isNamed = ({ names }: ImportLine): boolean => names.includes(name) || names.includes(`${name}.*`);
  const line = imports.find((one) => isNamed(one) && one.path === files[Number(from)].path);
  const message = line ? importUnknown(name, line.from) : importFailed(reason);
  const { offset, from: written } = line ?? imports[0];
  return diagnose(message, placeAt(file.source, offset, written.length + 2));
}

/** Returns the definitions that the first file imports from the others, as the GraphQL Code Generator CLI would. */
export function selectImports(files: readonly ImportingFile[]): Selection[] | Diagnostic {
  const texts = textsByIndex(files);
  const completed = new Set<string>();
  for (;;) {
    const visited: VisitedFilesMap = new Map();
    try {
      processImport('0', '.', texts, visited);
      const chosen = new Set([...visited.get('0')!.values()].flatMap((definitions) => [...definitions]));
      return [...chosen].map((definition) => ({ path: files[Number(definition.loc!.source.name)].path, definition }));
    } catch (thrown) {
      // The library throws on an undefined name. Another file or a prelude may define it, so leave that to validation.
      const index = (thrown as GraphQLError).nodes?.[0]?.loc?.source.name;
      if (index === undefined || completed.has(index)) return diagnoseImportError(thrown, files);
      completed.add(index);
      texts[index] += placeholdersFor(texts[index]);
    }
  }
}
