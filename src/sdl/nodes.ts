import type {
  ConstDirectiveNode,
  DefinitionNode,
  EnumValueDefinitionNode,
  FieldDefinitionNode,
  InputValueDefinitionNode,
  NamedTypeNode,
  TypeDefinitionNode,
  TypeNode,
} from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { cachedWeakly } from '../utils/cached.js';
import { EMPTY_LIST } from '../utils/lists.js';

export type Field = FieldDefinitionNode | InputValueDefinitionNode;

export interface Named {
  readonly name: { readonly value: string };
}

export interface WithDirectives {
  readonly directives?: readonly ConstDirectiveNode[];
}

export const BUILT_IN_SCALARS: ReadonlySet<string> = new Set(['String', 'Int', 'Float', 'Boolean', 'ID']);

export const TYPE_KEYWORDS: Record<TypeDefinitionNode['kind'], string> = {
  [Kind.SCALAR_TYPE_DEFINITION]: 'scalar',
  [Kind.OBJECT_TYPE_DEFINITION]: 'type',
  [Kind.INTERFACE_TYPE_DEFINITION]: 'interface',
  [Kind.UNION_TYPE_DEFINITION]: 'union',
  [Kind.ENUM_TYPE_DEFINITION]: 'enum',
  [Kind.INPUT_OBJECT_TYPE_DEFINITION]: 'input',
};

export function isTypeDefinition(node: DefinitionNode): node is TypeDefinitionNode {
  return node.kind in TYPE_KEYWORDS;
}

/** Returns a type definition unchanged, converts `extend type X` to `type X`, and is undefined for other nodes. */
export function asTypeDefinition(node: DefinitionNode): TypeDefinitionNode | undefined {
  if (isTypeDefinition(node)) return node;
  const kind = node.kind.replace(/Extension$/, 'Definition');
  return kind in TYPE_KEYWORDS ? ({ ...node, kind } as TypeDefinitionNode) : undefined;
}

export function fieldsOf(type: TypeDefinitionNode): readonly Field[] {
  return ('fields' in type && type.fields) || EMPTY_LIST;
}

export function interfacesOf(type: TypeDefinitionNode): readonly NamedTypeNode[] {
  return ('interfaces' in type && type.interfaces) || EMPTY_LIST;
}

export function unionMembersOf(type: TypeDefinitionNode): readonly NamedTypeNode[] {
  return ('types' in type && type.types) || EMPTY_LIST;
}

export function enumValuesOf(type: TypeDefinitionNode): readonly EnumValueDefinitionNode[] {
  return ('values' in type && type.values) || EMPTY_LIST;
}

export function argumentsOf(node: {
  readonly kind: Kind;
  readonly arguments?: readonly InputValueDefinitionNode[];
}): readonly InputValueDefinitionNode[] {
  return node.arguments ?? EMPTY_LIST;
}

export function namedTypeOf(type: TypeNode): NamedTypeNode {
  return type.kind === Kind.NAMED_TYPE ? type : namedTypeOf(type.type);
}

export function findDirective(node: WithDirectives, name: string): ConstDirectiveNode | undefined {
  return node.directives?.find((directive) => directive.name.value === name);
}

export function byName<T extends Named>(nodes: readonly T[]): Map<string, T> {
  const map = new Map<string, T>();
  nodes.forEach((node) => map.set(node.name.value, node));
  return map;
}

const cachedByName = cachedWeakly(byName<Named>);

/** Finds a node by name. Long lists get a cached index, so that repeated searches do not take quadratic time. */
export function findByName<T extends Named>(nodes: readonly T[], name: string): T | undefined {
  if (nodes.length < 16) return nodes.find((node) => node.name.value === name);
  return cachedByName(nodes).get(name) as T | undefined;
}

/** Returns the arguments or input fields that are non-null and have no default value. */
export const requiredInputs = cachedWeakly(
  (inputs: readonly InputValueDefinitionNode[]): readonly InputValueDefinitionNode[] =>
    inputs.filter(({ type, defaultValue }) => type.kind === Kind.NON_NULL_TYPE && !defaultValue),
);
