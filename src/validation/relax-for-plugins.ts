import type { ASTNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Config } from '../config/config.js';
import { runsOnlyPlugins } from '../config/loader-settings.js';
import type { Problem } from '../parser/locate.js';
import { printType } from '../sdl/print.js';

/** The errors that the GraphQL Code Generator CLI lets through, because it does not validate a schema. */
const ACCEPTED_BY_CLI = new Set([
  'directive-conflict',
  'directive-misplaced',
  'directive-use-conflict',
  'input-cycle',
  'invalid-schema',
  'missing-argument',
  'name-repeated',
  'not-an-input',
  'unknown-argument',
  'unknown-directive',
]);

function nullableTypeOf(node: ASTNode | undefined): string | undefined {
  const isField = node?.kind === Kind.FIELD_DEFINITION || node?.kind === Kind.INPUT_VALUE_DEFINITION;
  return isField ? printType(node.type).replaceAll('!', '') : undefined;
}

function isAcceptedByCli({ message: { code }, node, related }: Problem): boolean {
  if (code !== 'field-conflict') return ACCEPTED_BY_CLI.has(code);
  // The CLI merges two declarations of a field unless their types differ in more than nullability.
  const type = nullableTypeOf(node);
  return type !== undefined && type === nullableTypeOf(related?.[0].node);
}

/** If plugins write all of a project's outputs, turns the errors that their own CLI does not report into warnings. */
export function relaxForPlugins(problems: Problem[], config: Config): Problem[] {
  if (!runsOnlyPlugins(config)) return problems;
  return problems.map((problem) =>
    isAcceptedByCli(problem) ? { ...problem, message: { ...problem.message, severity: 'warning' } } : problem,
  );
}
