import type { Config } from './config.js';
import { getChild, type JsonFile } from './json-file.js';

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

export function readLoaderSettings(json: JsonFile): LoaderSettings {
  const setting = (key: keyof LoaderSettings): boolean | undefined =>
    getChild(json.tree, key)?.value as boolean | undefined;
  const sort = setting('sort') ?? true;
  return {
    sort,
    sortFiles: setting('sortFiles') ?? sort,
    ignoreNoDocuments: setting('ignoreNoDocuments') ?? false,
    allowLegacyFragmentVariables: setting('allowLegacyFragmentVariables') ?? false,
    extraTemplates: setting('extraTemplates') ?? true,
  };
}

/** True if `generates` is all that a build writes. Such a project is accepted if GraphQL Code Generator accepts it. */
export function runsOnlyPlugins({ generates, writesModels, federated, typeDefs, zeus }: Config): boolean {
  return generates.length > 0 && !writesModels && !federated && !typeDefs && zeus.length === 0;
}
