import { hasErrors } from '../diagnostics/diagnostic.js';
import { lacksMembers, lacksQuery, withPartialHint } from '../diagnostics/messages/schema.js';
import { withPrelude, type Supergraph } from '../merger/supergraph.js';
import type { Problem } from '../parser/locate.js';
import { createBuildCache, type BuildCache } from '../utils/build-cache.js';
import { soundBut, suspectsSince, type Sound } from './dirty-types.js';
import { runRules } from './run-rules.js';

/** @param partial the schema is one part of a larger one, whose other parts may hold `Query` and any type's members */
export async function validate(
  supergraph: Supergraph,
  problems: Problem[],
  partial = false,
  cache: BuildCache = createBuildCache(),
): Promise<void> {
  const whole = withPrelude(supergraph);
  const last = cache.memo('validation')('last', [], (): { sound?: Sound } => ({}));
  const before = problems.length;
  if (!runRules(whole, problems, suspectsSince(last.sound, whole))) {
    if (!hasErrors(problems.map(({ message }) => message))) last.sound = soundBut(whole, problems.slice(before));
    return;
  }
  const { checkTypeSystem } = await import('./bundled-graphql-js.js');
  // Apollo gives every subgraph a Query.
  const isQuerySupplied = supergraph.entities !== undefined || supergraph.prelude.types.has('Query');
  for (const problem of checkTypeSystem(whole)) {
    const { message } = problem;
    if (!lacksQuery(message) && !lacksMembers(message)) problems.push(problem);
    else if (!partial && !(isQuerySupplied && lacksQuery(message)))
      problems.push({ ...problem, message: withPartialHint(message) });
  }
}
