import type { ASTNode, DocumentNode, IntrospectionQuery } from 'graphql';
import { DirectiveLocation } from 'graphql/language/directiveLocation.js';
import { Kind } from 'graphql/language/kinds.js';
import { parse, parseConstValue } from 'graphql/language/parser.js';
import { print } from 'graphql/language/printer.js';
import { visit } from 'graphql/language/visitor.js';
import { validateSchema } from 'graphql/type/validate.js';
import { buildSchema } from 'graphql/utilities/buildASTSchema.js';
import { buildClientSchema } from 'graphql/utilities/buildClientSchema.js';
import { printSchema } from 'graphql/utilities/printSchema.js';

/** Returns each default value exactly as the server wrote it, keyed like `Query.book.id` or `@tag.name`. */
function collectDefaults({ __schema: { types, directives = [] } }: IntrospectionQuery): Map<string, string> {
  const owners = [
    ...directives.map(({ name, args }) => [`@${name}`, args] as const),
    ...types.flatMap((type) => {
      if (type.kind === 'INPUT_OBJECT') return [[type.name, type.inputFields] as const];
      const fields = type.kind === 'OBJECT' || type.kind === 'INTERFACE' ? type.fields : [];
      return fields.map(({ name, args }) => [`${type.name}.${name}`, args] as const);
    }),
  ];
  return new Map(
    owners.flatMap(([owner, values]) =>
      values.flatMap(({ name, defaultValue }) => (defaultValue ? [[`${owner}.${name}`, defaultValue] as const] : [])),
    ),
  );
}

function nameOf(node: ASTNode | readonly ASTNode[]): string[] {
  if (!('name' in node) || !node.name) return [];
  return [node.kind === Kind.DIRECTIVE_DEFINITION ? `@${node.name.value}` : node.name.value];
}

function withDefaults(document: DocumentNode, defaults: Map<string, string>): DocumentNode {
  return visit(document, {
    InputValueDefinition: {
      leave(node, _key, _parent, _path, ancestors) {
        const text = defaults.get([...ancestors, node].flatMap(nameOf).join('.'));
        return text === undefined ? undefined : { ...node, defaultValue: parseConstValue(text) };
      },
    },
  });
}

/** Throws if the result does not describe a valid schema. */
export function introspectionToSdl(result: IntrospectionQuery): string {
  // graphql-js rounds long numbers and cannot print a custom scalar's object default, so defaults are added back later.
  const withoutDefaults = JSON.stringify(result, (key, value: unknown) => (key === 'defaultValue' ? null : value));
  const schema = buildClientSchema(JSON.parse(withoutDefaults) as IntrospectionQuery);
  // graphql-js validates names, but would print an invalid directive location unchecked.
  for (const { name, locations } of schema.getDirectives()) {
    if (!locations.every((location) => Object.hasOwn(DirectiveLocation, location)))
      throw new Error(`@${name} has an unknown location.`);
  }
  const sdl = print(withDefaults(parse(printSchema(schema), { noLocation: true }), collectDefaults(result)));
  const [problem] = validateSchema(buildSchema(sdl, { noLocation: true }));
  if (problem) throw problem;
  return sdl;
}
