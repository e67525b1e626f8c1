import { getOrCreate, globalState } from './global-state.js';
import { prototypeChain } from './objects.js';
import { tagWrapper, withInnerResolvers, type AnyResolver } from './wrapping.js';

/** Each method is bound once for each instance, so that a resolver that is merged twice still runs once. */
const boundMethods = globalState('boundMethods', () => new WeakMap<object, Map<AnyResolver, AnyResolver>>());
const allBound = globalState('allBoundMethods', () => new WeakSet<AnyResolver>());

function bind(instance: object, method: AnyResolver): AnyResolver {
  const methods = getOrCreate(boundMethods, instance, () => new Map());
  const bound = getOrCreate(methods, method, () => tagWrapper([method], method.bind(instance)));
  allBound.add(bound);
  return bound;
}

/** Returns one of a type's resolvers: an own property, or a method that is bound to its instance. */
export function getResolver(fields: object, name: string): unknown {
  if (Object.hasOwn(fields, name)) return Reflect.get(fields, name);
  const owner = prototypeChain(fields).find((prototype) => Object.hasOwn(prototype, name));
  const method: unknown = owner && Object.getOwnPropertyDescriptor(owner, name)!.value;
  return name !== 'constructor' && typeof method === 'function' ? bind(fields, method as AnyResolver) : undefined;
}

/** Like `Object.entries`, but includes the methods of a class instance, and omits undefined values. */
export function resolverEntries(fields: object): [string, unknown][] {
  const methods = prototypeChain(fields).flatMap((prototype) => Object.getOwnPropertyNames(prototype));
  return [...new Set([...Object.keys(fields), ...methods])]
    .map((name): [string, unknown] => [name, getResolver(fields, name)])
    .filter(([, value]) => value !== undefined);
}

export const isMethod = (value: unknown): boolean => withInnerResolvers(value).some((each) => allBound.has(each));
