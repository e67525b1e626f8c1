import type { ConstDirectiveNode } from 'graphql';
import { resolve } from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { partialResolverMissing } from '../../diagnostics/messages/resolvers.js';
import { isInside, relativePath } from '../../input/paths.js';
import type { MergedModule } from '../../merger/supergraph.js';
import type { Locator } from '../../parser/locate.js';
import { directiveOn } from '../../sdl/nodes.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import { resolversOf, schemaCoordinate } from '../analysis/resolver-map.js';
import { dynamicCodeOfModule } from '../model/dynamic-code.js';
import { runningFor, type ResolverModel } from '../model/model.js';
import type { RequiredResolver } from '../model/required-resolvers.js';
import { modulesWithoutPart } from '../model/shared-fields.js';

interface Part extends RequiredResolver {
  module: MergedModule;
  hiddenAt?: SourcePosition;
}

/** The parts of gateways for which no definition is seen to run. */
export function partsNotRunning(model: ResolverModel): Part[] {
  const { served, project } = model;
  const gateways = [...project.schema.requiredResolvers.values()].filter(({ isShared }) => isShared);
  if (served.failures.some(({ cause }) => cause === 'syntax')) return [];
  return gateways.flatMap((gateway) => {
    const own = resolversOf(served, gateway);
    // An interface's resolver is the whole.
    if (own.length < runningFor(model, gateway).length) return [];
    return modulesWithoutPart(model, gateway, own).map((module) => ({
      ...gateway,
      module,
      hiddenAt: dynamicCodeOfModule(model, gateway, module, served),
    }));
  });
}

/** Modules that mark a gateway, and run nothing for it. */
export function missingPartialResolvers(model: ResolverModel, locator: Locator): Diagnostic[] {
  const { schema, layout, config } = model.project;
  // `--load` shows that a field has resolvers but not whose they are, so a part that reading cannot see is not claimed.
  const asRead = model.aggregators.get(model.entry!)!;
  const missing = partsNotRunning(model).filter(
    (part) =>
      !(resolversOf(model.served, part).length > 0
        ? dynamicCodeOfModule(model, part, part.module, asRead)
        : part.hiddenAt),
  );
  return missing.map((part) => {
    const { folder } = layout.modules.find(({ schemaModule: module }) => module === part.module)!;
    const markIn = (module: MergedModule): ConstDirectiveNode =>
      directiveOn(schema.fieldAt(part, module)!, 'resolver')!;
    const node = markIn(part.module);
    const message = partialResolverMissing(schemaCoordinate(part), relativePath(config.root, folder));
    // Text that modules repeat to the letter is one node, with a place in each of them, in their order.
    const found = locator.diagnose([{ message, node }]);
    const sharing = part.modules.filter((module) => markIn(module) === node);
    if (found.length === sharing.length) return found[sharing.indexOf(part.module)];
    return found.find(({ path }) => isInside(folder, resolve(config.root, path!))) ?? found[0];
  });
}
