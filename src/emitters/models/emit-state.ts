import type { TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { ModelsOptions } from '../../config/config.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { BUILT_IN_SCALARS, interfacesOf, unionMembersOf } from '../../sdl/nodes.js';
import { addTo } from '../../utils/lists.js';
import { isReservedWord } from '../typescript.js';
import type { Helper } from './helpers.js';

export type Direction = 'input' | 'output';

/** The schema and settings shared by all models files of a project. */
export interface ModelsContext {
  supergraph: Supergraph;
  options: ModelsOptions;
  /** The name of the type parameter that overrides scalar types: `S`, or `S$` if the schema uses that name. */
  parameter: string;
  /** The `args` type of a field without arguments. It uses `globalThis.Record` if the schema defines `Record`. */
  noArguments: string;
  /** The TypeScript type of each built-in scalar that the config does not override, such as `Int` to `number`. */
  primitives: Map<string, string>;
  /** The object types that implement each interface. */
  implementations: Map<string, string[]>;
}

/** The names that some generated code uses, so that its file imports or declares only those. */
export interface References {
  /** Maps a TypeScript identifier to its GraphQL type name, such as `Book$Source` to `Book`. */
  types: Map<string, string>;
  /** Maps a scalar's helper type, such as `$Date$Input`, to the scalar and its direction. */
  scalars: Map<string, { name: string; direction: Direction }>;
  helpers: Set<Helper>;
}

/** Collects references while one declaration or one file is printed. */
export interface EmitState extends References {
  context: ModelsContext;
  /** How many times the type parameter `S` has been printed so far. */
  parameterUses: number;
}

const RESERVED_EXPORTS = new Set(['Models', 'Scalars', 'Directives']);
const PRIMITIVES = new Map([
  ['String', 'string'],
  ['Int', 'number'],
  ['Float', 'number'],
  ['Boolean', 'boolean'],
]);

function findImplementations({ types }: Supergraph): Map<string, string[]> {
  const implementations = new Map<string, string[]>();
  for (const [name, type] of types) {
    if (type.kind !== Kind.OBJECT_TYPE_DEFINITION) continue;
    for (const implemented of interfacesOf(type)) addTo(implementations, implemented.name.value, name);
  }
  return implementations;
}

export function createModelsContext(supergraph: Supergraph, options: ModelsOptions): ModelsContext {
  const { types } = supergraph;
  return {
    supergraph,
    options,
    parameter: types.has('S') || types.has('_S') ? 'S$' : 'S',
    noArguments: `${types.has('Record') ? 'globalThis.' : ''}Record<string, never>`,
    primitives: new Map([...PRIMITIVES].filter(([name]) => !options.scalars.has(name))),
    implementations: findImplementations(supergraph),
  };
}

/** Lists the object types of a union or interface across all modules, since a value may come from any module. */
export function possibleTypes(name: string, { implementations, supergraph }: ModelsContext): string[] {
  return implementations.get(name) ?? unionMembersOf(supergraph.types.get(name)!).map((member) => member.name.value);
}

export function createEmitState(context: ModelsContext): EmitState {
  return { context, types: new Map(), scalars: new Map(), parameterUses: 0, helpers: new Set() };
}

/**
 * Adds a declaration's references to those of the file that contains it.
 * @param own the types that the file declares itself. Omit it if the file declares every type.
 */
export function addReferences(file: EmitState, references: References, own?: Supergraph['types']): void {
  if (own) references.types.forEach((name, identifier) => own.has(name) || file.types.set(identifier, name));
  references.scalars.forEach((scalar, helper) => file.scalars.set(helper, scalar));
  references.helpers.forEach((helper) => file.helpers.add(helper));
}

/** Returns the identifier for a GraphQL type. A reserved name gets a `$` suffix, which no GraphQL name can have. */
export function toIdentifier(name: string): string {
  return isReservedWord(name) || RESERVED_EXPORTS.has(name) ? `${name}$` : name;
}

export function withParameter(identifier: string, state: EmitState): string {
  state.parameterUses++;
  return identifier + '<' + state.context.parameter + '>';
}

/** Prints `<S = {}>`, or `<_S = {}>` if the parameter is unused, to satisfy `noUnusedParameters`. */
export function parameterList(context: ModelsContext, used: boolean): string {
  return `<${used ? '' : '_'}${context.parameter} = {}>`;
}

/** Calls `printBody`, and returns its text with a type parameter list: `<S = {}>` if it used `S`, else `<_S = {}>`. */
export function printGeneric(state: EmitState, printBody: () => string): [parameters: string, body: string] {
  const before = state.parameterUses;
  const body = printBody();
  return [parameterList(state.context, state.parameterUses > before), body];
}

function scalarReference(name: string, direction: Direction, state: EmitState): string {
  const mapping = state.context.options.scalars.get(name);
  const hasInputType = direction === 'input' && mapping?.input !== mapping?.output;
  const helper = hasInputType ? `$${name}$Input` : `$${name}`;
  state.scalars.set(helper, { name, direction: hasInputType ? 'input' : 'output' });
  return withParameter(helper, state);
}

export function hasMapper(name: string, { options }: ModelsContext): boolean {
  return options.strict !== false && options.mappers.has(name);
}

/** Prints a reference to a companion type that strict mode declares, such as `Book$Source<S>`. */
export function derivedReference(name: string, role: 'Source' | 'Result', state: EmitState): string {
  state.types.set(`${name}$${role}`, name);
  return withParameter(`${name}$${role}`, state);
}

export function namedReference(name: string, direction: Direction, state: EmitState): string {
  const primitive = state.context.primitives.get(name);
  if (primitive) return primitive;
  if (BUILT_IN_SCALARS.has(name)) return scalarReference(name, direction, state);
  const kind = state.context.supergraph.types.get(name)?.kind;
  if (kind === Kind.SCALAR_TYPE_DEFINITION) return scalarReference(name, direction, state);
  // Only introspection types such as `__Type` are missing from the supergraph. No models file declares them.
  if (!kind) return 'unknown';
  // If an enum has an entry in `mappers`, resolver arguments hold the mapped values, not the GraphQL value names.
  if (direction === 'input' && hasMapper(name, state.context)) return derivedReference(name, 'Source', state);
  const identifier = toIdentifier(name);
  state.types.set(identifier, name);
  return kind === Kind.ENUM_TYPE_DEFINITION ? identifier : withParameter(identifier, state);
}

export interface TypeStyle {
  named(name: string): string;
  /** The suffix of a nullable type, such as ` | null`. */
  orNull: string;
  readonly?: boolean;
}

/** Prints a GraphQL type as TypeScript. Lists use `T[]`, because a schema may define a type named `Array`. */
export function typeReference(type: TypeNode, style: TypeStyle, orNull = style.orNull): string {
  const inner = type.kind === Kind.NON_NULL_TYPE ? type.type : type;
  const suffix = inner === type ? orNull : '';
  if (inner.kind === Kind.NAMED_TYPE) return style.named(inner.name.value) + suffix;
  const item = typeReference(inner.type, style);
  return `${style.readonly ? 'readonly ' : ''}${item.includes(' ') ? `(${item})` : item}[]${suffix}`;
}
