import type {
  GraphQLSchema,
  IntrospectionDirective,
  IntrospectionField,
  IntrospectionInputValue,
  IntrospectionQuery,
  IntrospectionType,
  IntrospectionTypeRef,
} from 'graphql';
import { DirectiveLocation } from 'graphql/language/directiveLocation.js';
import { DEFAULT_DEPRECATION_REASON, specifiedDirectives } from 'graphql/type/directives.js';
import { introspectionTypes } from 'graphql/type/introspection.js';
import type { Message } from '../../diagnostics/diagnostic.js';
import { introspectionPartSkipped } from '../../diagnostics/messages/pull.js';
import { findDefaultProblem, isRequired } from './introspection-defaults.js';

export interface SkippedPart {
  /** The type or `@directive` that the part belongs to. */
  owner: string;
  message: Message;
}

interface Context {
  types: ReadonlyMap<string, IntrospectionType>;
  skip(part: string, reason: string): void;
}

interface Member {
  name: string;
  type?: IntrospectionTypeRef;
  isDeprecated?: boolean;
  deprecationReason?: string | null;
}

const RESERVED = 'names that start with "__" are reserved for introspection';

const isReserved = (name: string): boolean => /^__/.test(name);
const isStandardType = (name: string): boolean => introspectionTypes.some((type) => type.name === name);
const isReservedType = (name: string): boolean => isReserved(name) && !isStandardType(name);

/** Returns undefined if the type has more list and non-null wrappers than the introspection query asked for. */
function namedTypeOfRef(ref: IntrospectionTypeRef | undefined): string | undefined {
  return ref?.kind === 'LIST' || ref?.kind === 'NON_NULL' ? namedTypeOfRef(ref.ofType) : ref?.name;
}

/** Maps a list and drops undefined results. A missing list stays missing, so that graphql-js reports it. */
function cleanList<T>(list: readonly T[], clean: (item: T) => T | undefined): readonly T[] {
  return Array.isArray(list) ? list.flatMap((item: T) => clean(item) ?? []) : list;
}

function findMemberProblem({ name, type }: Member): string | undefined {
  if (isReserved(name)) return RESERVED;
  if (!type) return undefined;
  const typeName = namedTypeOfRef(type);
  if (typeName === undefined) return 'the introspection result has only a part of its type';
  return isReservedType(typeName) ? `its type ${typeName} is left out` : undefined;
}

function cleanMember<T extends Member>(member: T, coordinate: string, context: Context): T | undefined {
  const problem = findMemberProblem(member);
  if (problem) return void context.skip(coordinate, problem);
  if (typeof member.isDeprecated !== 'boolean') return member;
  // graphql-js reads only the reason. Some servers deprecate without one, and some send "" for every field.
  const deprecationReason = member.isDeprecated ? (member.deprecationReason ?? DEFAULT_DEPRECATION_REASON) : null;
  return { ...member, deprecationReason };
}

function cleanInputValue(
  original: IntrospectionInputValue,
  coordinate: string,
  context: Context,
): IntrospectionInputValue | undefined {
  const input = cleanMember(original, coordinate, context);
  if (!input || input.defaultValue === null || input.defaultValue === undefined) return input;
  const problem = findDefaultProblem(input.defaultValue, input.type, context.types);
  if (!problem) return input;
  context.skip(`The default value of ${coordinate}`, problem);
  const withoutDefault = { ...input, defaultValue: null };
  if (!isRequired(withoutDefault) || typeof input.deprecationReason !== 'string') return withoutDefault;
  context.skip(`The deprecation of ${coordinate}`, 'it is required without its default value');
  return { ...withoutDefault, isDeprecated: false, deprecationReason: null };
}

function cleanArguments<T extends Pick<IntrospectionField, 'args'>>(owner: T, coordinate: string, context: Context): T {
  return {
    ...owner,
    args: cleanList(owner.args, (arg) => cleanInputValue(arg, `${coordinate}(${arg.name}:)`, context)),
  };
}

function cleanType(type: IntrospectionType, context: Context): IntrospectionType | undefined {
  // graphql-js replaces these with its own.
  if (isStandardType(type.name)) return type;
  if (isReserved(type.name)) return void context.skip(`The type ${type.name}`, RESERVED);
  const coordinate = ({ name }: Member): string => `${type.name}.${name}`;
  const unlessReserved = <T extends Member>(ref: T): T | undefined => (isReservedType(ref.name) ? undefined : ref);
  switch (type.kind) {
    case 'OBJECT':
    case 'INTERFACE': {
      const fields = cleanList(type.fields, (original) => {
        const field = cleanMember(original, coordinate(original), context);
        return field && cleanArguments(field, coordinate(field), context);
      });
      return { ...type, fields, interfaces: cleanList(type.interfaces, unlessReserved) };
    }
    case 'UNION':
      return { ...type, possibleTypes: cleanList(type.possibleTypes, unlessReserved) };
    case 'ENUM':
      return { ...type, enumValues: cleanList(type.enumValues, (v) => cleanMember(v, coordinate(v), context)) };
    case 'INPUT_OBJECT':
      return { ...type, inputFields: cleanList(type.inputFields, (f) => cleanInputValue(f, coordinate(f), context)) };
    default:
      return type;
  }
}

function cleanDirective(directive: IntrospectionDirective, context: Context): IntrospectionDirective | undefined {
  // Every schema has the built-in directives, so their definitions are not needed.
  if (specifiedDirectives.some(({ name }) => name === directive.name)) return undefined;
  const name = `@${directive.name}`;
  if (isReserved(directive.name)) return void context.skip(name, RESERVED);
  const locations = cleanList(directive.locations, (location) => {
    if (Object.hasOwn(DirectiveLocation, location)) return location;
    if (!/^\w+$/.test(location)) throw new Error(`${name} has an invalid location.`);
    return void context.skip(`The location ${location} of ${name}`, 'graphql 16 does not know it');
  });
  if (locations?.length === 0) return void context.skip(name, 'it has no location that graphql 16 knows');
  if ((directive as Member).isDeprecated)
    context.skip(`The deprecation of ${name}`, 'graphql 16 cannot parse @deprecated on a directive definition');
  const cleaned = { ...directive, locations, isDeprecated: false, deprecationReason: null };
  return cleanArguments(cleaned, name, context);
}

/** Removes the parts of an introspection result that graphql-js would reject or misread, and lists them. */
export function cleanIntrospection({ __schema: schema }: IntrospectionQuery): {
  result: IntrospectionQuery;
  skipped: SkippedPart[];
} {
  if (!Array.isArray(schema.types)) throw new Error('It has no list of types.');
  const skipped: SkippedPart[] = [];
  const typesByName = new Map(schema.types.map((type: IntrospectionType) => [type.name, type]));
  const contextFor = (owner: string): Context => ({
    types: typesByName,
    skip: (part, reason) => skipped.push({ owner, message: introspectionPartSkipped(part, reason) }),
  });
  const types = cleanList<IntrospectionType>(schema.types, (type) => cleanType(type, contextFor(type.name)));
  const directives = cleanList(schema.directives, (one) => cleanDirective(one, contextFor(`@${one.name}`)));
  return { result: { __schema: { ...schema, types, directives } }, skipped };
}

/** True if SDL needs a `schema` block. Without one, the roots are the types named Query, Mutation and Subscription. */
export function needsSchemaBlock(schema: GraphQLSchema): boolean {
  const roots = {
    Query: schema.getQueryType(),
    Mutation: schema.getMutationType(),
    Subscription: schema.getSubscriptionType(),
  };
  if (schema.description) return true;
  return Object.entries(roots).some(([name, root]) => schema.getType(name) !== (root ?? undefined));
}
