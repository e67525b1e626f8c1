import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { rootUnresolved } from '../../diagnostics/messages/resolvers.js';
import type { Locator } from '../../parser/locate.js';
import { fieldsOf } from '../../sdl/nodes.js';
import { schemaCoordinate, type Coordinate } from '../analysis/resolver-map.js';
import { dynamicCodeAt } from '../model/dynamic-code.js';
import { runningFor, type ResolverModel } from '../model/model.js';

export function rootFields({ project: { schema } }: ResolverModel): Coordinate[] {
  const { roots, types } = schema.supergraph;
  return [...new Set([...roots.values()].map(({ name }) => name.value))].flatMap((type) =>
    (types.has(type) ? fieldsOf(types.get(type)!) : []).map(({ name }) => ({ type, field: name.value })),
  );
}

/** The root fields with neither a mark nor a resolver. No parent can supply these. */
export function unresolvedRootFields(model: ResolverModel): Coordinate[] {
  if (model.served.failures.some(({ cause }) => cause === 'syntax')) return [];
  return rootFields(model).filter(
    (field) =>
      !model.project.schema.requiredResolvers.has(schemaCoordinate(field)) &&
      runningFor(model, field).length === 0 &&
      !dynamicCodeAt(model, field),
  );
}

export function rootUnresolvedFields(model: ResolverModel, locator: Locator): Diagnostic[] {
  const { fieldAt } = model.project.schema;
  const defined = new Set([...model.files.values()].flatMap(({ definitions: own }) => own.map(schemaCoordinate)));
  // One that has code which does not run is reported at that code.
  const fields = unresolvedRootFields(model).filter((field) => !defined.has(schemaCoordinate(field)));
  return locator.diagnose(
    fields.map((field) => ({ message: rootUnresolved(schemaCoordinate(field)), node: fieldAt(field), once: true })),
  );
}
