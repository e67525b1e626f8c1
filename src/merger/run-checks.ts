import { hasErrors } from '../diagnostics/diagnostic.js';
import { limitedSuggester } from '../diagnostics/suggest.js';
import type { Problem } from '../parser/locate.js';
import { checkAppliedDirectives } from './checks/applied-directives.js';
import { elementsOf, type CheckContext } from './checks/check.js';
import { checkInputCycles } from './checks/input-cycles.js';
import { checkInputTypes } from './checks/input-types.js';
import { checkKnownTypes } from './checks/known-types.js';
import { isPlainlySound } from './checks/plainly-sound.js';
import { checkReachableRoots } from './checks/reachable-roots.js';
import { checkUniqueNames } from './checks/unique-names.js';
import { checkDefaults } from './checks/values.js';
import type { Supergraph } from './supergraph.js';

/** With the merge rules, these cover graphql-js's rules for SDL, and a test holds them to it. They also know the fix. */
const CHECKS = [
  checkKnownTypes,
  checkInputTypes,
  checkUniqueNames,
  checkAppliedDirectives,
  checkDefaults,
  checkInputCycles,
  checkReachableRoots,
];

/** @returns whether graphql-js must still be asked about the type system */
export function runChecks(
  supergraph: Supergraph,
  problems: Problem[],
  suspects: Supergraph['types'] = supergraph.types,
): boolean {
  const context: CheckContext = {
    supergraph,
    suspects,
    elements: elementsOf({ types: suspects, directives: supergraph.directives }),
    suggest: limitedSuggester(),
    report(message, node, first) {
      problems.push({ message, node, related: first && [{ label: 'first given here', node: first }] });
    },
    reportOnce: (message, node) => void problems.push({ message, node, once: true }),
  };
  for (const check of CHECKS) check(context);
  return !hasErrors(problems.map(({ message }) => message)) && !isPlainlySound(context);
}
