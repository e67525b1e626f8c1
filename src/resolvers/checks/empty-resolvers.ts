import { Kind } from 'graphql/language/kinds.js';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverEmpty } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import {
  allResolvers,
  layersOf,
  schemaCoordinate,
  type Coordinate,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import { runningResolvers, type ResolverModel } from '../model/model.js';

/** The comments that GraphQL Code Generator's server preset puts in the functions that it writes. */
const PRESET_COMMENT = /Implement \S+ resolver logic here|resolver is required because/;

/**
 * Returns the text of a resolver's body if it has no statements. Skips a wrapped resolver, because the wrapper may
 * supply the value.
 */
function emptyBody({ value, functions }: ResolverDefinition): string | undefined {
  if (functions.length !== 1 || layersOf(value).some(({ kind }) => kind === 'call')) return undefined;
  const [{ node, position }] = functions;
  if (node.generator || node.body?.type !== 'BlockStatement' || node.body.body.length > 0) return undefined;
  return position.file.text.slice(node.body.start, node.body.end);
}

/** True if a non-null field has only empty resolvers, and no directive whose code could supply its value. */
export function isEmptyStub(model: ResolverModel, at: Coordinate): boolean {
  const resolvers = runningResolvers(model, at);
  if (resolvers.length === 0 || resolvers.some((resolver) => emptyBody(resolver) === undefined)) return false;
  const { fieldAt, supergraph } = model.project.schema;
  const field = fieldAt(at);
  if (field?.type.kind !== Kind.NON_NULL_TYPE) return false;
  const directives = [...(field.directives ?? []), ...(supergraph.types.get(at.type)?.directives ?? [])];
  return directives.every(({ name }) => name.value === 'resolver' || name.value === 'deprecated');
}

export const isPresetStub = (resolver: ResolverDefinition): boolean => PRESET_COMMENT.test(emptyBody(resolver) ?? '');

/** Warns of the server preset's stubs that do not fail the run, such as those of nullable fields. */
export function checkPresetStubs(model: ResolverModel): Diagnostic[] {
  return allResolvers(model.served)
    .filter((resolver) => isPresetStub(resolver) && !isEmptyStub(model, resolver))
    .map((resolver) => diagnose(resolverEmpty(schemaCoordinate(resolver)), placeOf(resolver.code)));
}
