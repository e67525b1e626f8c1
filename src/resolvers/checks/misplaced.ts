import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverMisplaced } from '../../diagnostics/messages/resolvers.js';
import { relativePath } from '../../input/paths.js';
import type { Locator } from '../../parser/locate.js';
import { placeOf } from '../../typescript/source-file.js';
import { allResolvers, schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';

/** Reports definitions that run in one module, for a field that only other modules declare. */
export function checkMisplaced({ served, project }: ResolverModel, locator: Locator): Diagnostic[] {
  const { schema, layout, config } = project;
  return allResolvers(served).flatMap((resolver) => {
    const module = layout.moduleOf(resolver.key.file.absolute);
    if (!module?.schemaModule || !schema.fieldAt(resolver) || schema.fieldAt(resolver, module.schemaModule)) return [];
    // If two modules share a folder, there is no way to tell which one owns the code in it.
    if (layout.modules.some((other) => other !== module && other.folder === module.folder)) return [];
    const owner = layout.modules.find(({ schemaModule }) => schemaModule && schema.fieldAt(resolver, schemaModule))!;
    const place = locator.placeOf(schema.fieldAt(resolver, owner.schemaModule)!);
    const [actual, expected] = [module.folder, owner.resolversFolder].map((path) => relativePath(config.root, path));
    const related = place ? [{ label: 'declared here', place }] : [];
    return diagnose(resolverMisplaced(schemaCoordinate(resolver), actual, expected), placeOf(resolver.key), related);
  });
}
