import { mergeTypeDefs } from '@graphql-tools/merge';
import type { IExecutableSchemaDefinition } from '@graphql-tools/schema';
import {
  buildASTSchema,
  Kind,
  parse,
  validateSchema,
  type DefinitionNode,
  type DocumentNode,
  type GraphQLError,
  type Source,
} from 'graphql';
import { merge } from '../../merger/merge.js';
import { findNonRootTypes, isSchemaBlock } from '../../merger/rules/roots.js';
import { toDocumentNode, type Supergraph } from '../../merger/supergraph.js';
import { exemptFromGraphql17Rules } from '../../validation/exempt-from-graphql-17-rules.js';
import { normalizeForGraphql17 } from '../../validation/normalize-for-graphql-17.js';
import { runRules } from '../../validation/run-rules.js';
import { validateWithGraphqlJs } from '../../validation/validate-with-graphql-js.js';
import { assertOneOfIsSupported } from './graphql-version.js';
import { schemaSyntaxError, throwOnErrors, type SchemaProblems } from './schema-errors.js';
import { mergeSubgraph, type Subgraph } from './subgraph-schema.js';

type Options = Partial<IExecutableSchemaDefinition>;

function parseDefinitions(source: Source): readonly DefinitionNode[] {
  try {
    return parse(source).definitions;
  } catch (thrown) {
    throw schemaSyntaxError(thrown as GraphQLError, source);
  }
}

function mergeDefinitions(definitions: readonly DefinitionNode[], problems: SchemaProblems): Supergraph {
  return merge([{ models: '', files: [{ definitions: [...definitions] }] }], false, problems);
}

function joinTypeDefs(typeDefs: NonNullable<Options['typeDefs']>, options: Options): readonly DefinitionNode[] {
  const joined: DocumentNode | string = mergeTypeDefs(typeDefs, options);
  // `mergeTypeDefs` returns a string if `commentDescriptions` is set.
  return (typeof joined === 'string' ? parse(joined) : joined).definitions;
}

/** Adds the `typeDefs` option to the schema. It is a graphql-tools option, so that library's merge rules apply. */
function withTypeDefs(parsed: readonly DefinitionNode[], options: Options, problems: SchemaProblems): DefinitionNode[] {
  const [block, ...declarations] = toDocumentNode(mergeDefinitions(parsed, problems)).definitions;
  // If the file has no `schema` block, omit the generated one so that `typeDefs` can name the root types.
  const definitions = parsed.some(isSchemaBlock) ? [block, ...declarations] : declarations;
  const document: DocumentNode = { kind: Kind.DOCUMENT, definitions };
  const typeDefs = [document, options.typeDefs!];
  const nonRootTypes = findNonRootTypes(parsed, parsed.filter(isSchemaBlock));
  if (nonRootTypes.length === 0) return [...joinTypeDefs(typeDefs, options)];

  // graphql-tools makes a root of any type with a root's default name. Undo that, unless `typeDefs` asks for it.
  // It adds them to `block` in place, so the explicit roots must be read first.
  const withoutInferredRoots = { ...options, useSchemaDefinition: false };
  const explicitRoots = joinTypeDefs(typeDefs, withoutInferredRoots)
    .filter(isSchemaBlock)
    .flatMap(({ operationTypes }) => operationTypes?.map(({ type }) => type.name.value) ?? []);
  const isRoot = (name: string): boolean => explicitRoots.includes(name) || !nonRootTypes.includes(name);
  return joinTypeDefs(typeDefs, options).map((node) => {
    if (!isSchemaBlock(node)) return node;
    return { ...node, operationTypes: node.operationTypes?.filter(({ type }) => isRoot(type.name.value)) ?? [] };
  });
}

/** Suggests the option `subgraph` if `@link` or `@key` is unknown. */
function withSubgraphHint(problem: SchemaProblems[number]): SchemaProblems[number] {
  const { message, node } = problem;
  const isFederation = node?.kind === Kind.DIRECTIVE && ['link', 'key'].includes(node.name.value);
  if (message.code !== 'unknown-directive' || !isFederation) return problem;
  const fix = 'To serve an Apollo Federation subgraph, set the adapter option "subgraph" to true.';
  return { ...problem, message: { ...message, fix } };
}

/** Parses, merges and validates SDL as `axolotl build` does. A project without modules serves unmerged SDL. */
export function loadTypeDefs(
  source: Source,
  options: Options,
  isSubgraph = false,
): DocumentNode & { subgraph: Subgraph | undefined } {
  const problems: SchemaProblems = [];
  const parsed = parseDefinitions(source);
  const definitions = options.typeDefs ? withTypeDefs(parsed, options, problems) : parsed;
  const { supergraph, subgraph } = isSubgraph
    ? mergeSubgraph(definitions, problems)
    : { supergraph: mergeDefinitions(definitions, problems), subgraph: undefined };
  assertOneOfIsSupported(supergraph);
  const normalized = normalizeForGraphql17(supergraph);

  if (!options.assumeValid) {
    const found = options.assumeValidSDL ? [] : problems;
    const needsFullCheck = options.assumeValidSDL || runRules(supergraph, found);
    const graphqlJs = { buildASTSchema, validateSchema };
    const errors = needsFullCheck ? validateWithGraphqlJs(exemptFromGraphql17Rules(normalized), graphqlJs) : found;
    throwOnErrors(isSubgraph ? errors : errors.map(withSubgraphHint), source);
  }
  // Pass directive extensions through. Only graphql 17 parses them, and the merger does not support them.
  const extensions = definitions.filter(({ kind }) => (kind as string) === 'DirectiveExtension');
  return { kind: Kind.DOCUMENT, definitions: [...toDocumentNode(normalized).definitions, ...extensions], subgraph };
}
