import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { templateMissedByCli } from '../../diagnostics/messages/documents.js';
import { isFile } from '../../input/paths.js';
import { resolve } from '../../input/portable-path.js';
import { isGraphqlFile } from '../../parser/embedded/snippets.js';
import { usesCliWithoutSorting } from './cli-version.js';
import { isConfigObject, toArray, type ConfigObject } from './config-values.js';
import { rebase, type Migration } from './context.js';
import { copySetting } from './settings.js';

/** The options of the CLI's loaders that can be migrated. The CLI reads them from `config`, then from the top level. */
export const LOADER_KEYS = ['sort', 'ignore', 'allowLegacyFragmentVariables'];

const includedPaths = (value: unknown): string[] =>
  toArray(value).filter((path): path is string => typeof path === 'string' && !path.startsWith('!'));

/** Adds the options of the CLI's schema and document loaders to the settings of the new axolotl.json. */
export function withLoaderSettings(migration: Migration, config: ConfigObject, settings: ConfigObject): ConfigObject {
  const options = { ...config, ...(isConfigObject(config.config) && config.config) };
  const { generates, ...result } = structuredClone(settings);
  const owners = [result, ...Object.values(isConfigObject(generates) ? generates : {}).filter(isConfigObject)];
  const documents = owners.flatMap((owner) => includedPaths(owner.documents));

  // A value that cannot be copied is reported when `config` is copied for the plugins.
  const ignored = copySetting({ ...migration, report: () => {} }, 'config', 'ignore', options.ignore ?? []);
  const exclusions = includedPaths(ignored).map((path) => rebase(migration, `!${path}`));
  if (exclusions.length > 0) {
    if (documents.length > 0) result.documents = [...toArray(result.documents), ...exclusions];
    for (const owner of owners) {
      const hasGlob = includedPaths(owner.schema).some((path) => !isFile(resolve(migration.root, path)));
      if (hasGlob) owner.schema = [...toArray(owner.schema), ...exclusions];
    }
  }

  if (options.sort === false) result.sort = false;
  else if (usesCliWithoutSorting(migration.root)) Object.assign(result, { sort: false, sortFiles: true });
  if (documents.length > 0 && config.ignoreNoDocuments) result.ignoreNoDocuments = true;
  if (options.allowLegacyFragmentVariables) result.allowLegacyFragmentVariables = true;
  if (!documents.every(isGraphqlFile)) result.extraTemplates = false;
  return { ...result, generates };
}

/** Removes `extraTemplates` if a trial build read every document and found no template that the setting affects. */
export function withoutUnusedLoaderSettings(settings: ConfigObject, found: readonly Diagnostic[]): ConfigObject {
  const skipped = templateMissedByCli().message;
  const isNeeded = found.some(({ severity, message }) => severity === 'error' || message === skipped);
  return isNeeded ? settings : { ...settings, extraTemplates: undefined };
}
