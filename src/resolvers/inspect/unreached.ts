import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { fileUnreached } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../parser/code-file.js';
import { openFor, reaches, subjectOf, type ResolverMap } from '../code/resolver-map.js';
import type { ResolverFile } from '../code/survey.js';
import type { FieldTest } from '../schema-fields.js';

/** The files none of whose resolvers the entry serves. Where computed code might load a file, nothing is claimed. */
export function unreachedFiles(
  files: readonly ResolverFile[],
  entry: string,
  map: ResolverMap,
  inSchema: FieldTest,
): Diagnostic[] {
  return files.flatMap(({ own }) => {
    const resolvers = own.filter(({ doubtful }) => !doubtful);
    if (resolvers.length === 0 || resolvers.some((resolver) => reaches(map, resolver) || openFor(map, resolver.type)))
      return [];
    const [{ key }] = resolvers;
    return diagnose(
      fileUnreached(key.file.path, entry, resolvers.map(subjectOf), resolvers.some(inSchema)),
      placeOf(key),
    );
  });
}
