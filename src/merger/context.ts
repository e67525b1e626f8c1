import type { DirectiveDefinitionNode } from 'graphql';
import type { Problem } from '../parser/locate.js';
import { argumentsOf } from '../sdl/nodes.js';
import { printType, printValue } from '../sdl/print.js';
import type { Memo } from '../utils/build-cache.js';
import { EMPTY_LIST } from '../utils/lists.js';
import { BUILT_IN_DIRECTIVES } from './built-ins.js';
import type { Roots } from './supergraph.js';
import type { InputFieldTypes } from './value-key.js';

/** The project-wide information that merge rules can use. */
export interface MergeContext {
  federated: boolean;
  rootNames: readonly string[];
  /** The first declaration of each directive, including the built-in directives. */
  directives: ReadonlyMap<string, DirectiveDefinitionNode>;
  /** The directives that, on a type, apply only to the fields of that declaration. */
  declarationDirectives: readonly string[];
  /** The properties above as one string. Cached merges are invalidated when it changes. */
  signature: string;
  /** Looks up input field types. `cachedMerge` tracks each lookup, so `signature` need not cover input types. */
  inputFieldTypes: InputFieldTypes;
  /** True when merging within one file, where a repeated field is a mistake. Across files, repeats are allowed. */
  withinFile: boolean;
  problems: Problem[];
}

export const FIRST_DECLARED = 'first declared here';

/** Returns the properties of a directive definition that can affect a merge. */
function directiveSignature(directive: DirectiveDefinitionNode): unknown[] {
  const args = argumentsOf(directive).map(({ name, type, defaultValue }) => [
    name.value,
    printType(type),
    defaultValue && printValue(defaultValue),
  ]);
  return [directive.name.value, directive.repeatable, args];
}

export function createMergeContext(
  federated: boolean,
  roots: Roots,
  declared: readonly DirectiveDefinitionNode[],
  declarationDirectives: readonly string[],
  inputFieldTypes: InputFieldTypes,
  problems: Problem[],
): MergeContext {
  const rootNames = [...roots.values()].map(({ name }) => name.value);
  const directives = new Map<string, DirectiveDefinitionNode>();
  for (const node of [...declared, ...BUILT_IN_DIRECTIVES.values()]) {
    if (!directives.has(node.name.value)) directives.set(node.name.value, node);
  }
  const signature = JSON.stringify([
    federated,
    rootNames,
    declarationDirectives,
    [...directives.values()].map(directiveSignature),
  ]);
  return {
    federated,
    rootNames,
    directives,
    declarationDirectives,
    signature,
    inputFieldTypes,
    withinFile: false,
    problems,
  };
}

/** Caches `mergeParts` by its `parts` and context. A cache hit reports the original merge's problems again. */
export function cachedMerge<T>(
  memo: Memo,
  key: unknown,
  parts: readonly unknown[],
  context: MergeContext,
  mergeParts: () => T,
): T {
  const { problems, signature, inputFieldTypes: inputFieldTypes } = context;
  const [problemCount, lookupCount] = [problems.length, inputFieldTypes.lookups.length];
  const { merged, reported } = memo(
    key,
    [signature, ...parts],
    () => {
      const merged = mergeParts();
      const hasNoSideEffects = problems.length === problemCount && inputFieldTypes.lookups.length === lookupCount;
      if (hasNoSideEffects) return { merged, reported: EMPTY_LIST, lookups: EMPTY_LIST };
      return { merged, reported: problems.splice(problemCount), lookups: inputFieldTypes.lookups.slice(lookupCount) };
    },
    // Repeating the lookups also records them as dependencies of the enclosing merge.
    ({ lookups }) => lookups.every(({ input, field, type }) => inputFieldTypes.fieldType(input, field) === type),
  );
  for (const problem of reported) problems.push(problem);
  return merged;
}
