import type { DefinitionNode, GraphQLError, GraphQLSchema, ValidationRule } from 'graphql';
import { diagnose, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import { invalidDocument } from '../../../diagnostics/messages/generators.js';
import type { Graphql } from '../project-modules.js';
import { createPlaceFinder, type Document } from './parse.js';
import { buildSpreadGraph, reachableFrom, type SpreadGraph } from './spreads.js';
import { explainAborted, isStackOverflow } from './too-complex.js';

/** Rules that GraphQL Code Generator also skips: clients may have fragments, variables and directives of their own. */
const IGNORED_RULES = ['NoUnusedFragments', 'NoUnusedVariables', 'KnownDirectives'];
const MAX_ERRORS = 10_000;
/** Limits the places in one diagnostic. A fragment cycle would otherwise list one for each fragment. */
const MAX_PLACES = 20;
/** The error message of graphql-js when a `validate` call reaches its work limit. */
const ABORTED_MESSAGE = 'Validation aborted.';

/** The setting `skipDocumentsValidation` of GraphQL Code Generator. */
export type SkipValidation =
  | boolean
  | { ignoreRules?: string | string[]; skipValidationAgainstSchema?: boolean; skipDuplicateValidation?: boolean };

/** Validates the definitions. Returns undefined if graphql-js aborts or overflows the stack. */
type TryValidate = (
  definitions: readonly DefinitionNode[],
  rules: readonly ValidationRule[],
) => readonly GraphQLError[] | undefined;

const CROSS_DEFINITION_RULES = /^(Unique(Operation|Fragment)Names|LoneAnonymousOperation)/;
/** Stop after this many aborted validations. Each is very slow, and one fragment chain may cause them all. */
const MAX_ABORTED_VALIDATIONS = 10;

/** Returns the rules of graphql-js. graphql 16 lacks the rule that an operation's root type must exist, so add it. */
function allRules({ specifiedRules, GraphQLError }: Graphql): readonly ValidationRule[] {
  if (specifiedRules.some(({ name }) => name === 'KnownOperationTypesRule')) return specifiedRules;
  const KnownOperationTypesRule: ValidationRule = (context) => ({
    OperationDefinition(node): void {
      if (context.getSchema().getRootType(node.operation)) return;
      context.reportError(new GraphQLError(`The schema has no ${node.operation} type`, node));
    },
  });
  // A bundler may rename the function, and `ignoreRules` finds a rule by its name.
  return [
    ...specifiedRules,
    Object.defineProperty(KnownOperationTypesRule, 'name', { value: 'KnownOperationTypesRule' }),
  ];
}

/** Sorts definitions: operations first, then fragments that nothing spreads, then all other fragments. */
function outermostFirst(graph: SpreadGraph): DefinitionNode[] {
  const spread = new Set([...graph.values()].flat().map(({ target }) => target));
  const rank = (node: DefinitionNode): number => (node.kind === 'OperationDefinition' ? 0 : spread.has(node) ? 2 : 1);
  return [...graph.keys()].sort((a, b) => rank(a) - rank(b));
}

/**
 * Validates each operation with only its own fragments, as a server would receive it. graphql-js limits the work of one
 * `validate` call, so it may abort on a set of documents that it accepts one by one.
 */
function validateSeparately(
  graph: SpreadGraph,
  rules: readonly ValidationRule[],
  tryValidate: TryValidate,
): { errors: GraphQLError[]; aborted: DefinitionNode[] } {
  const crossRules = rules.filter(({ name }) => CROSS_DEFINITION_RULES.test(name));
  const localRules = rules.filter((rule) => !crossRules.includes(rule));
  const errors = [tryValidate([...graph.keys()], crossRules) ?? []];
  const aborted: DefinitionNode[] = [];
  const checked = new Set<DefinitionNode>();
  for (const root of outermostFirst(graph)) {
    if (checked.has(root)) continue;
    const subset = reachableFrom(root, graph);
    subset.forEach((definition) => checked.add(definition));
    const found = tryValidate(subset, localRules);
    if (found) errors.push(found);
    else if (aborted.push(root) === MAX_ABORTED_VALIDATIONS) break;
  }
  return { errors: errors.flat(), aborted };
}

/** Validates the documents together, so they can share fragments. The result may contain duplicates. */
export function validateDocuments(
  documents: readonly Document[],
  schema: GraphQLSchema,
  graphql: Graphql,
  skip: SkipValidation = false,
): Diagnostic[] {
  if (documents.length === 0 || skip === true || (skip && skip.skipValidationAgainstSchema)) return [];
  const { ignoreRules = [], skipDuplicateValidation } = skip || {};
  const duplicateRules = skipDuplicateValidation ? ['UniqueOperationNames', 'UniqueFragmentNames'] : [];
  const ignored = [IGNORED_RULES, ignoreRules, duplicateRules].flat();
  const rules = allRules(graphql).filter(({ name }) => !ignored.some((prefix) => name.startsWith(prefix)));

  // Identical definitions in several places count as one.
  const definitions = new Map<string, DefinitionNode>();
  for (const definition of documents.flatMap(({ node }) => node.definitions)) {
    const text = graphql.print(definition);
    if (!definitions.has(text)) definitions.set(text, definition);
  }

  const tryValidate: TryValidate = (subset, chosen) => {
    try {
      const document = { kind: graphql.Kind.DOCUMENT, definitions: subset } as const;
      const errors = graphql.validate(schema, document, chosen, { maxErrors: MAX_ERRORS });
      return errors.at(-1)?.message === ABORTED_MESSAGE ? undefined : errors;
    } catch (thrown) {
      if (isStackOverflow(thrown)) return undefined;
      throw thrown;
    }
  };
  const placesOf = createPlaceFinder(documents);
  function report({ message, nodes = [] }: GraphQLError): Diagnostic {
    const [place, ...others] = placesOf(nodes.slice(0, MAX_PLACES));
    const related = others.map((other) => ({ label: 'and here', place: other }));
    return diagnose(invalidDocument(message), place, related);
  }

  const all = [...definitions.values()];
  const together = tryValidate(all, rules);
  if (together) return together.map(report);
  const graph = buildSpreadGraph(all);
  const { errors, aborted } = validateSeparately(graph, rules, tryValidate);
  return [...errors.map(report), ...aborted.map((root) => explainAborted(root, graph, documents))];
}
