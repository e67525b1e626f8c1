import {
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  isUnionType,
  type ConstDirectiveNode,
  type GraphQLSchema,
} from 'graphql';

interface NodeWithDirectives {
  readonly directives?: readonly ConstDirectiveNode[] | undefined;
}

/** A schema element that can have directives, such as a type, a field or an argument. */
export interface DirectiveHolder {
  astNode?: NodeWithDirectives | null | undefined;
  extensionASTNodes?: readonly NodeWithDirectives[] | undefined;
}

export interface DirectiveTarget {
  element: DirectiveHolder;
  /** How messages refer to the element, such as "the enum Role". */
  label: string;
  /** True for an object type, an interface, or a field of either. */
  hasResolvers?: boolean;
}

export function directivesOn({ astNode, extensionASTNodes = [] }: DirectiveHolder): ConstDirectiveNode[] {
  return [astNode, ...extensionASTNodes].flatMap((node) => node?.directives ?? []);
}

export function* directiveTargets(schema: GraphQLSchema): Generator<DirectiveTarget> {
  yield { element: schema, label: 'the schema' };
  for (const { name, args } of schema.getDirectives()) {
    for (const arg of args) yield { element: arg, label: `the argument @${name}(${arg.name}:)` };
  }
  for (const type of Object.values(schema.getTypeMap())) {
    if (isObjectType(type) || isInterfaceType(type)) {
      yield { element: type, label: type.name, hasResolvers: true };
      for (const field of Object.values(type.getFields())) {
        const label = `${type.name}.${field.name}`;
        yield { element: field, label, hasResolvers: true };
        for (const arg of field.args) yield { element: arg, label: `the argument ${label}(${arg.name}:)` };
      }
    } else if (isInputObjectType(type)) {
      yield { element: type, label: `the input ${type.name}` };
      for (const field of Object.values(type.getFields()))
        yield { element: field, label: `the input field ${type.name}.${field.name}` };
    } else if (isEnumType(type)) {
      yield { element: type, label: `the enum ${type.name}` };
      for (const value of type.getValues())
        yield { element: value, label: `the enum value ${type.name}.${value.name}` };
    } else yield { element: type, label: `the ${isUnionType(type) ? 'union' : 'scalar'} ${type.name}` };
  }
}
