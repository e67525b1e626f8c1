import type { Change as InspectorChange } from '@graphql-inspector/core';
import type { InputValueDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { print } from 'graphql/language/printer.js';
import type { Declarations } from '../../merger/supergraph.js';
import { argumentsOf, fieldsOf, findByName, interfacesOf, requiredInputs, unionMembersOf } from '../../sdl/nodes.js';

export const CHANGE_LEVELS = ['breaking', 'dangerous', 'safe'] as const;

/** A change that is not yet assigned to a module. `type`, `path` and `meta` are as in GraphQL Inspector. */
export interface RatedChange {
  type: string;
  /** Such as `Query.book.id` or `Book.@key`. Empty for the schema itself. */
  path: string;
  meta?: unknown;
  level: (typeof CHANGE_LEVELS)[number];
  message: string;
}

const LEVEL_OF: Record<string, RatedChange['level']> = {
  BREAKING: 'breaking',
  DANGEROUS: 'dangerous',
  NON_BREAKING: 'safe',
};

export const isDeprecatedUsage = (type: string, path: string): boolean =>
  type.startsWith('DIRECTIVE_USAGE') && /\.@deprecated(\.|$)/.test(path);

/** Finds the argument or input field at a path such as `Query.book.id`, `Page.size` or `@cut.at`. */
function findInput({ types, directives }: Declarations, path: string): InputValueDefinitionNode | undefined {
  const [owner, member, argument] = path.split('.');
  const directive = owner.startsWith('@') && directives.get(owner.slice(1));
  if (directive) return findByName(argumentsOf(directive), member);
  const type = types.get(owner);
  const field = type && findByName(fieldsOf(type), member);
  return field?.kind === Kind.FIELD_DEFINITION ? findByName(argumentsOf(field), argument) : field;
}

const isRequired = (input?: InputValueDefinitionNode): boolean => !!input && requiredInputs([input]).length > 0;

/**
 * Returns the types that share a union or an interface with `type`. One selection set can have fragments on them all.
 */
function typesSelectedWith(type: TypeDefinitionNode, { types }: Declarations): TypeDefinitionNode[] {
  const all = [...types.values()];
  const names = new Set([type, ...interfacesOf(type)].map(({ name }) => name.value));
  for (const members of all.map(unionMembersOf)) {
    if (findByName(members, type.name.value)) members.forEach(({ name }) => names.add(name.value));
  }
  return all.filter((other) => [other, ...interfacesOf(other)].some(({ name }) => names.has(name.value)));
}

/**
 * Finds another type's field with the same name, whose type matched this field's before the change and no longer does.
 * An operation that selects both fields without an alias is now invalid.
 */
function findConflictingField(path: string, before: Declarations, after: Declarations): string | undefined {
  const [owner, fieldName] = path.split('.');
  function printType({ types }: Declarations, typeName: string): string | undefined {
    const type = types.get(typeName);
    const field = type && findByName(fieldsOf(type), fieldName);
    if (!field) return undefined;
    // Fields of different object types can be merged, so only their lists and nullability must agree.
    const isLeaf = (name: string): boolean => !/^(Object|Interface|Union)/.test(types.get(name)?.kind ?? '');
    return print(field.type).replace(/\w+/, (name) => (isLeaf(name) ? name : '{}'));
  }
  const agrees = (side: Declarations, other: string): boolean => printType(side, other) === printType(side, owner);
  const conflicting = typesSelectedWith(before.types.get(owner)!, before)
    .map(({ name }) => name.value)
    .find((other) => agrees(before, other) && printType(after, other) && !agrees(after, other));
  return conflicting && `${conflicting}.${fieldName}`;
}

/** Gives a change the level that GraphQL Inspector does, except where that level is wrong. */
export function rateChange(found: InspectorChange, before: Declarations, after: Declarations): RatedChange {
  const { meta, message, path = '' } = found;
  const type: string = found.type;
  const change: RatedChange = { type, path, meta, message, level: LEVEL_OF[found.criticality.level] };
  const breaking = (reason: string): RatedChange => ({
    ...change,
    level: 'breaking',
    message: `${message}, ${reason}`,
  });

  // On an argument or an input field, GraphQL Inspector rates `@deprecated` like any other directive.
  if (isDeprecatedUsage(type, path)) return { ...change, level: 'safe' };
  switch (type) {
    case 'FIELD_ARGUMENT_DEFAULT_CHANGED':
    case 'INPUT_FIELD_DEFAULT_VALUE_CHANGED':
    case 'DIRECTIVE_ARGUMENT_DEFAULT_VALUE_CHANGED':
      return isRequired(findInput(after, path)) ? breaking('so it is now required') : change;
    case 'DIRECTIVE_ARGUMENT_ADDED': {
      const { directiveName, addedDirectiveArgumentName } = meta as Record<string, string>;
      const argument = findInput(after, `@${directiveName}.${addedDirectiveArgumentName}`);
      return isRequired(argument) ? change : { ...change, level: 'safe' };
    }
    case 'DIRECTIVE_REPEATABLE_REMOVED':
      return { ...change, level: 'breaking' };
    case 'FIELD_TYPE_CHANGED': {
      const other = change.level === 'safe' && findConflictingField(path, before, after);
      return other ? breaking(`so an operation can no longer select it together with '${other}'`) : change;
    }
    default:
      return change;
  }
}
