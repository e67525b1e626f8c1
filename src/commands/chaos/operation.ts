import type { FieldDefinitionNode, TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { namedTypeOf } from '../../sdl/nodes.js';
import { addTo } from '../../utils/lists.js';
import type { Argument } from './arguments.js';
import type { OperationKind, Schema } from './schema.js';

/** One field in an operation. */
export interface Ask {
  /** Always an object type, so that an error's path names one field even when its data is gone. */
  owner: string;
  field: FieldDefinitionNode;
  args: readonly Argument[];
  /** Absent for a scalar or an enum. If it is empty, only `__typename` is asked for. */
  within?: readonly Ask[];
}

/** The fields from a root down. Their own `within` is of no account. */
export type Route = readonly Ask[];

export interface Operation {
  kind: OperationKind;
  asks: readonly Ask[];
}

export interface Request {
  query: string;
  variables: Record<string, unknown>;
}

export const coordinateOf = ({ owner, field }: Pick<Ask, 'owner' | 'field'>): string => `${owner}.${field.name.value}`;

/** The operation that follows a route, and asks for these at its end. */
export function along(kind: OperationKind, route: Route, asks: readonly Ask[] = []): Operation {
  return { kind, asks: route.reduceRight((within, step) => [step.within ? { ...step, within } : step], asks) };
}

/** Also drops a field that this leaves with nothing to ask. */
export function without(asks: readonly Ask[], coordinates: ReadonlySet<string>): Ask[] {
  return asks.flatMap((ask) => {
    if (coordinates.has(coordinateOf(ask))) return [];
    if (!ask.within?.length) return ask;
    const within = without(ask.within, coordinates);
    return within.length > 0 ? { ...ask, within } : [];
  });
}

export function sizeOf(asks: readonly Ask[]): number {
  return asks.reduce((sum, { within = [] }) => sum + 1 + sizeOf(within), 0);
}

function freeName(name: string, taken: { has(name: string): boolean }): string {
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name}_${number}`;
  return free;
}

/** By their keys in the reply. No two share one, so no two can clash. */
export function keyed(asks: readonly Ask[]): Map<string, Ask> {
  const keys = new Map<string, Ask>();
  for (const ask of asks) keys.set(freeName(ask.field.name.value, keys), ask);
  return keys;
}

export function typeText(type: TypeNode): string {
  if (type.kind === Kind.NAMED_TYPE) return type.name.value;
  return type.kind === Kind.LIST_TYPE ? `[${typeText(type.type)}]` : `${typeText(type.type)}!`;
}

export function requestOf({ kind, asks }: Operation, { isAbstract }: Schema): Request {
  const variables = new Map<string, unknown>();
  const declared: string[] = [];
  const listed = (items: readonly string[]): string => (items.length > 0 ? `(${items.join(', ')})` : '');

  function pass({ definition, value }: Argument): string {
    const variable = freeName(definition.name.value, variables);
    variables.set(variable, value);
    declared.push(`$${variable}: ${typeText(definition.type)}`);
    return `${definition.name.value}: $${variable}`;
  }

  function select(chosen: readonly Ask[], abstract: boolean): string {
    const byOwner = new Map<string, string[]>();
    for (const [key, { owner, field, args, within }] of keyed(chosen)) {
      const call = (key === field.name.value ? key : `${key}: ${field.name.value}`) + listed(args.map(pass));
      addTo(
        byOwner,
        owner,
        within ? `${call} ${select(within, isAbstract(namedTypeOf(field.type).name.value))}` : call,
      );
    }
    const parts = [...byOwner].map(([owner, own]) =>
      abstract ? `... on ${owner} { ${own.join(' ')} }` : own.join(' '),
    );
    return `{ ${(abstract || parts.length === 0 ? ['__typename', ...parts] : parts).join(' ')} }`;
  }

  const body = select(asks, false);
  return {
    query: `${kind}${declared.length > 0 ? ' ' : ''}${listed(declared)} ${body}`,
    variables: Object.fromEntries(variables),
  };
}
