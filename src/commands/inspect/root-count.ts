import { isEmptyStub, isPresetStub } from '../../resolvers/checks/empty-resolvers.js';
import { rootFields } from '../../resolvers/checks/root-unresolved.js';
import { findDynamicCode } from '../../resolvers/model/dynamic-code.js';
import { hasSyntaxError, runningResolvers, type ResolverModel } from '../../resolvers/model/model.js';

export interface RootFieldCount {
  total: number;
  /** The root fields that have a resolver that is not a stub. */
  implemented: number;
  /** The root fields whose resolver may be hidden by dynamic code or a syntax error. */
  unknown: number;
}

export function countRootFields(model: ResolverModel): RootFieldCount {
  const fields = rootFields(model);
  const count = { total: fields.length, implemented: 0, unknown: 0 };
  for (const field of fields) {
    const resolvers = runningResolvers(model, field);
    const isStub = resolvers.some((each) => each.isStub || isPresetStub(each)) || isEmptyStub(model, field);
    if (resolvers.length > 0 && !isStub) count.implemented++;
    if (resolvers.length === 0 && (hasSyntaxError(model) || findDynamicCode(model, field))) count.unknown++;
  }
  return count;
}
