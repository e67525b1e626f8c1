import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverMisplaced } from '../../diagnostics/messages/resolvers.js';
import { relativePath } from '../../input/paths.js';
import type { Locator } from '../../parser/locate.js';
import { placeOf } from '../../typescript/source-file.js';
import { resolversIn, schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';

/** Definitions that run in one module, for a field that only other modules declare. */
export function misplaced(
  { served, project: { schema, layout, config } }: ResolverModel,
  locator: Locator,
): Diagnostic[] {
  return resolversIn(served).flatMap((resolver) => {
    const unit = layout.moduleOf(resolver.key.file.absolute);
    if (!unit?.schemaModule || !schema.fieldAt(resolver) || schema.fieldAt(resolver, unit.schemaModule)) return [];
    // Models that share a folder do not tell whose code it holds.
    if (layout.modules.some((other) => other !== unit && other.folder === unit.folder)) return [];
    const home = layout.modules.find(({ schemaModule: module }) => module && schema.fieldAt(resolver, module))!;
    const place = locator.placeOf(schema.fieldAt(resolver, home.schemaModule)!);
    const [here, there] = [unit.folder, home.resolversFolder].map((path) => relativePath(config.root, path));
    const related = place ? [{ label: 'declared here', place }] : [];
    return diagnose(resolverMisplaced(schemaCoordinate(resolver), here, there), placeOf(resolver.key), related);
  });
}
