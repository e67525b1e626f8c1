import { diagnose, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { hiddenFromInspect, hiddenFromScaffold } from '../../diagnostics/messages/resolvers.js';
import { placeOf, type SourcePosition } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { schemaCoordinate, type Coordinate } from '../analysis/resolver-map.js';
import { dynamicCodeAt } from '../model/dynamic-code.js';
import { missingResolvers } from '../model/missing-resolvers.js';
import { runningFor, type ResolverModel } from '../model/model.js';
import { partsNotRunning } from './missing-partial-resolvers.js';
import { rootFields } from './root-unresolved.js';

function bySite(
  fields: readonly (Coordinate & { hiddenAt?: SourcePosition })[],
  say: (fields: string[]) => Message,
): Diagnostic[] {
  const hidden = new Map<SourcePosition, string[]>();
  for (const field of fields) if (field.hiddenAt) addTo(hidden, field.hiddenAt, schemaCoordinate(field));
  return [...hidden].map(([position, subjects]) => diagnose(say([...new Set(subjects)]), placeOf(position)));
}

/** The fields that need a resolver, and of which only running the code would tell. For a marked one it is an error. */
export function dynamicFields(model: ResolverModel): Diagnostic[] {
  const { requiredResolvers: marked } = model.project.schema;
  const report = (fields: readonly Coordinate[]): Diagnostic[] =>
    bySite(
      fields
        .filter((field) => runningFor(model, field).length === 0)
        .map((field) => ({ ...field, hiddenAt: dynamicCodeAt(model, field) })),
      hiddenFromInspect,
    );
  const errors = report([...marked.values()]);
  // The one fix settles both.
  if (errors.length > 0) return errors;
  const doubts = [...report(rootFields(model)), ...bySite(partsNotRunning(model), hiddenFromInspect)];
  return doubts.map((found) => ({ ...found, severity: 'warning' }));
}

export function skippedStubs(model: ResolverModel): Diagnostic[] {
  return bySite(missingResolvers(model), hiddenFromScaffold);
}
