import {
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  isUnionType,
  type ConstDirectiveNode,
  type GraphQLSchema,
} from 'graphql';

interface Node {
  readonly directives?: readonly ConstDirectiveNode[] | undefined;
}

/** Any part of a schema that can have directives. */
export interface Holder {
  astNode?: Node | null | undefined;
  extensionASTNodes?: readonly Node[] | undefined;
}

export interface DirectiveTarget {
  holder: Holder;
  name: string;
  /** Whether it is an output field, or a type that has such fields. */
  hasResolvers: boolean;
}

export function directivesOn({ astNode, extensionASTNodes = [] }: Holder): ConstDirectiveNode[] {
  return [astNode, ...extensionASTNodes].flatMap((node) => node?.directives ?? []);
}

export function* directiveTargets(schema: GraphQLSchema): Generator<DirectiveTarget> {
  const place = (holder: Holder, name: string, hasResolvers = false): DirectiveTarget => ({
    holder,
    name,
    hasResolvers,
  });
  yield place(schema, 'the schema');
  for (const { name, args } of schema.getDirectives()) {
    for (const arg of args) yield place(arg, `the argument @${name}(${arg.name}:)`);
  }
  for (const type of Object.values(schema.getTypeMap())) {
    if (isObjectType(type) || isInterfaceType(type)) {
      yield place(type, type.name, true);
      for (const field of Object.values(type.getFields())) {
        yield place(field, `${type.name}.${field.name}`, true);
        for (const arg of field.args) yield place(arg, `the argument ${type.name}.${field.name}(${arg.name}:)`);
      }
    } else if (isInputObjectType(type)) {
      yield place(type, `the input ${type.name}`);
      for (const field of Object.values(type.getFields()))
        yield place(field, `the input field ${type.name}.${field.name}`);
    } else if (isEnumType(type)) {
      yield place(type, `the enum ${type.name}`);
      for (const value of type.getValues()) yield place(value, `the enum value ${type.name}.${value.name}`);
    } else yield place(type, `the ${isUnionType(type) ? 'union' : 'scalar'} ${type.name}`);
  }
}
