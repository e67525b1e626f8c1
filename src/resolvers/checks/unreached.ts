import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { definitionUnreached, fileUnreached } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { subjectOf } from '../analysis/resolver-map.js';
import type { ResolverFile } from '../model/files.js';
import type { Model } from '../model/model.js';
import { definitionsIn, idleIn, type Idle } from '../model/unwired.js';
import { hostOf } from '../model/wrapping-file.js';
import { whyIdle } from './explain-unwired.js';

/** Definitions that never run: an error for a whole file, and a warning for one whose file is reached. */
export function unreached(model: Model): Diagnostic[] {
  const { entry, project } = model;
  if (!entry || model.served.failures.some(({ cause }) => cause === 'syntax')) return [];
  const byFile = new Map<ResolverFile, Idle[]>();
  for (const idle of idleIn(model)) if (!idle.replacedAt) addTo(byFile, idle.file, idle);

  return [...byFile].flatMap(([file, idle]) => {
    if (hostOf(model, file)) return [];
    const shownEntry = project.code.file(entry).path;
    if (idle.length < definitionsIn(file).length || file.path === entry) {
      return idle.map((each) => {
        const { why, related } = whyIdle(model, each);
        return diagnose(
          definitionUnreached(subjectOf(each.resolver), shownEntry, why),
          placeOf(each.resolver.key),
          related,
        );
      });
    }
    const first = idle.find(({ resolver }) => project.schema.has(resolver)) ?? idle[0];
    const { why, related } = whyIdle(model, first);
    const fields = idle.map(({ resolver }) => subjectOf(resolver));
    const { key } = first.resolver;
    return diagnose(
      fileUnreached(file.shown, shownEntry, fields, why),
      key.file.path === file.shown ? placeOf(key) : file.shown,
      related,
    );
  });
}
