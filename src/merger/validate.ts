import type { Problem } from '../parser/locate.js';
import { runChecks } from './run-checks.js';
import type { Supergraph } from './supergraph.js';

export async function validate(supergraph: Supergraph, problems: Problem[]): Promise<void> {
  if (!runChecks(supergraph, problems)) return;
  const { checkTypeSystem } = await import('./checks/type-system.js');
  for (const problem of checkTypeSystem(supergraph)) problems.push(problem);
}
