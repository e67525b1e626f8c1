// The child process in which a build imports a module that exports the schema.
import type { DocumentNode, GraphQLSchema, IntrospectionQuery } from 'graphql';
import { errorMessage } from '../../diagnostics/diagnostic.js';
import { librariesFor } from '../../emitters/plugins/libraries-for.js';
import { loadProjectGraphql, type Graphql } from '../../emitters/plugins/project-modules.js';
import { createImporter } from '../../input/importer.js';
import { dirname } from '../../input/portable-path.js';
import type { ValuesFromCode } from '../../parser/parse-file.js';
import type { SchemaModuleReply } from '../../parser/sources/schema-module.js';
import { recordReadFiles } from './record-read-files.js';

/** The exports that `@graphql-tools/code-file-loader` tries, in order. That loader cannot import TypeScript. */
const EXPORT_NAMES = ['default', 'schema', 'typeDefs', 'data'];

function pickExport(value: unknown): unknown {
  const exports = Object(value) as Record<string, unknown>;
  return EXPORT_NAMES.map((name) => exports[name]).find(Boolean) ?? value;
}

function readValuesFromCode(schema: GraphQLSchema, graphql: Graphql): ValuesFromCode {
  const values: ValuesFromCode = { enumValues: {}, scalarTypes: {} };
  for (const type of Object.values(schema.getTypeMap())) {
    if (graphql.isScalarType(type) && type.extensions.codegenScalarType)
      values.scalarTypes[type.name] = type.extensions.codegenScalarType;
    if (!graphql.isEnumType(type) || graphql.isIntrospectionType(type)) continue;
    const changed = type.getValues().filter(({ name, value }) => value !== name);
    values.enumValues[type.name] = Object.fromEntries(changed.map(({ name, value }) => [name, value]));
  }
  return values;
}

async function load(path: string): Promise<SchemaModuleReply> {
  const module = await createImporter(path, { interopDefault: false, tsconfigPaths: true, jsx: true }).import(path);
  // Pick twice, because the default export may be an object such as `{ schema }`. Either may be a promise.
  const exported = await pickExport(await pickExport(module));
  if (typeof exported === 'string') return { sdl: exported };

  const graphql = await loadProjectGraphql(dirname(path));
  const value = Object(exported) as object;
  if ('kind' in value) return { sdl: graphql.print(value as DocumentNode) };
  const schema = '__schema' in value ? graphql.buildClientSchema(value as IntrospectionQuery) : value;
  if (!graphql.isSchema(schema)) return {};
  const sdl = librariesFor(graphql).printSchemaWithDirectives(schema);
  return { sdl, valuesFromCode: readValuesFromCode(schema, graphql) };
}

const readFiles = recordReadFiles();
const send = (reply: SchemaModuleReply): void => void process.send!({ ...reply, dependencies: [...readFiles] });
const fail = (thrown: unknown): void => send({ failure: errorMessage(thrown) });

process.on('uncaughtException', fail);
process.once('beforeExit', () => fail('it waits for a promise that never settles'));
load(process.argv[2]).then(send).catch(fail);
