import type { ASTNode, DocumentNode, GraphQLSchema, IntrospectionQuery } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { parse, parseConstValue } from 'graphql/language/parser.js';
import { print } from 'graphql/language/printer.js';
import { visit } from 'graphql/language/visitor.js';
import { validateSchema } from 'graphql/type/validate.js';
import { buildSchema } from 'graphql/utilities/buildASTSchema.js';
import { buildClientSchema } from 'graphql/utilities/buildClientSchema.js';
import { printSchema } from 'graphql/utilities/printSchema.js';
import { needsSchemaBlock } from '../../parser/sources/clean-introspection.js';

/** Returns each default value exactly as the server wrote it, keyed like `Query.book.id` or `@tag.name`. */
function collectDefaults({ __schema: { types, directives } }: IntrospectionQuery): Map<string, string> {
  const owners = [
    ...(directives ?? []).map(({ name, args }) => [`@${name}`, args] as const),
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

/** graphql 16 omits the `schema` block even if that turns an ordinary type named Subscription into a root. */
function printWithRoots(schema: GraphQLSchema): DocumentNode {
  const document = parse(printSchema(schema), { noLocation: true });
  const hasBlock = document.definitions.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION);
  const roots = Object.entries({
    query: schema.getQueryType(),
    mutation: schema.getMutationType(),
    subscription: schema.getSubscriptionType(),
  }).flatMap(([operation, type]) => (type ? `${operation}: ${type.name}` : []));
  if (hasBlock || !needsSchemaBlock(schema)) return document;
  if (roots.length === 0) throw new Error('It has no query type.');
  const block = parse(`schema { ${roots.join(' ')} }`, { noLocation: true });
  return { ...document, definitions: [...block.definitions, ...document.definitions] };
}

/** Prints a result of `cleanIntrospection`. Throws if it does not describe a valid schema. */
export function introspectionToSdl(result: IntrospectionQuery): string {
  // graphql-js rounds long numbers and cannot print a custom scalar's object default, so defaults are added back later.
  const withoutDefaults = JSON.stringify(result, (key, value: unknown) => (key === 'defaultValue' ? null : value));
  const schema = buildClientSchema(JSON.parse(withoutDefaults) as IntrospectionQuery);
  const sdl = print(withDefaults(printWithRoots(schema), collectDefaults(result)));
  const [problem] = validateSchema(buildSchema(sdl, { noLocation: true }));
  if (problem) throw problem;
  return sdl;
}
