import type { DirectiveDefinitionNode } from 'graphql';
import type { Memo } from '../input/memory.js';
import type { Problem } from '../parser/locate.js';
import { argumentsOf } from '../sdl/nodes.js';
import { valueKey } from '../sdl/print.js';
import { BUILT_IN_DIRECTIVES } from './built-ins.js';
import type { Roots } from './supergraph.js';

/** What the merge rules read of a directive's declaration. */
interface DirectiveFacts {
  repeatable: boolean;
  defaults: [argument: string, valueKey: string][];
}

/** What a merge rule may know of the whole project. */
export interface MergeContext {
  federated: boolean;
  rootNames: readonly string[];
  /** From the first declaration of each directive, the built-in ones too. */
  directives: ReadonlyMap<string, DirectiveFacts>;
  /** All of the above as text. A merge need not be done again while this and its parts stay the same. */
  signature: string;
  /** The parts come from one file, where saying a thing twice is a slip and not sharing. */
  withinFile: boolean;
  problems: Problem[];
}

export const FIRST_DECLARED = 'first declared here';

function factsOf(directive: DirectiveDefinitionNode): DirectiveFacts {
  const withDefault = argumentsOf(directive).filter(({ defaultValue }) => defaultValue);
  return {
    repeatable: directive.repeatable,
    defaults: withDefault.map(({ name, defaultValue }) => [name.value, valueKey(defaultValue!)]),
  };
}

export function createContext(
  federated: boolean,
  roots: Roots,
  declared: readonly DirectiveDefinitionNode[],
  problems: Problem[],
): MergeContext {
  const rootNames = [...roots.values()].map(({ name }) => name.value);
  const directives = new Map<string, DirectiveFacts>();
  for (const node of [...declared, ...BUILT_IN_DIRECTIVES.values()]) {
    if (!directives.has(node.name.value)) directives.set(node.name.value, factsOf(node));
  }
  const signature = JSON.stringify([federated, rootNames, [...directives]]);
  return { federated, rootNames, directives, signature, withinFile: false, problems };
}

/** The result of an earlier merge of the same parts, with the problems that it found, or else of a new one. */
export function recall<T>(
  memo: Memo,
  key: unknown,
  parts: readonly unknown[],
  context: MergeContext,
  mergeParts: () => T,
): T {
  const { problems, signature } = context;
  const { merged, found } = memo(key, [signature, ...parts], () => {
    const before = problems.length;
    return { merged: mergeParts(), found: problems.splice(before) };
  });
  found.forEach((problem) => problems.push(problem));
  return merged;
}
