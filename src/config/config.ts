import type { Place } from '../diagnostics/diagnostic.js';
import type { Pattern } from '../input/patterns.js';

export const CONFIG_FILE = 'axolotl.json';

export type ImportExtension = '.js' | '.ts' | '';

/** An identifier in a type's arguments, such as `Book` in `Box<Book>`. Offsets are into `ImportedType.suffix`. */
export interface NameInType {
  name: string;
  start: number;
  end: number;
}

export interface ImportedType {
  kind: 'import';
  /** An absolute path if `isFile` is true. Otherwise a package name or path alias, as written. */
  from: string;
  isFile: boolean;
  name: string;
  /** The `B` of `A as B`. */
  alias?: string;
  /** The text after the name, such as `<string>` or `.Row`. */
  suffix: string;
  /** Type arguments imported from the same module, like `Book` in `./db#Box<Book>`. Set by `parseTypes`, in order. */
  argumentImports?: NameInType[];
}

/** A TypeScript type named in the config: inline, like `Date`, or imported, like `./money.js#Money`. */
export type TypeReference = { kind: 'inline'; text: string } | ImportedType;

/** A type reference with its original text and its position in the config. */
export interface LocatedTypeReference {
  type: TypeReference;
  text: string;
  place: Place;
}

export interface ScalarMapping {
  input: TypeReference;
  output: TypeReference;
  place?: Place;
}

/** The settings that affect a generated models file. */
export interface ModelsOptions {
  strict: boolean | 'supergraph';
  mappers: ReadonlyMap<string, { type: TypeReference; place?: Place }>;
  /** Whether the root models check each object type's mapper against its fields. */
  exactMappers?: boolean;
  enums: 'enum' | 'const';
  scalars: ReadonlyMap<string, ScalarMapping>;
  importExtension: ImportExtension;
  /** The context type to use in each newly scaffolded `axolotl.ts`. */
  context?: { type: TypeReference; place: Place };
  /** The type references that are more than a plain name. `parseTypes` still has to check their syntax. */
  typesToParse?: readonly LocatedTypeReference[];
}

export interface ModuleConfig {
  sources: Pattern[];
  models: string;
}

export interface PluginEntry {
  name: string;
  config: unknown;
  place: Place;
}

/** An entry of `generates`: a file that GraphQL Code Generator plugins write. */
export interface PluginOutput {
  path: string;
  /** The output path as written in the config. Plugins receive this form. */
  key: string;
  plugins: PluginEntry[];
  config: Record<string, unknown>;
  /** Documents that this output uses in addition to the top-level `documents`. */
  documents: Pattern[];
  /** Schema files that this output uses in addition to the top-level `schema`. */
  schema: Pattern[];
  /** A preset decides which files are generated. `path` is then usually a folder. */
  preset?: PluginEntry;
  /** Whether to format this output as `prettier --write` would. If undefined, the top-level `prettier` applies. */
  prettier?: boolean;
}

export interface ZeusClient {
  paths: { index: string; const: string };
  /** The schema file to generate this client from, instead of the supergraph. */
  schema?: { path: string; namedAt: Place };
  esModule: boolean;
  deno: boolean;
}

export interface GeneratorSettings {
  documents: Pattern[];
  generates: PluginOutput[];
  zeus: ZeusClient[];
}

/** The settings that decide how schemas and documents are loaded for plugins. */
export interface LoaderSettings {
  /** Whether plugins get types, fields, arguments and enum values in alphabetical order. */
  sort: boolean;
  /** Whether files are ordered by path. Otherwise they are in the order of their patterns. */
  sortFiles: boolean;
  ignoreNoDocuments: boolean;
  allowLegacyFragmentVariables: boolean;
  /** Whether to read the GraphQL templates that the GraphQL Code Generator CLI misses, such as one under a cast. */
  extraTemplates: boolean;
}

/** Schema definitions that a platform supplies, such as Apollo Federation's `@key`. */
export type Prelude = { name: 'apollo-federation' | 'appsync' } | { name: 'files'; pattern: Pattern };

/** The validated config, with defaults filled in. All paths are absolute. */
export interface Config extends ModelsOptions, GeneratorSettings, LoaderSettings {
  root: string;
  /** With federation, the path of the generated supergraph. Otherwise the first schema input. */
  schema: string;
  /** The root models file. With `"models": false` this is the default path, and the file is not written. */
  models: string;
  writesModels: boolean;
  /** The position of `models` in the config file. */
  modelsPlace?: Place;
  prelude: Prelude[];
  partial: boolean;
  pluckConfig: Record<string, unknown>;
  /** The path of the TypeScript file that exports the merged schema as SDL. */
  typeDefs?: string;
  federated: boolean;
  /** The schema modules. Without federation there is exactly one, made of the root schema and models. */
  modules: ModuleConfig[];
  /** The path of the file that exports all of the project's resolvers. It may lack its extension. */
  resolvers?: { path: string; place: Place };
  /** Files that are not searched for resolvers, in addition to tests and mocks. */
  ignore: Pattern[];
  /** Whether to format generated files with Prettier. If undefined, only scaffolded files are formatted. */
  prettier?: boolean;
  /** The content of the axolotl.json to create. Set only if the project has no config file. */
  defaultConfigText?: string;
}

/** Returns the path of every build output that the config names. */
export function outputPaths(config: Config): Set<string> {
  const { federated, schema, models, writesModels, typeDefs, modules, generates, zeus } = config;
  return new Set([
    ...(federated ? [schema] : []),
    ...(writesModels ? [models] : []),
    ...(typeDefs ? [typeDefs] : []),
    ...(federated ? modules.map((module) => module.models) : []),
    ...generates.map(({ path }) => path),
    ...zeus.flatMap(({ paths }) => [paths.index, paths.const]),
  ]);
}

/** Returns every list of patterns that selects schema files. */
export function schemaPatterns({ modules, prelude, generates, zeus }: Config): Pattern[][] {
  return [
    ...modules.map(({ sources }) => sources),
    prelude.flatMap((entry) => (entry.name === 'files' ? entry.pattern : [])),
    ...generates.map(({ schema }) => schema),
    zeus.flatMap(({ schema }) => (schema ? { text: schema.path, literal: true } : [])),
  ];
}

/** Returns every list of patterns that selects GraphQL documents. */
export function documentPatterns({ documents, generates }: Config): Pattern[][] {
  const withDocuments = generates.filter((output) => output.documents.length > 0);
  return [documents, ...withDocuments.map((output) => [...documents, ...output.documents])];
}
