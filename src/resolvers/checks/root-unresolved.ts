import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { rootUnresolved } from '../../diagnostics/messages/resolvers.js';
import type { Locator } from '../../parser/locate.js';
import { fieldsOf } from '../../sdl/nodes.js';
import { schemaCoordinate, type Coordinate } from '../analysis/resolver-map.js';
import { findDynamicCode } from '../model/dynamic-code.js';
import { hasSyntaxError, runningResolvers, type ResolverModel } from '../model/model.js';

export function rootFields({ project: { schema } }: ResolverModel): Coordinate[] {
  const { roots, types } = schema.supergraph;
  return [...new Set([...roots.values()].map(({ name }) => name.value))].flatMap((type) =>
    (types.has(type) ? fieldsOf(types.get(type)!) : []).map(({ name }) => ({ type, field: name.value })),
  );
}

/** Finds root fields with neither `@resolver` nor a resolver. A root field has no parent object to supply its value. */
export function unresolvedRootFields(model: ResolverModel): Coordinate[] {
  if (hasSyntaxError(model)) return [];
  return rootFields(model).filter(
    (field) =>
      !model.project.schema.requiredResolvers.has(schemaCoordinate(field)) &&
      runningResolvers(model, field).length === 0 &&
      !findDynamicCode(model, field),
  );
}

export function checkRootFields(model: ResolverModel, locator: Locator): Diagnostic[] {
  const { fieldAt, requiredResolvers } = model.project.schema;
  const defined = new Set([...model.files.values()].flatMap((file) => file.definitions.map(schemaCoordinate)));
  // Skip fields that have an unwired definition. Another check reports those at the definition.
  const fields = unresolvedRootFields(model).filter((field) => !defined.has(schemaCoordinate(field)));
  return locator.diagnose(
    fields.map((field) => ({
      message: rootUnresolved(schemaCoordinate(field), requiredResolvers.size > 0),
      node: fieldAt(field),
      once: true,
    })),
  );
}
