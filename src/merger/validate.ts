import { lacksMembers, lacksQuery, withPartialHint } from '../diagnostics/messages/schema.js';
import type { Problem } from '../parser/locate.js';
import { runChecks } from './run-checks.js';
import type { Supergraph } from './supergraph.js';
import { withPrelude } from './with-prelude.js';

/** @param partial the schema is one part of a larger one, whose other parts may hold `Query` and any type's members */
export async function validate(supergraph: Supergraph, problems: Problem[], partial = false): Promise<void> {
  const whole = withPrelude(supergraph);
  if (!runChecks(whole, problems)) return;
  const { checkTypeSystem } = await import('./checks/type-system.js');
  // Apollo gives every subgraph a Query.
  const isQuerySupplied = supergraph.entities !== undefined || supergraph.prelude.types.has('Query');
  for (const problem of checkTypeSystem(whole)) {
    const { message } = problem;
    if (!lacksQuery(message) && !lacksMembers(message)) problems.push(problem);
    else if (!partial && !(isQuerySupplied && lacksQuery(message)))
      problems.push({ ...problem, message: withPartialHint(message) });
  }
}
