import { hasErrors } from '../diagnostics/diagnostic.js';
import { limitedSuggester } from '../diagnostics/suggest.js';
import type { Supergraph } from '../merger/supergraph.js';
import type { Problem } from '../parser/locate.js';
import { elementsOf, type ValidationContext } from './context.js';
import { passesFastValidation } from './fast-validate.js';
import { checkAppliedDirectives } from './rules/applied-directives.js';
import { checkDefaults } from './rules/default-values.js';
import { checkInputCycles } from './rules/input-cycles.js';
import { checkInputTypes } from './rules/input-types.js';
import { checkKnownTypes } from './rules/known-types.js';
import { checkReachableRoots } from './rules/reachable-roots.js';
import { checkUniqueNames } from './rules/unique-names.js';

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
export function runRules(
  supergraph: Supergraph,
  problems: Problem[],
  suspects: Supergraph['types'] = supergraph.types,
): boolean {
  const context: ValidationContext = {
    supergraph,
    dirtyTypes: suspects,
    elements: elementsOf({ types: suspects, directives: supergraph.directives }),
    suggest: limitedSuggester(),
    report(message, node, first) {
      problems.push({ message, node, related: first && [{ label: 'first given here', node: first }] });
    },
    reportOnce: (message, node) => void problems.push({ message, node, once: true }),
  };
  for (const check of CHECKS) check(context);
  return !hasErrors(problems.map(({ message }) => message)) && !passesFastValidation(context);
}
