import type { Place } from '../diagnostics/diagnostic.js';
import type { Pattern } from '../input/patterns.js';

export const CONFIG_FILE = 'axolotl.json';

export type ImportExtension = '.js' | '.ts' | '';

/** A TypeScript type that the user named. */
export type TypeReference =
  | { kind: 'inline'; text: string }
  | {
      kind: 'import';
      /** An absolute path if `isFile`, else a package or an alias as written. */
      from: string;
      isFile: boolean;
      name: string;
      /** What follows the name, such as `<string>` or `.Row`. */
      suffix: string;
    };

export interface ScalarMapping {
  input: TypeReference;
  output: TypeReference;
  place?: Place;
}

/** The settings that shape a models file. */
export interface ModelsOptions {
  strict: boolean;
  mappers: ReadonlyMap<string, { type: TypeReference; place?: Place }>;
  enums: 'enum' | 'const';
  scalars: ReadonlyMap<string, ScalarMapping>;
  importExtension: ImportExtension;
}

export interface ModuleConfig {
  sources: Pattern[];
  models: string;
}

/** Checked settings, with defaults filled in. Paths are absolute. */
export interface Config extends ModelsOptions {
  root: string;
  /** The input or, with federation, the supergraph. */
  schema: string;
  models: string;
  federated: boolean;
  /** Without federation, one module: the root schema and its models. */
  modules: ModuleConfig[];
  /** Unset, only scaffolds are formatted. */
  prettier?: boolean;
  /** The axolotl.json to write, if the project has none. */
  firstText?: string;
}

/** Every path that a build writes and that the config names. */
export function outputsOf({ federated, schema, models, modules }: Config): Set<string> {
  return new Set([...(federated ? [schema] : []), models, ...modules.map((module) => module.models)]);
}

/** Every list of patterns that names files for a build to read. */
export function inputsOf({ modules }: Config): Pattern[][] {
  return modules.map(({ sources }) => sources);
}
