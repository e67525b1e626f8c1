import type { SourcePosition } from '../../typescript/source-file.js';
import { cachedWeakly } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import { findStubChain } from './detect-stub.js';
import {
  asObject,
  uniquePositions,
  type FunctionValue,
  type ImportFailure,
  type Property,
  type Value,
} from './values.js';

export interface Coordinate {
  type: string;
  field: string;
}

/** One definition of a field's resolver, including the wrappers around it. */
export interface ResolverDefinition extends Coordinate {
  /** Where the field's key is written. */
  key: SourcePosition;
  /** The position to show in reports: the stub function if there is one, otherwise the innermost function. */
  code: SourcePosition;
  /** The position of each wrapper and function, outermost first. Importing a resolver does not change these. */
  layers: SourcePosition[];
  functions: FunctionValue[];
  value: Value;
  isStub: boolean;
  /** True if the value passed through a function that could not be analyzed. It may be an option, not a resolver. */
  isUncertain: boolean;
}

type Layered = Pick<ResolverDefinition, 'layers'>;

export interface TypeResolvers {
  key: SourcePosition;
  /** The resolvers that run for each field, in order. A field can have several when modules are merged. */
  fields: Map<string, ResolverDefinition[]>;
  dynamicAt: readonly SourcePosition[];
}

export interface ReplacedResolver {
  resolver: ResolverDefinition;
  /** The position of the key that replaced the resolver. */
  by: SourcePosition;
}

/** The resolvers that static analysis found in a value, and the positions of dynamic code that may add more. */
export interface StaticResolverMap {
  types: Map<string, TypeResolvers>;
  dynamicAt: readonly SourcePosition[];
  replaced: ReplacedResolver[];
  failures: ImportFailure[];
}

export const emptyMap = (): StaticResolverMap => ({ types: new Map(), dynamicAt: [], replaced: [], failures: [] });

const MAX_WRAPPERS = 50;

/** Returns the value and the values nested in it, looking inside wrapper calls and `{ subscribe }` objects. */
export function layersOf(value: Value, depth = 0): Value[] {
  const subscribe = value.kind === 'object' && value.properties.get('subscribe');
  const inner = subscribe ? [subscribe.value()] : value.kind === 'call' ? value.parts : [];
  if (inner.length === 0 || depth > MAX_WRAPPERS) return [value];
  return [value, ...inner.flatMap((part) => layersOf(part, depth + 1))];
}

function isSubscription({ value }: Property): boolean {
  return layersOf(value()).some((layer) => {
    if (layer.kind === 'object') return layer.properties.has('subscribe');
    return layer.kind === 'call' && layer.name === 'createSubscriptionHandler';
  });
}

/** Splits a merged field into one property per resolver that runs. A wrapper around the merge is copied to each. */
function splitMerged(property: Property, onReplaced: (loser: Property, winner: Property) => void): Property[] {
  const value = property.value();
  if (value.kind === 'merged') {
    const all = value.parts.flatMap((part) => splitMerged(part, onReplaced));
    const winner = all.find(isSubscription);
    if (!winner) return all;
    for (const other of all) if (other !== winner) onReplaced(other, winner);
    return [winner];
  }
  if (value.kind !== 'call') return value.kind === 'nothing' ? [] : [property];
  const merged = value.parts.find((part) => layersOf(part).some(({ kind }) => kind === 'merged'));
  if (!merged) return [property];
  return splitMerged({ ...property, value: () => merged }, onReplaced).map((inner) => {
    const parts = value.parts.map((part) => (part === merged ? inner.value() : part));
    return { ...inner, value: () => ({ ...value, parts }) };
  });
}

function toDefinition({ type, field }: Coordinate, property: Property, isUncertain = false): ResolverDefinition {
  const layers = layersOf(property.value());
  const functions = layers.filter((layer) => layer.kind === 'function');
  const chain = functions.map((each) => findStubChain(each)).findLast(Boolean);
  const stub = chain?.findLast(({ key }) => key === field) ?? chain?.[0];
  const parts = layers
    .filter((layer) => layer.kind === 'function' || layer.kind === 'call' || layer.kind === 'unknown')
    .map(({ position }) => position);
  return {
    type,
    field,
    key: property.position,
    code: (stub ?? functions.at(-1))?.position ?? parts[0] ?? property.position,
    layers: parts,
    functions,
    value: property.value(),
    isStub: stub !== undefined,
    isUncertain: isUncertain || Boolean(property.isUncertain),
  };
}

function readType(type: string, property: Property, map: StaticResolverMap): TypeResolvers {
  const { properties, dynamicAt, failures } = asObject(property.value());
  const fields = new Map<string, ResolverDefinition[]>();
  for (const [field, entry] of properties) {
    const read = (each: Property): ResolverDefinition => toDefinition({ type, field }, each, property.isUncertain);
    const onReplaced = (loser: Property, { position }: Property): void =>
      void map.replaced.push({ resolver: read(loser), by: position });
    const running = splitMerged(entry, onReplaced);
    for (const old of entry.replaced ?? []) for (const loser of splitMerged(old, onReplaced)) onReplaced(loser, entry);
    for (const each of running) {
      const value = each.value();
      if (value.kind === 'failure') map.failures.push(value);
      if (value.kind !== 'failure' || value.cause !== 'missing') addTo(fields, field, read(each));
    }
  }
  map.failures.push(...failures);
  return { key: property.position, fields, dynamicAt: uniquePositions(dynamicAt, property.overriddenAt) };
}

export function toResolverMap(value: Value): StaticResolverMap {
  const { properties, dynamicAt, failures } = asObject(value);
  const map: StaticResolverMap = { ...emptyMap(), dynamicAt, failures: [...failures] };
  for (const [type, property] of properties) {
    map.types.set(type, readType(type, property, map));
    for (const former of property.replaced ?? []) {
      const lost = [...readType(type, former, emptyMap()).fields.values()].flat();
      for (const resolver of lost) map.replaced.push({ resolver, by: property.position });
    }
  }
  return map;
}

export function allResolvers({ types }: StaticResolverMap): ResolverDefinition[] {
  const all: ResolverDefinition[] = [];
  for (const { fields } of types.values()) for (const resolvers of fields.values()) all.push(...resolvers);
  return all;
}

export function fieldResolvers(map: StaticResolverMap, { type, field }: Coordinate): ResolverDefinition[] {
  return map.types.get(type)?.fields.get(field) ?? [];
}

/** Returns the positions of dynamic code that may add resolvers to this type. */
export function dynamicCodeForType(map: StaticResolverMap, type: string): readonly SourcePosition[] {
  return (map.types.get(type) ?? map).dynamicAt;
}

export function allDynamicCode(map: StaticResolverMap): SourcePosition[] {
  return uniquePositions(map.dynamicAt, ...[...map.types.values()].map(({ dynamicAt }) => dynamicAt));
}

export function schemaCoordinate({ type, field }: Coordinate): string {
  return `${type}.${field}`;
}

/**
 * Returns an ID for a position that stays the same when an aggregator is edited. Such an edit shifts the offsets of
 * imports, so an import is identified by its specifier instead of its offset.
 */
export function positionId({ file, start }: SourcePosition): string {
  const quote = file.text[start];
  const isImport = quote === "'" || quote === '"';
  return `${file.absolute}:${isImport ? file.text.slice(start + 1, file.text.indexOf(quote, start + 1)) : start}`;
}

/** Whether `outer` is the same resolver as `inner`, possibly inside more wrappers. */
export function isOrWraps(outer: Layered, inner: Layered): boolean {
  return inner.layers.every((part) => outer.layers.some((own) => own === part || positionId(own) === positionId(part)));
}

const indexByLayer = cachedWeakly((resolvers: readonly ResolverDefinition[]) => {
  const index = new Map<string, ResolverDefinition[]>();
  for (const resolver of resolvers) for (const part of resolver.layers) addTo(index, positionId(part), resolver);
  return index;
});

/**
 * Whether any of `resolvers` is or wraps `inner`. A shared field can have a resolver in every module, so long lists are
 * indexed. The index is cached, so the list must not be mutated.
 */
export function anyIsOrWraps(resolvers: readonly ResolverDefinition[], inner: ResolverDefinition): boolean {
  const isOuter = (outer: ResolverDefinition): boolean => isOrWraps(outer, inner);
  if (resolvers.length < 8 || inner.layers.length === 0) return resolvers.some(isOuter);
  const candidates = indexByLayer(resolvers).get(positionId(inner.layers.at(-1)!));
  return candidates?.some(isOuter) ?? false;
}

export function includesResolver(map: StaticResolverMap, resolver: ResolverDefinition): boolean {
  return anyIsOrWraps(fieldResolvers(map, resolver), resolver);
}
