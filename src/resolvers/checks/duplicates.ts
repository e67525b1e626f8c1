import { diagnose, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { mutationTwice, resolverTwice, resolveTypeTwice } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { mayCall } from '../analysis/referenced-functions.js';
import {
  fieldResolvers,
  schemaCoordinate,
  type Coordinate,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import { findCandidates, wiredResolvers, type OwnedResolver } from '../model/candidates.js';
import type { ResolverModel } from '../model/model.js';
import { RESOLVE_TYPE } from '../model/required-resolvers.js';

function report([first, ...others]: readonly ResolverDefinition[], message: Message, label: string): Diagnostic {
  return diagnose(
    message,
    placeOf(first.key),
    others.map(({ key }) => ({ label, place: placeOf(key) })),
  );
}

/** Reports mutations that several modules resolve, but whose resolvers are not all wired. */
function checkUnwiredCopies(model: ResolverModel): Diagnostic[] {
  const { served, project } = model;
  const byField = new Map<string, OwnedResolver[]>();
  const ready = findCandidates(model).filter(({ conflicts }) => conflicts.length === 0);
  for (const each of [...[...wiredResolvers(model).values()].flat(), ...ready]) {
    const { resolver } = each;
    if (!resolver.isStub && project.schema.mustRunOnce(resolver)) addTo(byField, schemaCoordinate(resolver), each);
  }
  return [...byField].flatMap(([field, owned]) => {
    const resolvers = [...new Map(owned.map(({ module, resolver }) => [module, resolver])).values()];
    const running = fieldResolvers(served, resolvers[0]);
    const areAllCalled = resolvers.every((resolver) => running.some((other) => mayCall(other, resolver)));
    if (resolvers.length < 2 || running.length > 1 || areAllCalled) return [];
    return report(resolvers, mutationTwice(field, resolvers.length, false), 'also defined here');
  });
}

/** Reports fields for which several definitions run, if only the last result is used or if the field is a mutation. */
export function checkDuplicates(model: ResolverModel): Diagnostic[] {
  const {
    served,
    project: { schema },
  } = model;
  function messageFor(field: Coordinate, times: number): Message | undefined {
    const coordinate = schemaCoordinate(field);
    if (!schema.declares(field)) return undefined;
    if (field.field === RESOLVE_TYPE) return resolveTypeTwice(coordinate, times);
    if (!schema.mergesResults(field)) return resolverTwice(coordinate, times);
    return schema.mustRunOnce(field) ? mutationTwice(coordinate, times, true) : undefined;
  }
  const repeated = [...served.types.values()].flatMap(({ fields }) =>
    [...fields.values()].filter(({ length }) => length > 1),
  );
  const running = repeated.flatMap((resolvers) => {
    const message = messageFor(resolvers[0], resolvers.length);
    return message ? report(resolvers, message, 'this runs too') : [];
  });
  return [...running, ...checkUnwiredCopies(model)];
}
