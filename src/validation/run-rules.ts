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

/** With the merge rules, these cover all of graphql-js's SDL rules (see validate.test.ts), and also suggest fixes. */
const RULES = [
  checkKnownTypes,
  checkInputTypes,
  checkUniqueNames,
  checkAppliedDirectives,
  checkDefaults,
  checkInputCycles,
  checkReachableRoots,
];

/** Adds the rules' findings to `problems`. Returns true if graphql-js must still validate the type system. */
export function runRules(supergraph: Supergraph, problems: Problem[], dirtyTypes = supergraph.types): boolean {
  const context: ValidationContext = {
    supergraph,
    dirtyTypes,
    elements: elementsOf({ types: dirtyTypes, directives: supergraph.directives }),
    suggest: limitedSuggester(),
    report(message, node, first) {
      problems.push({ message, node, related: first && [{ label: 'first given here', node: first }] });
    },
    reportOnce: (message, node) => void problems.push({ message, node, once: true }),
  };
  for (const rule of RULES) rule(context);
  return !hasErrors(problems.map(({ message }) => message)) && !passesFastValidation(context);
}
