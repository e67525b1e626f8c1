import type { Place } from '../diagnostics/diagnostic.js';
import type { Pattern } from '../input/patterns.js';

export const CONFIG_FILE = 'axolotl.json';

export type ImportExtension = '.js' | '.ts' | '';

/** A name and where it stands in a suffix. */
export interface NameInType {
  name: string;
  start: number;
  end: number;
}

export interface ImportedType {
  kind: 'import';
  /** An absolute path if `isFile`, else a package or an alias as written. */
  from: string;
  isFile: boolean;
  name: string;
  /** The `B` of `A as B`. */
  alias?: string;
  /** What follows the name, such as `<string>` or `.Row`. */
  suffix: string;
  /** The names in its type arguments that are imported with it, in order. `parseTypes` finds them. */
  siblings?: NameInType[];
}

/** A TypeScript type that the user named. */
export type TypeReference = { kind: 'inline'; text: string } | ImportedType;

/** A reference, with what the config says and where. */
export interface WrittenType {
  type: TypeReference;
  text: string;
  place: Place;
}

export interface ScalarMapping {
  input: TypeReference;
  output: TypeReference;
  place?: Place;
}

/** The settings that shape a models file. */
export interface ModelsOptions {
  strict: boolean | 'supergraph';
  mappers: ReadonlyMap<string, { type: TypeReference; place?: Place }>;
  enums: 'enum' | 'const';
  scalars: ReadonlyMap<string, ScalarMapping>;
  importExtension: ImportExtension;
  /** The context type of each new `axolotl.ts`. */
  context?: { type: TypeReference; place: Place };
  /** The references that are more than a name, and so are yet to go through `parseTypes`. */
  typesToParse?: readonly WrittenType[];
}

export interface ModuleConfig {
  sources: Pattern[];
  models: string;
}

export interface PluginUse {
  name: string;
  config: unknown;
  place: Place;
}

/** A file that GraphQL Code Generator plugins write. */
export interface PluginOutput {
  path: string;
  /** The path as the config has it, which is what plugins are told. */
  key: string;
  plugins: PluginUse[];
  config: Record<string, unknown>;
  /** Beside the common ones. */
  documents: Pattern[];
  /** Adds to the common schema. */
  schema: Pattern[];
  /** With one, `path` is usually a folder, and the preset says which files there are. */
  preset?: PluginUse;
}

export interface ZeusClient {
  paths: { index: string; const: string };
  /** A schema of its own, in place of the supergraph. */
  schema?: { path: string; namedAt: Place };
  esModule: boolean;
  deno: boolean;
}

export interface GeneratorSettings {
  documents: Pattern[];
  generates: PluginOutput[];
  zeus: ZeusClient[];
}

/** Definitions that a platform supplies. */
export type Prelude = { name: 'apollo-federation' | 'appsync' } | { name: 'files'; pattern: Pattern };

/** Checked settings, with defaults filled in. Paths are absolute. */
export interface Config extends ModelsOptions, GeneratorSettings {
  root: string;
  /** The first input or, with federation, the supergraph. */
  schema: string;
  /** With `"models": false`, the default path, which is then not written. */
  models: string;
  writesModels: boolean;
  /** Where the config has `models`. */
  modelsPlace?: Place;
  prelude: Prelude[];
  partial: boolean;
  pluckConfig: Record<string, unknown>;
  /** Where the merged schema's text is written as TypeScript. */
  typeDefs?: string;
  federated: boolean;
  /** Without federation, one module: the root schema and its models. */
  modules: ModuleConfig[];
  /** The entry as the config names it, perhaps without its extension. */
  resolvers?: { path: string; place: Place };
  /** Code that is no implementation, beside tests and mocks. */
  ignore: Pattern[];
  /** Unset, only scaffolds are formatted. */
  prettier?: boolean;
  /** The axolotl.json to write, if the project has none. */
  defaultConfigText?: string;
}

/** Every path that a build writes and that the config names. */
export function outputsOf(config: Config): Set<string> {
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

/** Every list of patterns that names schema files. */
export function schemaInputsOf({ modules, prelude, generates, zeus }: Config): Pattern[][] {
  return [
    ...modules.map(({ sources }) => sources),
    prelude.flatMap((entry) => (entry.name === 'files' ? entry.pattern : [])),
    ...generates.map(({ schema }) => schema),
    zeus.flatMap(({ schema }) => (schema ? { text: schema.path, literal: true } : [])),
  ];
}

/** Every list of patterns that names documents. */
export function documentInputsOf({ documents, generates }: Config): Pattern[][] {
  const own = generates.filter((output) => output.documents.length > 0);
  return [documents, ...own.map((output) => [...documents, ...output.documents])];
}
