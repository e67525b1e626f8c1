import * as messages from '../../diagnostics/messages/migrate.js';
import { isConfigObject, isUnset, keyPath, toArray, type ConfigObject } from './config-values.js';
import { rebase, rebaseModule, type Migration } from './context.js';
import { convertHooks } from './hooks.js';
import { convertDocuments, toStringOrList } from './pointers.js';
import { findEnvVariable } from './secrets.js';
import { copySetting, copySettings, omitIfEmpty, reportUnsupported } from './settings.js';

/** An entry of `generates` in the GraphQL Code Generator config. */
export interface CodegenOutput {
  key: string;
  /** The entry's name in messages, such as `generates["out.ts"]`. */
  name: string;
  fields: ConfigObject;
}

export function readOutputs(generates: ConfigObject): CodegenOutput[] {
  return Object.entries(generates).map(([key, value]) => ({
    key,
    name: keyPath('generates', key),
    fields: isConfigObject(value) ? value : { plugins: Array.isArray(value) ? value : [] },
  }));
}

function convertPlugins(migration: Migration, owner: string, value: unknown): unknown[] {
  const name = keyPath(owner, 'plugins');
  const items = isConfigObject(value) ? Object.entries(value).map(([key, item]) => ({ [key]: item })) : toArray(value);
  return items.flatMap((item, index): unknown[] => {
    if (!isConfigObject(item)) {
      const plugin = copySetting(migration, name, String(index), item);
      return typeof plugin === 'string' ? [rebaseModule(migration, plugin)] : [];
    }
    // GraphQL Code Generator reads only the first key. Other keys are usually under-indented YAML settings.
    const [plugin, ...others] = Object.keys(item);
    if (plugin === undefined) return [];
    for (const other of others) migration.report(messages.unsupportedKey(keyPath(`${name}[${index}]`, other), ''));
    const given = isUnset(item[plugin]) ? undefined : copySetting(migration, name, plugin, item[plugin]);
    const config = isConfigObject(given) ? omitIfEmpty(given) : given;
    const module = rebaseModule(migration, plugin);
    return [config === undefined ? module : { [module]: config }];
  });
}

/** True if the output can be migrated. Otherwise reports the reason and returns false. */
export function canMigrate(migration: Migration, { key, name, fields: { preset, plugins } }: CodegenOutput): boolean {
  const variable = findEnvVariable(rebase(migration, key), migration.secrets);
  if (variable) migration.report(messages.envValueSkipped(name, variable));
  else if (isUnset(preset) && toArray(plugins).length === 0) migration.report(messages.badOutput(name));
  else if (!isUnset(preset) && typeof preset !== 'string') migration.report(messages.unnamedPreset(name));
  else return true;
  return false;
}

/**
 * Converts an output to the shortest equivalent entry of `generates` in axolotl.json.
 * @param shared the plugin settings that all outputs share
 * @param ownSchema the schema files that this output uses in addition to the common ones
 */
export function convertOutput(
  migration: Migration,
  { name, fields }: CodegenOutput,
  shared: ConfigObject,
  ownSchema: string[],
): unknown {
  const { documents, preset, presetConfig, plugins, config, hooks, ...rest } = fields;
  const own = copySettings(migration, name, 'config', typeof config === 'string' ? { value: config } : config);
  const pluginList = convertPlugins(migration, name, plugins);
  const output = {
    schema: toStringOrList(ownSchema),
    documents: toStringOrList(convertDocuments(migration, name, documents)),
    ...(typeof preset === 'string' && {
      preset: copySetting(migration, name, 'preset', rebaseModule(migration, preset)),
      presetConfig: omitIfEmpty(copySettings(migration, name, 'presetConfig', presetConfig)),
    }),
    plugins: pluginList.length > 0 ? pluginList : undefined,
    config: omitIfEmpty({ ...shared, ...own }),
    prettier: convertHooks(migration, name, hooks),
  };
  reportUnsupported(migration, name, { ...rest, schema: undefined });
  return omitIfEmpty({ ...output, plugins: undefined }) ? output : pluginList;
}
