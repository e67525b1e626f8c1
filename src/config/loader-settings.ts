import type { Config, LoaderSettings } from './config.js';
import { getChild, type JsonFile } from './json-file.js';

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
