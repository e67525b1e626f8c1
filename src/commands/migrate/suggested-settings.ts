import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Fields } from './config-values.js';

const PRELUDES = ['apollo-federation', 'appsync'];

/** The settings with the `prelude` or the `partial` that a build's findings ask for, if they ask for a new one. */
export function withRemedy(settings: Fields, found: readonly Diagnostic[]): Fields | undefined {
  const { schema, prelude = [], partial, ...rest } = settings as Fields & { prelude?: string[] };
  const unknown = found.filter(({ code }) => code === 'unknown-directive' || code === 'unknown-type');
  const wanted = PRELUDES.filter(
    (name) => !prelude.includes(name) && unknown.some(({ fix }) => fix.includes(`"prelude": ["${name}"]`)),
  );
  // A prelude comes first, as it may leave no need for `partial`.
  if (wanted.length > 0) return { schema, prelude: [...prelude, ...wanted], partial, ...rest };
  if (partial || !found.some(({ severity, fix }) => severity === 'error' && fix.includes('"partial": true')))
    return undefined;
  return { schema, prelude: settings.prelude, partial: true, ...rest };
}
