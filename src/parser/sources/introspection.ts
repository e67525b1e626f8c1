import { getDocumentNodeFromSchema, parseGraphQLJSON } from '@graphql-tools/utils';
import type { DefinitionNode, GraphQLSchema } from 'graphql';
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
import { moveNodes } from './move-nodes.js';

interface Answer {
  __schema?: unknown;
  data?: { __schema?: unknown };
  errors?: { message?: unknown }[];
}

/** `JSON.parse` does not always say where it stopped. */
function syntaxError(source: TextFile): Diagnostic {
  const errors: ParseError[] = [];
  parse(source.text, errors, { disallowComments: true });
  const offset = errors[0]?.offset ?? 0;
  return findCommonMistake(source, offset) ?? diagnose(messages.jsonSyntax(source.path), placeAt(source, offset));
}

function whyNoSchema(source: TextFile): Diagnostic | undefined {
  let answer: Answer | null;
  try {
    answer = JSON.parse(source.text) as Answer | null;
  } catch {
    return syntaxError(source);
  }
  if ((answer?.data ?? answer)?.__schema) return undefined;
  const refusal = answer?.errors?.[0]?.message;
  return diagnose(
    messages.notIntrospection(source.path, typeof refusal === 'string' ? refusal : undefined),
    source.path,
  );
}

/** With no `schema` block, another file can add a `Mutation` just as it could to the SDL that the server has. */
function needsSchemaBlock(schema: GraphQLSchema): boolean {
  const roots = {
    Query: schema.getQueryType(),
    Mutation: schema.getMutationType(),
    Subscription: schema.getSubscriptionType(),
  };
  return (
    Boolean(schema.description) ||
    Object.entries(roots).some(([name, root]) => schema.getType(name) !== (root ?? undefined))
  );
}

function sdlOf(definition: DefinitionNode): string {
  // A block string would lose a description's indent and its outer blank lines.
  return print(
    visit(definition, {
      StringValue: { leave: (node) => ({ ...node, block: node.block && isPrintableAsBlockString(node.value) }) },
    }),
  );
}

/** Where the name of each type and `@directive` stands in the JSON. */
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

function fileOf(source: TextFile, schema: GraphQLSchema): SchemaFile {
  let offsets: Map<string, number> | undefined;
  const chunks = getDocumentNodeFromSchema(schema)
    .definitions.filter((definition) => 'name' in definition || needsSchemaBlock(schema))
    .map((definition) => {
      const chunk = parseChunk(sdlOf(definition));
      moveNodes(chunk, () => 0);
      const name = 'name' in definition ? definition.name!.value : 'schema';
      const key = definition.kind === Kind.DIRECTIVE_DEFINITION ? `@${name}` : name;
      return {
        chunk,
        // Only a diagnostic asks, and a second parse of megabytes is slow.
        get offset(): number {
          return (offsets ??= offsetsOfNames(source.text)).get(key) ?? 0;
        },
      };
    });
  return { source, chunks, definitions: chunks.flatMap(({ chunk }) => chunk.definitions), diagnostics: [] };
}

/** The definitions that an introspection result describes. A problem with one is shown at the name of its type. */
export function parseIntrospection(source: TextFile): SchemaFile {
  const failed = (reason: Diagnostic): SchemaFile => ({ source, chunks: [], definitions: [], diagnostics: [reason] });
  try {
    const reason = whyNoSchema(source);
    return reason ? failed(reason) : fileOf(source, parseGraphQLJSON(source.path, source.text, {}).schema!);
  } catch (thrown) {
    return failed(diagnose(messages.brokenIntrospection(source.path, errorMessage(thrown)), source.path));
  }
}
