import { diagnose, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { hiddenFromInspect, hiddenFromScaffold } from '../../diagnostics/messages/resolvers.js';
import { placeOf, type Site } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { subjectOf, type Coordinate } from '../analysis/resolver-map.js';
import { hiddenAt } from '../model/dynamic-code.js';
import { unwrittenIn } from '../model/missing-resolvers.js';
import { runningFor, type Model } from '../model/model.js';
import { partsNotRunning } from './missing-partial-resolvers.js';
import { rootFields } from './root-unresolved.js';

function bySite(
  fields: readonly (Coordinate & { hiddenAt?: Site })[],
  say: (fields: string[]) => Message,
): Diagnostic[] {
  const hidden = new Map<Site, string[]>();
  for (const field of fields) if (field.hiddenAt) addTo(hidden, field.hiddenAt, subjectOf(field));
  return [...hidden].map(([site, subjects]) => diagnose(say([...new Set(subjects)]), placeOf(site)));
}

/** The fields that need a resolver, and of which only running the code would tell. For a marked one it is an error. */
export function hiddenFields(model: Model): Diagnostic[] {
  const { marked } = model.project.schema;
  const report = (fields: readonly Coordinate[]): Diagnostic[] =>
    bySite(
      fields
        .filter((field) => runningFor(model, field).length === 0)
        .map((field) => ({ ...field, hiddenAt: hiddenAt(model, field) })),
      hiddenFromInspect,
    );
  const errors = report([...marked.values()]);
  // The one fix settles both.
  if (errors.length > 0) return errors;
  const doubts = [...report(rootFields(model)), ...bySite(partsNotRunning(model), hiddenFromInspect)];
  return doubts.map((found) => ({ ...found, severity: 'warning' }));
}

export function stubsHeldBack(model: Model): Diagnostic[] {
  return bySite(unwrittenIn(model), hiddenFromScaffold);
}
