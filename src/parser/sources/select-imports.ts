import { extractDependencies, processImport, type VisitedFilesMap } from '@graphql-tools/import';
import type { DefinitionNode, GraphQLError } from 'graphql';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { importFailed, importUnknown } from '../../diagnostics/messages/input.js';
import { placeAt } from '../../diagnostics/place.js';
import type { ImportLine } from '../../input/import-lines.js';
import type { SchemaFile } from '../parse-file.js';

export interface LinkedFile {
  /** Absolute. */
  path: string;
  file: SchemaFile;
  imports: (ImportLine & { path: string })[];
}

/** A definition that is imported, or some of its fields. */
export interface Choice {
  path: string;
  definition: DefinitionNode;
}

/** The library would take any comment that begins with "import" for one, and refuse it. */
const LIKE_AN_IMPORT = /^(\s*#)(?=\s*import\s)/gm;

/** The library is given the texts as they were decoded, each under its index, so that it opens no file. */
function textsOf(files: readonly LinkedFile[]): Record<string, string> {
  const indexes = new Map(files.map(({ path }, index) => [path, index]));
  const texts = files.map(({ file, imports }) => [
    ...imports.map(({ names, path }) => `# import ${names.join(', ')} from "${indexes.get(path)}"`),
    file.definitions.length > 0 ? file.source.text.replace(LIKE_AN_IMPORT, '$1#') : '',
  ]);
  return Object.fromEntries(texts.map((lines, index) => [index, lines.join('\n')]));
}

/** Stand-ins for the names that a file uses and does not define. They match none of our nodes, so none is chosen. */
function standInsFor(text: string): string {
  const { definitionsByName, dependenciesByDefinitionName } = extractDependencies('', text);
  const used = new Set([...dependenciesByDefinitionName.values()].flatMap((names) => [...names.keys()]));
  return [...used].map((name) => (definitionsByName.has(name) ? '' : `\nscalar ${name}`)).join('');
}

function explain(thrown: unknown, files: readonly LinkedFile[]): Diagnostic {
  const reason = errorMessage(thrown);
  const [, name, from, by] = /^(\S+) is not exported by (\d+) imported by (\d+)$/.exec(reason) ?? [];
  const { file, imports } = files[Number(by ?? 0)];
  const isNamed = ({ names }: ImportLine): boolean => names.includes(name) || names.includes(`${name}.*`);
  const line = imports.find((one) => isNamed(one) && one.path === files[Number(from)].path);
  const message = line ? importUnknown(name, line.from) : importFailed(reason);
  const { offset, from: written } = line ?? imports[0];
  return diagnose(message, placeAt(file.source, offset, written.length + 2));
}

/** What the first file takes from the others, by the rules of the GraphQL Code Generator CLI. */
export function selectImports(files: readonly LinkedFile[]): Choice[] | Diagnostic {
  const texts = textsOf(files);
  const completed = new Set<string>();
  for (;;) {
    const visited: VisitedFilesMap = new Map();
    try {
      processImport('0', '.', texts, visited);
      const chosen = new Set([...visited.get('0')!.values()].flatMap((definitions) => [...definitions]));
      return [...chosen].map((definition) => ({ path: files[Number(definition.loc!.source.name)].path, definition }));
    } catch (thrown) {
      // It stops at a name that a file does not import. Another file or a prelude may have it: validation will tell.
      const index = (thrown as GraphQLError).nodes?.[0]?.loc?.source.name;
      if (index === undefined || completed.has(index)) return explain(thrown, files);
      completed.add(index);
      texts[index] += standInsFor(texts[index]);
    }
  }
}
