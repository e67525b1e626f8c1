import type { Site } from '../../parser/code-file.js';
import { isStub } from './stub.js';
import { asObject, type Failure, type FunctionValue, type Property, type Value } from './values.js';

export interface Implementation {
  type: string;
  field: string;
  /** Where the field's key is written. */
  key: Site;
  /** Where its code is, which is the same however it was imported. */
  code: Site;
  /** That place, and those of the functions that are wrapped together with it. */
  parts: Site[];
  stub: boolean;
  doubtful: boolean;
}

export interface TypeResolvers {
  key: Site;
  doubtful: boolean;
  /** A field has several implementations when modules are merged. */
  fields: Map<string, Implementation[]>;
  openAt?: Site;
}

/** Which fields a value implements, and where computed code may implement more. */
export interface ResolverMap {
  types: Map<string, TypeResolvers>;
  openAt?: Site;
  failures: Failure[];
}

const MAX_WRAPPERS = 50;

/** The functions that make up a resolver, through wrappers and `{ subscribe }`. */
function functionsIn(value: Value, depth = 0): FunctionValue[] {
  if (value.kind === 'function') return [value];
  if (depth > MAX_WRAPPERS) return [];
  const subscribe = value.kind === 'object' && value.properties.get('subscribe');
  const inner = subscribe
    ? [subscribe.value()]
    : value.kind === 'call'
      ? value.parts
      : value.kind === 'merged'
        ? value.parts.map((part) => part.value())
        : [];
  return inner.flatMap((part) => functionsIn(part, depth + 1));
}

function implementationsOf(
  type: string,
  field: string,
  property: Property,
  doubtful: boolean,
  failures: Failure[],
): Implementation[] {
  const value = property.value();
  if (value.kind === 'nothing') return [];
  if (value.kind === 'merged')
    return value.parts.flatMap((part) => implementationsOf(type, field, part, doubtful, failures));
  if (value.kind === 'failure') failures.push(value);
  const functions = functionsIn(value);
  const stub = functions.find((candidate) => isStub(candidate));
  const code = (stub ?? functions.at(-1))?.site ?? ('site' in value ? value.site : property.site);
  const parts = [code, ...functions.map(({ site }) => site)];
  return [
    {
      type,
      field,
      key: property.site,
      code,
      parts,
      stub: stub !== undefined,
      doubtful: doubtful || Boolean(property.doubtful),
    },
  ];
}

export function resolverMapOf(value: Value): ResolverMap {
  const object = asObject(value);
  const map: ResolverMap = { types: new Map(), openAt: object.openAt, failures: [...object.failures] };
  for (const [type, property] of object.properties) {
    const { properties, openAt, failures } = asObject(property.value());
    const doubtful = Boolean(property.doubtful);
    const fields = new Map<string, Implementation[]>();
    for (const [field, resolver] of properties) {
      const found = implementationsOf(type, field, resolver, doubtful, map.failures);
      if (found.length > 0) fields.set(field, found);
    }
    map.failures.push(...failures);
    map.types.set(type, { key: property.site, doubtful, fields, openAt: openAt ?? property.overriddenAt });
  }
  return map;
}

export function implementationsIn({ types }: ResolverMap): Implementation[] {
  return [...types.values()].flatMap(({ fields }) => [...fields.values()].flat());
}

export function resolversOf(map: ResolverMap, type: string, field: string): Implementation[] {
  return map.types.get(type)?.fields.get(field) ?? [];
}

/** The computed code that may hold more resolvers of this type. */
export function openFor(map: ResolverMap, type: string): Site | undefined {
  return (map.types.get(type) ?? map).openAt;
}

export function subjectOf({ type, field }: { type: string; field: string }): string {
  return `${type}.${field}`;
}

/** Whether this very code serves the field in `map`. */
export function reaches(map: ResolverMap, { type, field, code }: Implementation): boolean {
  return resolversOf(map, type, field).some(({ parts }) =>
    parts.some(({ file, start }) => file.absolute === code.file.absolute && start === code.start),
  );
}

export function isOpen(map: ResolverMap): boolean {
  return map.openAt !== undefined || [...map.types.values()].some(({ openAt }) => openAt);
}
