import { __InputValue, astFromValue, print, type InputValueDefinitionNode } from 'graphql';
import type { InputValue } from './default-values.js';

/** The declarations whose defaults introspection shows as they are written in the SDL. */
const shownAsWritten = new WeakSet<InputValueDefinitionNode>();
let isResolverWrapped = false;

function canPrintDefault({ defaultValue, type }: InputValue): boolean {
  try {
    astFromValue(defaultValue, type);
    return true;
  } catch {
    return false;
  }
}

/**
 * Wraps graphql's resolver for `__InputValue.defaultValue`. Every schema in the process shares that resolver, so the
 * wrapper changes the result only for the declarations in `shownAsWritten`.
 */
function wrapDefaultValueResolver(): void {
  const field = __InputValue.getFields().defaultValue;
  const resolve = field.resolve!;
  field.resolve = (input: InputValue, ...rest) =>
    input.astNode && shownAsWritten.has(input.astNode) ? print(input.astNode.defaultValue!) : resolve(input, ...rest);
  isResolverWrapped = true;
}

/**
 * Makes introspection show the SDL's literal for each default that graphql 16 would throw on, such as an object or a
 * list that is the value of a custom scalar. graphql 17 always shows the literal.
 */
export function allowIntrospectionOfDefaults(inputs: readonly InputValue[]): void {
  const unprintable = inputs.filter((input) => !canPrintDefault(input));
  for (const { astNode } of unprintable) shownAsWritten.add(astNode!);
  if (unprintable.length > 0 && !isResolverWrapped) wrapDefaultValueResolver();
}
