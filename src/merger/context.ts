import type { DirectiveDefinitionNode } from 'graphql';
import type { Problem } from '../parser/locate.js';
import { argumentsOf } from '../sdl/nodes.js';
import { printType, printValue } from '../sdl/print.js';
import type { Memo } from '../utils/build-cache.js';
import { EMPTY_LIST } from '../utils/lists.js';
import { BUILT_IN_DIRECTIVES } from './built-ins.js';
import type { Roots } from './supergraph.js';
import type { Inputs } from './value-key.js';

/** What a merge rule may know of the whole project. */
export interface MergeContext {
  federated: boolean;
  rootNames: readonly string[];
  /** From the first declaration of each directive, the built-in ones too. */
  directives: ReadonlyMap<string, DirectiveDefinitionNode>;
  /** All of the above as text. A merge need not be done again while this and its parts stay the same. */
  signature: string;
  /** Not in the signature: a merge that asked about them stands while the answers do. */
  inputs: Inputs;
  /** The parts come from one file, where saying a thing twice is a slip and not sharing. */
  withinFile: boolean;
  problems: Problem[];
}

export const FIRST_DECLARED = 'first declared here';

/** What the merge rules read of a directive's declaration. */
function factsOf(directive: DirectiveDefinitionNode): unknown[] {
  const takes = argumentsOf(directive).map(({ name, type, defaultValue }) => [
    name.value,
    printType(type),
    defaultValue && printValue(defaultValue),
  ]);
  return [directive.name.value, directive.repeatable, takes];
}

export function createContext(
  federated: boolean,
  roots: Roots,
  declared: readonly DirectiveDefinitionNode[],
  inputs: Inputs,
  problems: Problem[],
): MergeContext {
  const rootNames = [...roots.values()].map(({ name }) => name.value);
  const directives = new Map<string, DirectiveDefinitionNode>();
  for (const node of [...declared, ...BUILT_IN_DIRECTIVES.values()]) {
    if (!directives.has(node.name.value)) directives.set(node.name.value, node);
  }
  const signature = JSON.stringify([federated, rootNames, [...directives.values()].map(factsOf)]);
  return { federated, rootNames, directives, signature, inputs, withinFile: false, problems };
}

/** The result of an earlier merge of the same parts, with the problems that it found, or else of a new one. */
export function recall<T>(
  memo: Memo,
  key: unknown,
  parts: readonly unknown[],
  context: MergeContext,
  mergeParts: () => T,
): T {
  const { problems, signature, inputs } = context;
  const [problemCount, questionCount] = [problems.length, inputs.asked.length];
  const { merged, found } = memo(
    key,
    [signature, ...parts],
    () => {
      const merged = mergeParts();
      const isPlain = problems.length === problemCount && inputs.asked.length === questionCount;
      if (isPlain) return { merged, found: EMPTY_LIST, asked: EMPTY_LIST };
      return { merged, found: problems.splice(problemCount), asked: inputs.asked.slice(questionCount) };
    },
    // Asking again also tells a merge that this one is a part of.
    ({ asked }) => asked.every(({ input, field, answer }) => inputs.typeOf(input, field) === answer),
  );
  for (const problem of found) problems.push(problem);
  return merged;
}
