import type { ASTNode, DefinitionNode, GraphQLSchema } from 'graphql';
import { diagnose, type Diagnostic, type Place } from '../../diagnostics/diagnostic.js';
import { invalidDocument } from '../../diagnostics/messages/generators.js';
import type { Graphql } from '../project-modules.js';
import type { Document } from './parse.js';

/** As in GraphQL Code Generator: a client may use fragments, variables and directives that no server sees. */
const ALWAYS_IGNORED = ['NoUnusedFragments', 'NoUnusedVariables', 'KnownDirectives'];
const MOST_ERRORS = 10_000;

/** The setting `skipDocumentsValidation` of GraphQL Code Generator. */
export type Skip =
  | boolean
  | { ignoreRules?: string | string[]; skipValidationAgainstSchema?: boolean; skipDuplicateValidation?: boolean };

/** Checks the documents as one, so that a fragment may be in any of them. */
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

  const bySource = new Map(documents.map((document) => [document.source, document]));
  const placeOf = ({ loc }: ASTNode): Place | [] => (loc && bySource.get(loc.source)?.placeOf(loc.start)) ?? [];
  const whole = { kind: graphql.Kind.DOCUMENT, definitions: [...definitions.values()] } as const;
  return graphql.validate(schema, whole, rules, { maxErrors: MOST_ERRORS }).map(({ message, nodes = [] }) => {
    const [place, ...others] = nodes.flatMap(placeOf);
    return diagnose(
      invalidDocument(message),
      place,
      others.map((other) => ({ label: 'and here', place: other })),
    );
  });
}
