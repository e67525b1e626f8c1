import type { SourcePosition } from '../../typescript/source-file.js';
import { cachedWeakly } from '../../utils/cached.js';
import { addTo } from '../../utils/lists.js';
import { stubTrail } from './detect-stub.js';
import { asObject, joined, type Failure, type FunctionValue, type Property, type Value } from './values.js';

export interface Coordinate {
  type: string;
  field: string;
}

/** One definition of a field, with the wrappers that are around it where it was found. */
export interface ResolverDefinition extends Coordinate {
  /** Where the field's key is written. */
  key: SourcePosition;
  /** The function to show: the innermost, or the one that is a stub. */
  code: SourcePosition;
  /** What it is made of, outermost first: each wrapper and function. These are the same however it was imported. */
  layers: SourcePosition[];
  functions: FunctionValue[];
  isStub: boolean;
  /** It went through a function that could not be read, so it may be an option and not a resolver. */
  isUncertain: boolean;
}

export interface TypeResolvers {
  key: SourcePosition;
  /** What runs for each field, in order. There are several when modules are merged. */
  fields: Map<string, ResolverDefinition[]>;
  dynamicAt: readonly SourcePosition[];
}

export interface Replaced {
  resolver: ResolverDefinition;
  /** The key that took its place. */
  by: SourcePosition;
}

/** Which fields a value resolves, and where computed code may resolve more. */
export interface ResolverMap {
  types: Map<string, TypeResolvers>;
  dynamicAt: readonly SourcePosition[];
  replaced: Replaced[];
  failures: Failure[];
}

export const emptyMap = (): ResolverMap => ({ types: new Map(), dynamicAt: [], replaced: [], failures: [] });

const MAX_WRAPPERS = 50;

/** The value and all that is inside it, through wrappers and `{ subscribe }`. */
function layersOf(value: Value, depth = 0): Value[] {
  const subscribe = value.kind === 'object' && value.properties.get('subscribe');
  const inner = subscribe ? [subscribe.value()] : value.kind === 'call' ? value.parts : [];
  return depth > MAX_WRAPPERS ? [value] : [value, ...inner.flatMap((part) => layersOf(part, depth + 1))];
}

function isSubscription({ value }: Property): boolean {
  return layersOf(value()).some((layer) =>
    layer.kind === 'object'
      ? layer.properties.has('subscribe')
      : layer.kind === 'call' && layer.name === 'createSubscriptionHandler',
  );
}

/** One property for each definition that runs. A wrapper around merged definitions is around each. */
function unmerged(property: Property, lose: (loser: Property, winner: Property) => void): Property[] {
  const value = property.value();
  if (value.kind === 'merged') {
    const all = value.parts.flatMap((part) => unmerged(part, lose));
    const winner = all.find(isSubscription);
    if (!winner) return all;
    for (const other of all) if (other !== winner) lose(other, winner);
    return [winner];
  }
  if (value.kind !== 'call') return value.kind === 'nothing' ? [] : [property];
  const merged = value.parts.find((part) => layersOf(part).some(({ kind }) => kind === 'merged'));
  if (!merged) return [property];
  return unmerged({ ...property, value: () => merged }, lose).map((inner) => {
    const parts = value.parts.map((part) => (part === merged ? inner.value() : part));
    return { ...inner, value: () => ({ ...value, parts }) };
  });
}

function resolverOf({ type, field }: Coordinate, property: Property, isUncertain: boolean): ResolverDefinition {
  const layers = layersOf(property.value());
  const functions = layers.filter((layer) => layer.kind === 'function');
  const trail = functions.map((each) => stubTrail(each)).findLast(Boolean);
  const stub = trail?.findLast(({ key }) => key === field) ?? trail?.[0];
  const parts = layers.flatMap((layer) => ('position' in layer && layer.kind !== 'failure' ? layer.position : []));
  return {
    type,
    field,
    key: property.position,
    code: (stub ?? functions.at(-1))?.position ?? parts[0] ?? property.position,
    layers: parts,
    functions,
    isStub: stub !== undefined,
    isUncertain: isUncertain || Boolean(property.isUncertain),
  };
}

function readType(type: string, property: Property, map: ResolverMap): TypeResolvers {
  const { properties, dynamicAt, failures } = asObject(property.value());
  const fields = new Map<string, ResolverDefinition[]>();
  for (const [field, entry] of properties) {
    const read = (each: Property): ResolverDefinition =>
      resolverOf({ type, field }, each, Boolean(property.isUncertain));
    const lose = (loser: Property, { position }: Property): void =>
      void map.replaced.push({ resolver: read(loser), by: position });
    const running = unmerged(entry, lose);
    for (const former of entry.replaced ?? []) for (const loser of unmerged(former, lose)) lose(loser, entry);
    const failures = running.map((each) => each.value()).filter((value) => value.kind === 'failure');
    map.failures.push(...failures);
    const present = running.filter(
      (each) => !failures.some((value) => value === each.value() && value.cause === 'missing'),
    );
    if (present.length > 0) fields.set(field, present.map(read));
  }
  map.failures.push(...failures);
  return { key: property.position, fields, dynamicAt: joined(dynamicAt, property.overriddenAt) };
}

export function resolverMapOf(value: Value): ResolverMap {
  const { properties, dynamicAt, failures } = asObject(value);
  const map: ResolverMap = { ...emptyMap(), dynamicAt, failures: [...failures] };
  for (const [type, property] of properties) {
    map.types.set(type, readType(type, property, map));
    for (const former of property.replaced ?? []) {
      const lost = [...readType(type, former, emptyMap()).fields.values()].flat();
      for (const resolver of lost) map.replaced.push({ resolver, by: property.position });
    }
  }
  return map;
}

export function resolversIn({ types }: ResolverMap): ResolverDefinition[] {
  return [...types.values()].flatMap(({ fields }) => [...fields.values()].flat());
}

export function resolversOf(map: ResolverMap, { type, field }: Coordinate): ResolverDefinition[] {
  return map.types.get(type)?.fields.get(field) ?? [];
}

/** The computed code that may hold more resolvers of this type. */
export function dynamicCodeFor(map: ResolverMap, type: string): readonly SourcePosition[] {
  return (map.types.get(type) ?? map).dynamicAt;
}

export function dynamicCodeIn(map: ResolverMap): SourcePosition[] {
  return joined(map.dynamicAt, ...[...map.types.values()].map(({ dynamicAt }) => dynamicAt));
}

export function schemaCoordinate({ type, field }: Coordinate): string {
  return `${type}.${field}`;
}

/** Names a site in a way that outlasts an aggregator's edit, which moves nothing that has a site but its imports. */
export function positionId({ file, start }: SourcePosition): string {
  const quote = file.text[start];
  const isImport = quote === "'" || quote === '"';
  return `${file.absolute}:${isImport ? file.text.slice(start + 1, file.text.indexOf(quote, start + 1)) : start}`;
}

/** Whether running `outer` runs all of `inner`, perhaps inside more wrappers. */
export function contains(
  outer: Pick<ResolverDefinition, 'layers'>,
  inner: Pick<ResolverDefinition, 'layers'>,
): boolean {
  return inner.layers.every((part) => outer.layers.some((own) => own === part || positionId(own) === positionId(part)));
}

const byPart = cachedWeakly((resolvers: readonly ResolverDefinition[]) => {
  const index = new Map<string, ResolverDefinition[]>();
  for (const resolver of resolvers) for (const part of resolver.layers) addTo(index, positionId(part), resolver);
  return index;
});

/** Whether any of a list, which must not change, runs all of `inner`. A gateway has a definition in every module. */
export function anyContains(resolvers: readonly ResolverDefinition[], inner: ResolverDefinition): boolean {
  const isOuter = (outer: ResolverDefinition): boolean => contains(outer, inner);
  if (resolvers.length < 8 || inner.layers.length === 0) return resolvers.some(isOuter);
  return (
    byPart(resolvers)
      .get(positionId(inner.layers.at(-1)!))
      ?.some(isOuter) ?? false
  );
}

export function serves(map: ResolverMap, resolver: ResolverDefinition): boolean {
  return anyContains(resolversOf(map, resolver), resolver);
}
