import { loadConfig, projectRoot, type ProjectOptions } from '../../config/load.js';
import { diagnose, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { codegenSchemaNotAFile } from '../../diagnostics/messages/resolvers.js';
import { isFile } from '../../input/paths.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { compile, type CompiledSchema } from '../build/build.js';
import { isConfigObject, toArray, type ConfigObject } from '../migrate/config-values.js';
import { convertConfig } from '../migrate/convert.js';
import { findCodegenConfig, type CodegenConfig } from '../migrate/find-config.js';
import { addSuggestedSettings } from '../migrate/migrate.js';

export interface CodegenSchema {
  /** The path of the GraphQL Code Generator config, relative to the project root. */
  path: string;
  /** Undefined on error. */
  compiled?: CompiledSchema;
  diagnostics: Diagnostic[];
}

/** Keeps only the first output that generates resolver types, if there is one. Others may be for another API. */
function withServerOutput(source: CodegenConfig): CodegenConfig {
  const { generates } = source.config;
  const server = Object.entries(isConfigObject(generates) ? generates : {}).find(([, output]) =>
    /typescript-resolver/.test(JSON.stringify(output)),
  );
  return server ? { ...source, config: { ...source.config, generates: Object.fromEntries([server]) } } : source;
}

/** Drops `generates` and `documents`. If there is exactly one output, its own `schema` files are kept. */
function schemaSettings({ generates, ...settings }: ConfigObject): ConfigObject {
  const outputs = Object.values(isConfigObject(generates) ? generates : {});
  const added = outputs.length === 1 && isConfigObject(outputs[0]) ? toArray(outputs[0].schema) : [];
  return { ...settings, schema: [...toArray(settings.schema), ...added], documents: undefined };
}

async function compileSettings(
  options: ProjectOptions,
  settings: ConfigObject,
  cache: BuildCache,
): Promise<Omit<CodegenSchema, 'path'>> {
  const diagnostics: Diagnostic[] = [];
  const compiled = await compile({ ...options, configText: JSON.stringify(settings, null, 2) }, cache, diagnostics);
  const fixed = addSuggestedSettings(settings, diagnostics);
  return fixed ? compileSettings(options, fixed, cache) : { compiled, diagnostics };
}

async function readCodegenSchema(options: ProjectOptions, cache: BuildCache): Promise<CodegenSchema | undefined> {
  const root = projectRoot(options);
  const found: Diagnostic[] = [];
  const source = await findCodegenConfig(root, {}, found);
  if (found.some(({ code }) => code === 'migrate-no-config')) return undefined;
  const converted = source && convertConfig(root, withServerOutput(source), found);
  // The warnings are about what `migrate` would leave out, which does not matter here.
  if (!converted) return { path: '', diagnostics: found.filter((each) => hasErrors([each])) };

  const { path } = source;
  if (converted.isSchemaMissing) return { path, diagnostics: [diagnose(codegenSchemaNotAFile(path), path)] };
  const { compiled, diagnostics } = await compileSettings(options, schemaSettings(converted.settings), cache);
  // The converted config is not on the disk, so point at the file that the user can edit.
  const relocated = diagnostics.map((each) =>
    each.path === 'axolotl.json' ? { ...each, path, place: undefined } : each,
  );
  return { path, compiled, diagnostics: relocated };
}

/**
 * Compiles the schema that a GraphQL Code Generator config names. Returns undefined if there is no such config, or if
 * the default schema file exists and the config does not add more files to it.
 */
export async function compileCodegenSchema(
  options: ProjectOptions,
  cache: BuildCache,
): Promise<CodegenSchema | undefined> {
  const defaultSchema = loadConfig(options, [])?.schema;
  const codegen = await readCodegenSchema(options, cache);
  if (!defaultSchema || !isFile(defaultSchema)) return codegen;
  const inputs = codegen?.compiled?.inputs ?? [];
  return inputs.length > 1 && inputs.includes(defaultSchema) ? codegen : undefined;
}
