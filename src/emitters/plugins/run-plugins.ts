import type { CodegenPlugin, Types } from '@graphql-codegen/plugin-helpers';
import { createHash } from 'node:crypto';
import type { PluginEntry, PluginOutput } from '../../config/config.js';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { pluginFailed, presetFailed } from '../../diagnostics/messages/generators.js';
import { explainOverflow, isStackOverflow } from './documents/too-complex.js';
import type { OutputJob } from './job.js';
import { librariesFor, type Libraries } from './libraries-for.js';
import type { Graphql } from './project-modules.js';

export interface GeneratedFile {
  /** An absolute path, or one relative to the project root. */
  filename: string;
  text: string;
  /** Set for a file that belongs to the user: its text when the preset ran, or `null` if it did not exist. */
  basedOn?: string | null;
}

export type PluginResult = { files: GeneratedFile[]; warnings: Diagnostic[] } | { failures: Diagnostic[] };

type CodegenOptions = Types.GenerateOptions;

/** Copies the output's config and adds the two settings that the GraphQL Code Generator CLI always fills in. */
function pluginConfigOf({ config }: PluginOutput, { normalizeImportExtension }: Libraries): Record<string, unknown> {
  const { emitLegacyCommonJSImports, importExtension } = config as Parameters<typeof normalizeImportExtension>[0];
  return {
    ...structuredClone(config),
    importExtension: normalizeImportExtension({ emitLegacyCommonJSImports, importExtension }),
    emitLegacyCommonJSImports: emitLegacyCommonJSImports ?? true,
  };
}

/** Wraps a plugin to call `onThrow` when it throws, because `@graphql-codegen/core` does not say which one failed. */
function withErrorHook(plugin: CodegenPlugin, onThrow: () => void): CodegenPlugin {
  function wrap<Args extends unknown[], Result>(
    step: (...args: Args) => Result,
  ): (...args: Args) => Promise<Awaited<Result>> {
    return async (...args): Promise<Awaited<Result>> => {
      try {
        return await step(...args);
      } catch (thrown) {
        onThrow();
        throw thrown;
      }
    };
  }
  return { ...plugin, plugin: wrap(plugin.plugin), validate: plugin.validate && wrap(plugin.validate) };
}

/** Builds the options for `codegen()`: one section for each file to generate. */
async function buildSections(
  { output, plugins, preset, schema, documents }: OutputJob,
  pluginContext: Record<string, unknown>,
  libraries: Libraries,
  onThrow: (use: PluginEntry) => void,
): Promise<CodegenOptions[]> {
  const common = {
    plugins: output.plugins.map((use) => ({ [use.name]: structuredClone(use.config) }) as Types.ConfiguredPlugin),
    pluginMap: Object.fromEntries(
      output.plugins.map((use, index) => [use.name, withErrorHook(plugins[index], () => onThrow(use))]),
    ),
    pluginContext,
    schema: libraries.getCachedDocumentNodeFromSchema(schema),
    schemaAst: schema,
    // Pass copies, because `codegen()` removes duplicate definitions from the documents.
    documents: documents.map(({ path, rawSDL, node }) => ({
      location: path,
      rawSDL,
      document: { ...node },
      hash: createHash('sha256').update(rawSDL).digest('hex'),
      type: 'standard' as const,
    })),
    config: pluginConfigOf(output, libraries),
    profiler: libraries.createNoopProfiler(),
    documentTransforms: [],
  };
  if (!preset) return [{ ...common, filename: output.key }];
  const presetConfig = structuredClone(output.preset!.config);
  return preset.buildGeneratesSection({ ...common, baseOutputDir: output.key, presetConfig });
}

/** Whether a preset added document transforms or schema extensions. Only `codegen()` can validate the result. */
function affectsValidation({ documentTransforms = [], pluginMap }: CodegenOptions, { output }: OutputJob): boolean {
  const added = Object.keys(pluginMap).filter((name) => !output.plugins.some((use) => use.name === name));
  return documentTransforms.length > 0 || added.some((name) => pluginMap[name].addToSchema);
}

/** Whether two definitions share a name. If none do, `codegen()` can skip printing them all to find duplicates. */
function hasDuplicateNames({ documents = [] }: CodegenOptions): boolean {
  const definitions = documents.flatMap(({ document }) => document?.definitions ?? []);
  const names = definitions.flatMap((node) => ('name' in node && node.name?.value) || []);
  return new Set(names).size < names.length;
}

/** Tells `codegen()` to skip the validation that `checkDocuments` has already done with source locations. */
function checksToSkip(section: CodegenOptions): Types.SkipDocumentsValidationOptions {
  const skip = section.skipDocumentsValidation || section.config?.skipDocumentsValidation;
  return {
    skipValidationAgainstSchema: true,
    skipDuplicateValidation: skip === true || Boolean(skip?.skipDuplicateValidation) || !hasDuplicateNames(section),
  };
}

/**
 * Returns the files that the GraphQL Code Generator CLI would write for the same settings, or the errors.
 * @param documentErrors the validation errors of the documents, before any preset transforms them
 * @param acceptsAsCli if true, those errors are only warnings when GraphQL Code Generator accepts what the preset passes on
 */
export async function runPlugins(
  job: OutputJob,
  pluginContext: Record<string, unknown>,
  documentErrors: Diagnostic[],
  graphql: Graphql,
  acceptsAsCli: boolean,
): Promise<PluginResult> {
  const { key, preset, plugins } = job.output;
  const libraries = librariesFor(graphql);
  let failedPlugin: PluginEntry | undefined;
  try {
    const sections = await buildSections(job, pluginContext, libraries, (use) => (failedPlugin ??= use));
    const isTransformed = sections.some((section) => affectsValidation(section, job));
    const coreValidates = isTransformed || (acceptsAsCli && documentErrors.length > 0);
    if (documentErrors.length > 0 && !coreValidates) return { failures: documentErrors };
    const { importExtension, emitLegacyCommonJSImports } = pluginConfigOf(
      job.output,
      libraries,
    ) as Partial<CodegenOptions>;
    // Run the sections concurrently, because one section may wait for another.
    const files = await Promise.all(
      sections.map(async (section) => ({
        filename: section.filename,
        text: await libraries.codegen({
          ...section,
          importExtension,
          emitLegacyCommonJSImports,
          ...(!coreValidates && { skipDocumentsValidation: checksToSkip(section) }),
        }),
      })),
    );
    const warnings = isTransformed
      ? []
      : documentErrors.map((found): Diagnostic => ({ ...found, severity: 'warning' }));
    // Like the GraphQL Code Generator CLI, skip empty files.
    return { files: files.filter(({ text }) => text !== ''), warnings };
  } catch (thrown) {
    if (documentErrors.length > 0) return { failures: documentErrors };
    const { name, place } = failedPlugin ?? preset ?? plugins[0];
    const cause = isStackOverflow(thrown) && explainOverflow(name, job.documents);
    if (cause) return { failures: [cause] };
    const failed = preset && !failedPlugin ? presetFailed : pluginFailed;
    return { failures: [diagnose(failed(name, key, errorMessage(thrown)), place)] };
  }
}
