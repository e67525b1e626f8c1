import type { PluginFunction } from '@graphql-codegen/plugin-helpers';
import { parseJson } from './config/json-file.js';
import { readModelsOptions } from './config/settings.js';
import { validateConfig } from './config/validate-config.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { contentToString } from './emitters/chunks.js';
import { createModelsEmitter } from './emitters/models/models.js';
import { librariesFor } from './emitters/plugins/libraries-for.js';
import { graphqlOf } from './emitters/plugins/schema-owner.js';
import { mergeSingleFile } from './merger/merge-single-file.js';
import { parseTypes } from './typescript/type-syntax.js';
import { createBuildCache } from './utils/build-cache.js';

/** The same settings as in axolotl.json, except that import paths are relative to the output, as in other plugins. */
export interface ModelsPluginConfig {
  strict?: boolean | 'supergraph';
  enums?: 'enum' | 'const';
  scalars?: Record<string, string | { input: string; output: string }>;
  mappers?: Record<string, string>;
  exactMappers?: boolean;
}

function throwOnErrors(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors.map(({ message, fix }) => `${message}. ${fix}`).join('\n'));
}

/** A GraphQL Code Generator plugin that generates the models. It ignores config keys meant for other plugins. */
export const plugin: PluginFunction<ModelsPluginConfig, string> = (schema, _, config, info) => {
  const { strict, enums, scalars, mappers, exactMappers } = config;
  const text = JSON.stringify({ strict, enums, scalars, mappers, exactMappers });
  const diagnostics: Diagnostic[] = [];
  const json = parseJson({ path: 'config', text }, diagnostics);
  throwOnErrors(json ? validateConfig(json) : diagnostics);
  const options = readModelsOptions(undefined, json!, diagnostics);
  parseTypes(options.typesToParse ?? [], diagnostics);
  const { printSchemaWithDirectives } = librariesFor(graphqlOf(schema, info?.pluginContext));
  const merged = mergeSingleFile({ path: 'schema', text: printSchemaWithDirectives(schema) });
  throwOnErrors([...diagnostics, ...merged.diagnostics]);
  return contentToString(createModelsEmitter(merged.supergraph, options, createBuildCache()).root(''));
};
