import type { DefinitionNode, GraphQLError, GraphQLSchema } from 'graphql';
import { diagnose, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import { invalidDocument } from '../../../diagnostics/messages/generators.js';
import type { Graphql } from '../project-modules.js';
import { placesIn, type Document } from './parse.js';
import { spreadGraphOf } from './spreads.js';
import { explainUnchecked, isOverflow } from './too-complex.js';
import { validateInParts, type Attempt } from './validate-separately.js';

/** As in GraphQL Code Generator: a client may use fragments, variables and directives that no server sees. */
const ALWAYS_IGNORED = ['NoUnusedFragments', 'NoUnusedVariables', 'KnownDirectives'];
const MOST_ERRORS = 10_000;
/** A circle of fragments has a place for each of them. */
const MOST_PLACES = 20;
/** What graphql says when a call has used up the work that it allows. */
const ABORTED = 'Validation aborted.';

/** The setting `skipDocumentsValidation` of GraphQL Code Generator. */
export type Skip =
  | boolean
  | { ignoreRules?: string | string[]; skipValidationAgainstSchema?: boolean; skipDuplicateValidation?: boolean };

/** Checks the documents as one, so that a fragment may be in any of them. A finding may come more than once. */
export function validateDocuments(
  documents: readonly Document[],
  schema: GraphQLSchema,
  graphql: Graphql,
  skip: Skip = false,
): Diagnostic[] {
  if (documents.length === 0 || skip === true || (skip && skip.skipValidationAgainstSchema)) return [];
  const { ignoreRules = [], skipDuplicateValidation } = skip || {};
  const ignored = [
    ALWAYS_IGNORED,
    ignoreRules,
    skipDuplicateValidation ? ['UniqueOperationNames', 'UniqueFragmentNames'] : [],
  ].flat();
  const rules = graphql.specifiedRules.filter(({ name }) => !ignored.some((prefix) => name.startsWith(prefix)));

  // The same definition in two places is one definition.
  const definitions = new Map<string, DefinitionNode>();
  for (const definition of documents.flatMap(({ node }) => node.definitions)) {
    const text = graphql.print(definition);
    if (!definitions.has(text)) definitions.set(text, definition);
  }

  const attempt: Attempt = (part, chosen) => {
    try {
      const document = { kind: graphql.Kind.DOCUMENT, definitions: part } as const;
      const errors = graphql.validate(schema, document, chosen, { maxErrors: MOST_ERRORS });
      return errors.at(-1)?.message === ABORTED ? undefined : errors;
    } catch (thrown) {
      if (isOverflow(thrown)) return undefined;
      throw thrown;
    }
  };
  const placesOf = placesIn(documents);
  function report({ message, nodes = [] }: GraphQLError): Diagnostic {
    const [place, ...others] = placesOf(nodes.slice(0, MOST_PLACES));
    const related = others.map((other) => ({ label: 'and here', place: other }));
    return diagnose(invalidDocument(message), place, related);
  }

  const all = [...definitions.values()];
  const together = attempt(all, rules);
  if (together) return together.map(report);
  const graph = spreadGraphOf(all);
  const { errors, givenUp } = validateInParts(graph, rules, attempt);
  return [...errors.map(report), ...givenUp.map((root) => explainUnchecked(root, graph, documents))];
}
