import { basename } from '../../input/portable-path.js';
import type { SourcePosition } from '../../typescript/source-file.js';
import { valuesReferencedBy } from './referenced-functions.js';
import { layersOf, positionId } from './resolver-map.js';
import type { CallValue, FunctionValue, GuardCall, Value } from './values.js';

/** Code that runs before a resolver: one call of `applyMiddleware`, or one function that wraps the resolver. */
export interface Guard extends GuardCall {
  position: SourcePosition;
}

/** What runs, from the outside in, when one resolver definition is called. */
export interface GuardChain {
  /** `unknown` stands for dynamic code, which may or may not be a guard. */
  steps: (Guard | { kind: 'unknown'; position: SourcePosition })[];
  /** The position IDs of the resolver functions in the chain. The last one is the resolver that is guarded. */
  functions: string[];
}

/** Limits the length of a chain, because wrappers may call each other. */
const MAX_STEPS = 50;
/** How many helper functions deep to look for the call of a wrapped resolver. */
const MAX_HELPER_DEPTH = 3;

/** Returns the argument of `wrap(options, resolver)` that is the resolver. */
function wrappedArgument({ parts, returnsClosure }: CallValue): Value | undefined {
  return parts.slice(returnsClosure ? 1 : 0).findLast((part) => {
    if (part.kind === 'object') return part.properties.has('subscribe');
    if (part.kind === 'call') return !part.guard || part.returnsClosure || wrappedArgument(part) !== undefined;
    return part.kind === 'function' || part.kind === 'merged' || part.kind === 'failure';
  });
}

/** Finds another resolver of the same field that a function calls, as in `() => check() && raw.Query.a()`. */
function findCalledResolver(caller: FunctionValue, isResolver: (id: string) => boolean): Value | undefined {
  const holdsResolver = (value: Value): boolean =>
    value.kind === 'merged'
      ? value.parts.some((part) => holdsResolver(part.value()))
      : layersOf(value).some(
          (layer) => layer.kind === 'function' && layer.node !== caller.node && isResolver(positionId(layer.position)),
        );
  let functions = [caller];
  for (let depth = 0; depth < MAX_HELPER_DEPTH; depth++) {
    const referenced = [...new Set(functions.flatMap(valuesReferencedBy))];
    const resolver = referenced.find(holdsResolver);
    if (resolver) return resolver;
    functions = referenced.filter((value) => value.kind === 'function');
  }
  return undefined;
}

/**
 * Lists the guards around a resolver.
 * @param resolverIds the position IDs of all functions in the project that resolve the same field
 */
export function guardChainOf(resolver: Value, resolverIds: ReadonlySet<string>): GuardChain {
  const chain: GuardChain = { steps: [], functions: [] };

  function follow(value: Value): void {
    if (chain.steps.length >= MAX_STEPS) return;
    if (value.kind === 'unknown' || value.kind === 'failure')
      chain.steps.push({ kind: 'unknown', position: value.position });
    else if (value.kind === 'merged') for (const part of value.parts) follow(part.value());
    else if (value.kind === 'object') follow(value.properties.get('subscribe')?.value() ?? { kind: 'nothing' });
    else if (value.kind === 'call') followCall(value);
    else if (value.kind === 'function') followFunction(value);
  }

  function followCall(call: CallValue): void {
    const { guard, position, parts } = call;
    const inner = call.wrapsInPlace ? parts[0] : wrappedArgument(call);
    if (call.name === 'createSubscriptionHandler') return parts.forEach(follow);
    // With no resolver among its arguments, the call makes the resolver, as `makeResolver(db)` does.
    if (!inner && call.returnsClosure) return follow(parts[0]);
    chain.steps.push(inner && guard ? { ...guard, position } : { kind: 'unknown', position });
    if (inner) follow(inner);
  }

  function followFunction(value: FunctionValue): void {
    const { position } = value;
    chain.functions.push(positionId(position));
    const isOther = (id: string): boolean => resolverIds.has(id) && !chain.functions.includes(id);
    const inner = [...resolverIds].some(isOther) && findCalledResolver(value, isOther);
    if (!inner) return;
    chain.steps.push({ kind: 'wrapper', names: [basename(position.file.path)], position });
    follow(inner);
  }

  follow(resolver);
  return chain;
}

export const guardId = ({ position }: { position: SourcePosition }): string => positionId(position);

export const guardsIn = ({ steps }: GuardChain): Guard[] => steps.filter((step) => step.kind !== 'unknown');
