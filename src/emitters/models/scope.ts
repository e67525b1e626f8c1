import type { TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { ModelsOptions } from '../../config/config.js';
import type { Supergraph } from '../../merger/supergraph.js';
import { BUILT_IN_SCALARS, interfacesOf } from '../../sdl/nodes.js';
import { addTo } from '../../utils/lists.js';
import { isReservedWord } from '../typescript.js';
import type { Helper } from './helpers.js';

export type Direction = 'input' | 'output';

/** What all the models files of a project have in common. */
export interface ModelsContext {
  supergraph: Supergraph;
  options: ModelsOptions;
  /** The type parameter that maps scalars: `S`, unless the schema uses that name. */
  parameter: string;
  /** `Record<string, never>`, in a spelling that the schema does not shadow. */
  noArguments: string;
  /** The built-in scalars that are written as plain TypeScript types, since the config maps them to no other. */
  primitives: Map<string, string>;
  /** The object types that implement each interface. */
  implementations: Map<string, string[]>;
}

/** What a piece of generated code refers to, so that its file can import or declare just that. */
export interface References {
  /** From the identifier to the GraphQL type that it belongs to. */
  types: Map<string, string>;
  /** From the identifier of a scalar's helper to what it stands for. */
  scalars: Map<string, { name: string; direction: Direction }>;
  helpers: Set<Helper>;
}

/** The state of writing one piece of code. */
export interface EmitState extends References {
  project: ModelsContext;
  /** How often the type parameter was written. */
  parameterUses: number;
}

const OWN_EXPORTS = new Set(['Models', 'Scalars', 'Directives']);
const PRIMITIVES = new Map([
  ['String', 'string'],
  ['Int', 'number'],
  ['Float', 'number'],
  ['Boolean', 'boolean'],
]);

function implementationsIn({ types }: Supergraph): Map<string, string[]> {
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
    implementations: implementationsIn(supergraph),
  };
}

export function createEmitState(project: ModelsContext): EmitState {
  return { project, types: new Map(), scalars: new Map(), parameterUses: 0, helpers: new Set() };
}

/**
 * Adds what a piece of code refers to to the scope of the file that it goes into.
 * @param own the types that the file need not import, if it may lack any
 */
export function absorb(file: EmitState, part: References, own?: Supergraph['types']): void {
  if (own) part.types.forEach((name, identifier) => own.has(name) || file.types.set(identifier, name));
  part.scalars.forEach((scalar, helper) => file.scalars.set(helper, scalar));
  part.helpers.forEach((helper) => file.helpers.add(helper));
}

/** No GraphQL name has a `$`, so a name with one collides with nothing. */
export function spell(name: string): string {
  return isReservedWord(name) || OWN_EXPORTS.has(name) ? `${name}$` : name;
}

export function withParameter(identifier: string, scope: EmitState): string {
  scope.parameterUses++;
  return identifier + '<' + scope.project.parameter + '>';
}

/** The type parameter of a declaration. One that its body does not use gets an underscore, for `noUnusedParameters`. */
export function parameterList(project: ModelsContext, used: boolean): string {
  return `<${used ? '' : '_'}${project.parameter} = {}>`;
}

/** Writes a generic declaration's body, and the parameter list that fits it. */
export function generic(scope: EmitState, writeBody: () => string): [parameters: string, body: string] {
  const before = scope.parameterUses;
  const body = writeBody();
  return [parameterList(scope.project, scope.parameterUses > before), body];
}

function scalarReference(name: string, direction: Direction, scope: EmitState): string {
  const mapping = scope.project.options.scalars.get(name);
  const ownInput = direction === 'input' && mapping?.input !== mapping?.output;
  const helper = ownInput ? `$${name}$Input` : `$${name}`;
  scope.scalars.set(helper, { name, direction: ownInput ? 'input' : 'output' });
  return withParameter(helper, scope);
}

export function isMapped(name: string, { options }: ModelsContext): boolean {
  return options.strict !== false && options.mappers.has(name);
}

/** One of the types that strict models declare beside a GraphQL type's own, such as `Book$Source`. */
export function derivedReference(name: string, role: 'Source' | 'Result', scope: EmitState): string {
  scope.types.set(`${name}$${role}`, name);
  return withParameter(`${name}$${role}`, scope);
}

export function namedReference(name: string, direction: Direction, scope: EmitState): string {
  const primitive = scope.project.primitives.get(name);
  if (primitive) return primitive;
  if (BUILT_IN_SCALARS.has(name)) return scalarReference(name, direction, scope);
  const kind = scope.project.supergraph.types.get(name)?.kind;
  if (kind === Kind.SCALAR_TYPE_DEFINITION) return scalarReference(name, direction, scope);
  // One of the introspection types, such as `__Type`, which no models file declares.
  if (!kind) return 'unknown';
  // Resolvers get an enum's internal values.
  if (direction === 'input' && isMapped(name, scope.project)) return derivedReference(name, 'Source', scope);
  const identifier = spell(name);
  scope.types.set(identifier, name);
  return kind === Kind.ENUM_TYPE_DEFINITION ? identifier : withParameter(identifier, scope);
}

export interface TypeStyle {
  named(name: string): string;
  /** What follows a nullable type. */
  orNull: string;
  readonly?: boolean;
}

/** Lists are written `T[]`, because a schema may have a type named `Array`. */
export function typeReference(type: TypeNode, style: TypeStyle, orNull = style.orNull): string {
  const inner = type.kind === Kind.NON_NULL_TYPE ? type.type : type;
  const suffix = inner === type ? orNull : '';
  if (inner.kind === Kind.NAMED_TYPE) return style.named(inner.name.value) + suffix;
  const item = typeReference(inner.type, style);
  return `${style.readonly ? 'readonly ' : ''}${item.includes(' ') ? `(${item})` : item}[]${suffix}`;
}
