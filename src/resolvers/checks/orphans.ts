import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { orphan } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { schemaCoordinate, serves } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import { isUneditedStub } from '../model/unedited-stubs.js';

/**
 * Each file with the user's code for a field that is gone.
 * @param named the files that another warning is about
 */
export function orphans({ files, served, project }: ResolverModel, named: ReadonlySet<string>): Diagnostic[] {
  return [...files.values()].flatMap(({ path, relativePath: shown, definitions: own }) => {
    const gone = own.filter((resolver) => !project.schema.has(resolver) && !resolver.isUncertain);
    const isServed = gone.some((resolver) => serves(served, resolver));
    if (gone.length === 0 || (isUneditedStub(gone[0]) && (named.has(path) || !isServed))) return [];
    return diagnose(
      orphan(shown, gone.map(schemaCoordinate), isServed, gone.length < own.length),
      placeOf(gone[0].key),
    );
  });
}
