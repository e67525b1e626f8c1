import { getDocumentNodeFromSchema, parseGraphQLJSON } from '@graphql-tools/utils';
import type { DefinitionNode, IntrospectionQuery } from 'graphql';
import { isPrintableAsBlockString } from 'graphql/language/blockString.js';
import { Kind } from 'graphql/language/kinds.js';
import { print } from 'graphql/language/printer.js';
import { visit } from 'graphql/language/visitor.js';
import { findNodeAtLocation, parse, parseTree, type ParseError } from 'jsonc-parser';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/input.js';
import { placeAt, type TextFile } from '../../diagnostics/place.js';
import { findCommonMistake } from '../../input/common-mistakes.js';
import { parseChunk } from '../parse-chunk.js';
import type { SchemaFile } from '../parse-file.js';
import { cleanIntrospection, needsSchemaBlock } from './clean-introspection.js';
import { remapOffsets } from './remap-offsets.js';

interface IntrospectionResponse {
  __schema?: unknown;
  data?: { __schema?: unknown };
  errors?: { message?: unknown }[];
}

/** Locates the error with jsonc-parser, because `JSON.parse` does not always give a position. */
function syntaxError(source: TextFile): Diagnostic {
  const errors: ParseError[] = [];
  parse(source.text, errors, { disallowComments: true });
  const offset = errors[0]?.offset ?? 0;
  return findCommonMistake(source, offset) ?? diagnose(messages.jsonSyntax(source.path), placeAt(source, offset));
}

function readResult(source: TextFile): IntrospectionQuery | Diagnostic {
  let response: IntrospectionResponse | null;
  try {
    response = JSON.parse(source.text) as IntrospectionResponse | null;
  } catch {
    return syntaxError(source);
  }
  const result = response?.data ?? response;
  if (result?.__schema) return result as IntrospectionQuery;
  const message = response?.errors?.[0]?.message;
  const serverError = typeof message === 'string' ? message : undefined;
  return diagnose(messages.notIntrospection(source.path, serverError), source.path);
}

function printDefinition(definition: DefinitionNode): string {
  // A block string would lose a description's indent and its outer blank lines.
  return print(
    visit(definition, {
      StringValue: { leave: (node) => ({ ...node, block: node.block && isPrintableAsBlockString(node.value) }) },
    }),
  );
}

/** Maps each type name and `@directive` name to its offset in the JSON. */
function offsetsOfNames(text: string): Map<string, number> {
  const tree = parseTree(text)!;
  const schema = findNodeAtLocation(tree, ['data', '__schema']) ?? findNodeAtLocation(tree, ['__schema'])!;
  const offsets = new Map([['schema', schema.offset]]);
  for (const [list, prefix] of Object.entries({ types: '', directives: '@' })) {
    for (const entry of findNodeAtLocation(schema, [list])?.children ?? []) {
      const name = findNodeAtLocation(entry, ['name']);
      if (name) offsets.set(prefix + name.value, name.offset);
    }
  }
  return offsets;
}

function toSchemaFile(source: TextFile, introspection: IntrospectionQuery): SchemaFile {
  const { result, skipped } = cleanIntrospection(introspection);
  // This builds the schema with the copy of graphql that `getDocumentNodeFromSchema` uses, which is not our bundled one.
  const schema = parseGraphQLJSON(source.path, JSON.stringify(result), {}).schema!;
  let offsets: Map<string, number> | undefined;
  const offsetOf = (name: string): number => (offsets ??= offsetsOfNames(source.text)).get(name) ?? 0;
  // An unneeded `schema` block would keep another file from adding a root such as `Mutation` by its name.
  const chunks = getDocumentNodeFromSchema(schema)
    .definitions.filter((definition) => 'name' in definition || needsSchemaBlock(schema))
    .map((definition) => {
      const chunk = parseChunk(printDefinition(definition));
      remapOffsets(chunk, () => 0);
      const name = 'name' in definition ? definition.name!.value : 'schema';
      const key = definition.kind === Kind.DIRECTIVE_DEFINITION ? `@${name}` : name;
      return {
        chunk,
        // Lazy, because only diagnostics need the offset, and parsing megabytes of JSON again is slow.
        get offset(): number {
          return offsetOf(key);
        },
      };
    });
  const diagnostics = skipped.map(({ owner, message }) => diagnose(message, placeAt(source, offsetOf(owner))));
  return { source, chunks, definitions: chunks.flatMap(({ chunk }) => chunk.definitions), diagnostics };
}

/** Converts an introspection result to definitions. Their diagnostics point at the type's name in the JSON. */
export function parseIntrospection(source: TextFile): SchemaFile {
  const failed = (reason: Diagnostic): SchemaFile => ({ source, chunks: [], definitions: [], diagnostics: [reason] });
  try {
    const result = readResult(source);
    return '__schema' in result ? toSchemaFile(source, result) : failed(result);
  } catch (thrown) {
    return failed(diagnose(messages.brokenIntrospection(source.path, errorMessage(thrown)), source.path));
  }
}
