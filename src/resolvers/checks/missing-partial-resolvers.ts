import type { ConstDirectiveNode } from 'graphql';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { partialResolverMissing } from '../../diagnostics/messages/resolvers.js';
import { isInside, relativePath } from '../../input/paths.js';
import { resolve } from '../../input/portable-path.js';
import type { MergedModule } from '../../merger/supergraph.js';
import type { Locator } from '../../parser/locate.js';
import { findDirective } from '../../sdl/nodes.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import { fieldResolvers, schemaCoordinate } from '../analysis/resolver-map.js';
import { findDynamicPartial } from '../model/dynamic-code.js';
import { hasSyntaxError, runningResolvers, type ResolverModel } from '../model/model.js';
import type { RequiredResolver } from '../model/required-resolvers.js';
import { modulesWithoutPartial } from '../model/shared-fields.js';

interface MissingPartial extends RequiredResolver {
  module: MergedModule;
  hiddenAt?: SourcePosition;
}

/** Finds each module that shares a field but has no statically visible partial resolver running for it. */
export function findMissingPartials(model: ResolverModel): MissingPartial[] {
  const { served, project } = model;
  const sharedFields = [...project.schema.requiredResolvers.values()].filter(({ isShared }) => isShared);
  if (hasSyntaxError(model)) return [];
  return sharedFields.flatMap((field) => {
    const own = fieldResolvers(served, field);
    // The field falls back to an interface's resolver, which supplies the entire result.
    if (own.length < runningResolvers(model, field).length) return [];
    return modulesWithoutPartial(model, field, own).map((module) => ({
      ...field,
      module,
      hiddenAt: findDynamicPartial(model, field, module, served),
    }));
  });
}

/** Reports modules that put `@resolver` on a shared field but run no resolver for it. */
export function checkPartialResolvers(model: ResolverModel, locator: Locator): Diagnostic[] {
  const { schema, layout, config } = model.project;
  // `--load` does not show which module a resolver comes from, so use the statically read map to find dynamic code.
  const staticMap = model.aggregators.get(model.entry!)!;
  const missing = findMissingPartials(model).filter((partial) => {
    if (fieldResolvers(model.served, partial).length === 0) return !partial.hiddenAt;
    return !findDynamicPartial(model, partial, partial.module, staticMap);
  });
  return missing.map((partial) => {
    const { folder } = layout.modules.find(({ schemaModule }) => schemaModule === partial.module)!;
    const directiveIn = (module: MergedModule): ConstDirectiveNode =>
      findDirective(schema.fieldAt(partial, module)!, 'resolver')!;
    const node = directiveIn(partial.module);
    const message = partialResolverMissing(schemaCoordinate(partial), relativePath(config.root, folder));
    // Identical SDL in several modules is parsed into one node. That node has one location per module, in order.
    const found = locator.diagnose([{ message, node }]);
    const sharing = partial.modules.filter((module) => directiveIn(module) === node);
    if (found.length === sharing.length) return found[sharing.indexOf(partial.module)];
    return found.find(({ path }) => isInside(folder, resolve(config.root, path!))) ?? found[0];
  });
}
