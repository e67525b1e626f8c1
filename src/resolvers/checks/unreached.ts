import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { definitionUnreached, fileUnreached } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { schemaCoordinate } from '../analysis/resolver-map.js';
import { hasSyntaxError, type ResolverModel } from '../model/model.js';
import type { ResolverFile } from '../model/resolver-files.js';
import { definitionsOfFile, unwiredResolvers, type UnwiredResolver } from '../model/unwired.js';
import { wrappingFileOf } from '../model/wrapping-file.js';
import { explainUnwired } from './explain-unwired.js';

/** Reports definitions that never run: one error if a whole file is unreached, otherwise a warning for each. */
export function checkUnreached(model: ResolverModel): Diagnostic[] {
  const { entry, project } = model;
  if (!entry || hasSyntaxError(model)) return [];
  const byFile = new Map<ResolverFile, UnwiredResolver[]>();
  for (const each of unwiredResolvers(model)) if (!each.replacedAt) addTo(byFile, each.file, each);

  return [...byFile].flatMap(([file, unwired]) => {
    if (wrappingFileOf(model, file)) return [];
    const entryPath = project.code.file(entry).path;
    if (unwired.length < definitionsOfFile(file).length || file.path === entry) {
      return unwired.map((each) => {
        const { why, related } = explainUnwired(model, each);
        const message = definitionUnreached(schemaCoordinate(each.resolver), entryPath, why);
        return diagnose(message, placeOf(each.resolver.key), related);
      });
    }
    const first = unwired.find(({ resolver }) => project.schema.has(resolver)) ?? unwired[0];
    const { why, related } = explainUnwired(model, first);
    const fields = unwired.map(({ resolver }) => schemaCoordinate(resolver));
    const { key } = first.resolver;
    const location = key.file.path === file.relativePath ? placeOf(key) : file.relativePath;
    return diagnose(fileUnreached(file.relativePath, entryPath, fields, why), location, related);
  });
}
