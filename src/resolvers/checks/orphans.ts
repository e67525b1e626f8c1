import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverOrphaned } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { includesResolver, schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import { isUneditedStub } from '../model/unedited-stubs.js';

/** Reports files that resolve fields the schema lacks. Skips unedited stubs that never run or are in `reported`. */
export function checkOrphans({ files, served, project }: ResolverModel, reported: ReadonlySet<string>): Diagnostic[] {
  return [...files.values()].flatMap(({ path, relativePath, definitions }) => {
    const orphaned = definitions.filter((resolver) => !project.schema.has(resolver) && !resolver.isUncertain);
    const isServed = orphaned.some((resolver) => includesResolver(served, resolver));
    if (orphaned.length === 0 || (isUneditedStub(orphaned[0]) && (reported.has(path) || !isServed))) return [];
    const hasOtherCode = orphaned.length < definitions.length;
    const message = resolverOrphaned(relativePath, orphaned.map(schemaCoordinate), isServed, hasOtherCode);
    return diagnose(message, placeOf(orphaned[0].key));
  });
}
