import { diagnose, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { cannotInspectDynamicCode, stubSkippedForDynamicCode } from '../../diagnostics/messages/resolvers.js';
import { placeOf, type SourcePosition } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { schemaCoordinate, type Coordinate } from '../analysis/resolver-map.js';
import { findDynamicCode } from '../model/dynamic-code.js';
import { missingResolvers } from '../model/missing-resolvers.js';
import { runningResolvers, type ResolverModel } from '../model/model.js';
import { findMissingPartials } from './missing-partial-resolvers.js';
import { rootFields } from './root-unresolved.js';

function diagnoseByPosition(
  fields: readonly (Coordinate & { hiddenAt?: SourcePosition })[],
  toMessage: (fields: string[]) => Message,
): Diagnostic[] {
  const hidden = new Map<SourcePosition, string[]>();
  for (const field of fields) if (field.hiddenAt) addTo(hidden, field.hiddenAt, schemaCoordinate(field));
  return [...hidden].map(([position, names]) => diagnose(toMessage([...new Set(names)]), placeOf(position)));
}

/** Reports fields that only dynamic code may resolve: an error for a `@resolver` field, otherwise a warning. */
export function checkDynamicFields(model: ResolverModel): Diagnostic[] {
  function report(fields: readonly Coordinate[]): Diagnostic[] {
    const unresolved = fields.filter((field) => runningResolvers(model, field).length === 0);
    const located = unresolved.map((field) => ({ ...field, hiddenAt: findDynamicCode(model, field) }));
    return diagnoseByPosition(located, cannotInspectDynamicCode);
  }
  const errors = report([...model.project.schema.requiredResolvers.values()]);
  // The fix for the errors also fixes the warnings, so omit the warnings.
  if (errors.length > 0) return errors;
  const warnings = [
    ...report(rootFields(model)),
    ...diagnoseByPosition(findMissingPartials(model), cannotInspectDynamicCode),
  ];
  return warnings.map((found) => ({ ...found, severity: 'warning' }));
}

/** Reports the fields that get no stub because dynamic code may already resolve them. */
export function skippedStubs(model: ResolverModel): Diagnostic[] {
  return diagnoseByPosition(missingResolvers(model), stubSkippedForDynamicCode);
}
