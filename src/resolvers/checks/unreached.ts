import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { definitionUnreached, fileUnreached } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverFile } from '../model/files.js';
import type { ResolverModel } from '../model/model.js';
import { definitionsIn, unwiredResolvers, type UnwiredResolver } from '../model/unwired.js';
import { wrappingFileOf } from '../model/wrapping-file.js';
import { explainUnwired } from './explain-unwired.js';

/** Definitions that never run: an error for a whole file, and a warning for one whose file is reached. */
export function unreached(model: ResolverModel): Diagnostic[] {
  const { entry, project } = model;
  if (!entry || model.served.failures.some(({ cause }) => cause === 'syntax')) return [];
  const byFile = new Map<ResolverFile, UnwiredResolver[]>();
  for (const idle of unwiredResolvers(model)) if (!idle.replacedAt) addTo(byFile, idle.file, idle);

  return [...byFile].flatMap(([file, idle]) => {
    if (wrappingFileOf(model, file)) return [];
    const shownEntry = project.code.file(entry).path;
    if (idle.length < definitionsIn(file).length || file.path === entry) {
      return idle.map((each) => {
        const { why, related } = explainUnwired(model, each);
        return diagnose(
          definitionUnreached(schemaCoordinate(each.resolver), shownEntry, why),
          placeOf(each.resolver.key),
          related,
        );
      });
    }
    const first = idle.find(({ resolver }) => project.schema.has(resolver)) ?? idle[0];
    const { why, related } = explainUnwired(model, first);
    const fields = idle.map(({ resolver }) => schemaCoordinate(resolver));
    const { key } = first.resolver;
    return diagnose(
      fileUnreached(file.relativePath, shownEntry, fields, why),
      key.file.path === file.relativePath ? placeOf(key) : file.relativePath,
      related,
    );
  });
}
