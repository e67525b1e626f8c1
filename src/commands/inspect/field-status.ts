import type { Place } from '../../diagnostics/diagnostic.js';
import { relativePath } from '../../input/paths.js';
import type { Locator } from '../../parser/locate.js';
import { resolversOf, schemaCoordinate, type Coordinate } from '../../resolvers/analysis/resolver-map.js';
import { unresolvedRootFields } from '../../resolvers/checks/root-unresolved.js';
import { dynamicCodeAt } from '../../resolvers/model/dynamic-code.js';
import { runningFor, type ResolverModel } from '../../resolvers/model/model.js';
import { isAbstract, RESOLVE_TYPE } from '../../resolvers/model/required-resolvers.js';
import { directiveOn, fieldsOf } from '../../sdl/nodes.js';
import { placeOf } from '../../typescript/source-file.js';

export interface FieldStatus {
  /** `Query.book` */
  field: string;
  /** `unknown`: computed code or a syntax error hides it. */
  status: 'implemented' | 'stub' | 'missing' | 'unknown';
  /** The schema file that marks or declares it. */
  module: string;
  /** The resolver if there is one, else the field in the schema. */
  place?: Place;
}

export interface Findings {
  /** Every `@resolver` field, each `__resolveType` that a mark asks for, and any other field that has a stub. */
  fields: FieldStatus[];
  /** Root fields with neither a mark nor a resolver. */
  unmarked: FieldStatus[];
}

export function findingsOf(model: ResolverModel, locator: Locator): Findings {
  const { served, project } = model;
  const { requiredResolvers: marked, supergraph, fieldAt, declares, isSupergraphMode: isWhole } = project.schema;
  const isBroken = served.failures.some(({ cause }) => cause === 'syntax');

  function statusOf(at: Coordinate): FieldStatus {
    const field = schemaCoordinate(at);
    const resolvers = runningFor(model, at);
    const shown = resolvers.find(({ isStub: stub }) => stub) ?? resolvers[0];
    const status = shown
      ? shown.isStub
        ? 'stub'
        : 'implemented'
      : isBroken || dynamicCodeAt(model, at)
        ? 'unknown'
        : 'missing';
    const declared = locator.placeOf(marked.get(field)?.node ?? fieldAt(at) ?? supergraph.types.get(at.type)!);
    const module = declared?.path ?? relativePath(project.config.root, supergraph.owningModules.get(at.type)!.models);
    return { field, status, module, place: shown ? placeOf(shown.code) : declared };
  }

  // Such a mark is listed in each implementer, whose state is that of the interface's resolver.
  const marksImplementers = (at: Coordinate): boolean =>
    isWhole && isAbstract(supergraph.types.get(at.type)) && directiveOn(fieldAt(at) ?? {}, 'resolver') !== undefined;

  const relevant = new Set([...served.types.keys(), ...[...marked.values()].map(({ type }) => type)]);
  const fields = [...supergraph.types]
    .filter(([type]) => relevant.has(type))
    .flatMap(([type, definition]) => [
      ...[{ type, field: RESOLVE_TYPE }].filter((at) => declares(at)),
      ...fieldsOf(definition).map(({ name }) => ({ type, field: name.value })),
    ])
    .filter(
      (at) =>
        marked.has(schemaCoordinate(at)) ||
        (resolversOf(served, at).some(({ isStub: stub }) => stub) && !marksImplementers(at)),
    );
  return { fields: fields.map(statusOf), unmarked: unresolvedRootFields(model).map(statusOf) };
}
