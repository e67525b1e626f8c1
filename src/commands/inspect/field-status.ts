import type { Place } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../input/paths.js';
import type { Locator } from '../../parser/locate.js';
import { fieldResolvers, schemaCoordinate, type Coordinate } from '../../resolvers/analysis/resolver-map.js';
import { isEmptyStub } from '../../resolvers/checks/empty-resolvers.js';
import { unresolvedRootFields } from '../../resolvers/checks/root-unresolved.js';
import { findDynamicCode } from '../../resolvers/model/dynamic-code.js';
import { hasSyntaxError, runningResolvers, type ResolverModel } from '../../resolvers/model/model.js';
import { isUnionOrInterface, RESOLVE_TYPE } from '../../resolvers/model/required-resolvers.js';
import { fieldsOf, findDirective } from '../../sdl/nodes.js';
import { placeOf } from '../../typescript/source-file.js';

export interface FieldStatus {
  /** The field's schema coordinate, such as `Query.book`. */
  field: string;
  /** `unknown` means that dynamic code or a syntax error may be hiding the resolver. */
  status: 'implemented' | 'stub' | 'missing' | 'unknown';
  /** Present if the stub is an empty function, and not one that throws. */
  empty?: true;
  /** The path of the schema file that puts `@resolver` on the field, or else declares it. */
  module: string;
  /** The location of the resolver or, if there is none, of the field in the schema. */
  place?: Place;
}

export interface FieldStatuses {
  /** Every `@resolver` field, every required `__resolveType`, and any other field that has a stub. */
  fields: FieldStatus[];
  /** Root fields with neither `@resolver` nor a resolver. */
  unmarked: FieldStatus[];
}

export function listFieldStatuses(model: ResolverModel, locator: Locator): FieldStatuses {
  const { served, project } = model;
  const { requiredResolvers, supergraph, fieldAt, declares, isSupergraphMode } = project.schema;

  function statusOf(at: Coordinate): FieldStatus {
    const field = schemaCoordinate(at);
    const resolvers = runningResolvers(model, at);
    const resolver = resolvers.find(({ isStub }) => isStub) ?? resolvers[0];
    const isHidden = !resolver && (hasSyntaxError(model) || findDynamicCode(model, at));
    const isEmpty = isEmptyStub(model, at);
    const status = resolver ? (resolver.isStub || isEmpty ? 'stub' : 'implemented') : isHidden ? 'unknown' : 'missing';
    const node = requiredResolvers.get(field)?.node ?? fieldAt(at) ?? supergraph.types.get(at.type)!;
    const declared = locator.placeOf(node);
    const module = declared?.path ?? relativePath(project.config.root, supergraph.owningModules.get(at.type)!.models);
    return {
      field,
      status,
      ...(isEmpty && { empty: true }),
      module,
      place: resolver ? placeOf(resolver.code) : declared,
    };
  }

  // An interface's `@resolver` field is listed under each implementing type, not under the interface.
  const isInterfaceResolverField = (at: Coordinate): boolean =>
    isSupergraphMode &&
    isUnionOrInterface(supergraph.types.get(at.type)) &&
    findDirective(fieldAt(at) ?? {}, 'resolver') !== undefined;

  const hasStub = (at: Coordinate): boolean =>
    fieldResolvers(served, at).some(({ isStub }) => isStub || isEmptyStub(model, at));
  const relevant = new Set([...served.types.keys(), ...[...requiredResolvers.values()].map(({ type }) => type)]);
  const fields = [...supergraph.types]
    .filter(([type]) => relevant.has(type))
    .flatMap(([type, definition]) => [
      ...[{ type, field: RESOLVE_TYPE }].filter((at) => declares(at)),
      ...fieldsOf(definition).map(({ name }) => ({ type, field: name.value })),
    ])
    .filter((at) => requiredResolvers.has(schemaCoordinate(at)) || (hasStub(at) && !isInterfaceResolverField(at)));
  return { fields: fields.map(statusOf), unmarked: unresolvedRootFields(model).map(statusOf) };
}
