import { hasErrors } from '../diagnostics/diagnostic.js';
import { isEmptyTypeError, isMissingQueryError, withPartialHint } from '../diagnostics/messages/schema.js';
import { withPrelude, type Supergraph } from '../merger/supergraph.js';
import type { Problem } from '../parser/locate.js';
import { createBuildCache, type BuildCache } from '../utils/build-cache.js';
import { findDirtyTypes, snapshotSchema, type ValidSchema } from './dirty-types.js';
import { runRules } from './run-rules.js';

/** Validates a supergraph. `partial` means that it is part of a larger schema: `Query` and fields may be missing. */
export async function validate(
  supergraph: Supergraph,
  problems: Problem[],
  partial = false,
  cache: BuildCache = createBuildCache(),
): Promise<void> {
  const schema = withPrelude(supergraph);
  const last = cache.memo('validation')('last', [], (): { valid?: ValidSchema } => ({}));
  const before = problems.length;
  if (!runRules(schema, problems, findDirtyTypes(last.valid, schema))) {
    if (!hasErrors(problems.map(({ message }) => message))) last.valid = snapshotSchema(schema, problems.slice(before));
    return;
  }
  const { checkTypeSystem } = await import('./bundled-graphql-js.js');
  // Apollo adds a Query type to every subgraph.
  const isQuerySupplied = supergraph.entities !== undefined || supergraph.prelude.types.has('Query');
  for (const problem of checkTypeSystem(schema)) {
    const { message } = problem;
    if (!isMissingQueryError(message) && !isEmptyTypeError(message)) problems.push(problem);
    else if (!partial && !(isQuerySupplied && isMissingQueryError(message)))
      problems.push({ ...problem, message: withPartialHint(message) });
  }
}
