import { codegen } from '@graphql-codegen/core';
import {
  createNoopProfiler,
  getCachedDocumentNodeFromSchema,
  normalizeImportExtension,
  type CodegenPlugin,
  type Types,
} from '@graphql-codegen/plugin-helpers';
import { createHash } from 'node:crypto';
import type { PluginOutput, PluginUse } from '../../config/config.js';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { pluginFailed, presetFailed } from '../../diagnostics/messages/generators.js';
import { explainOverflow, isOverflow } from './documents/too-complex.js';
import type { Job } from './job.js';

/** A file that plugins made. */
export interface Made {
  /** Absolute, or relative to the project. */
  filename: string;
  text: string;
}

type Section = Types.GenerateOptions;

/** The output's settings, with the two that the CLI always fills in. */
function settingsOf({ config }: PluginOutput): Record<string, unknown> {
  const { emitLegacyCommonJSImports, importExtension } = config as Parameters<typeof normalizeImportExtension>[0];
  return {
    ...structuredClone(config),
    importExtension: normalizeImportExtension({ emitLegacyCommonJSImports, importExtension }),
    emitLegacyCommonJSImports: emitLegacyCommonJSImports ?? true,
  };
}

/** The core does not say which plugin threw. */
function watched(plugin: CodegenPlugin, onThrow: () => void): CodegenPlugin {
  function watching<Args extends unknown[], Result>(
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
  return { ...plugin, plugin: watching(plugin.plugin), validate: plugin.validate && watching(plugin.validate) };
}

/** What the core is to make: one section for each file. */
async function sectionsOf(
  { output, plugins, preset, schema, documents }: Job,
  pluginContext: Record<string, unknown>,
  onThrow: (use: PluginUse) => void,
): Promise<Section[]> {
  const common = {
    plugins: output.plugins.map((use) => ({ [use.name]: structuredClone(use.config) }) as Types.ConfiguredPlugin),
    pluginMap: Object.fromEntries(
      output.plugins.map((use, index) => [use.name, watched(plugins[index], () => onThrow(use))]),
    ),
    pluginContext,
    schema: getCachedDocumentNodeFromSchema(schema),
    schemaAst: schema,
    // Copies, since the core takes repeated definitions out of them.
    documents: documents.map(({ path, rawSDL, node }) => ({
      location: path,
      rawSDL,
      document: { ...node },
      hash: createHash('sha256').update(rawSDL).digest('hex'),
      type: 'standard' as const,
    })),
    config: settingsOf(output),
    profiler: createNoopProfiler(),
    documentTransforms: [],
  };
  if (!preset) return [{ ...common, filename: output.key }];
  const presetConfig = structuredClone(output.preset!.config);
  return preset.buildGeneratesSection({ ...common, baseOutputDir: output.key, presetConfig });
}

/** A preset's transforms and plugins may change what is valid, and only the core sees the result. */
function changesValidity({ documentTransforms = [], pluginMap }: Section, { output }: Job): boolean {
  const added = Object.keys(pluginMap).filter((name) => !output.plugins.some((use) => use.name === name));
  return documentTransforms.length > 0 || added.some((name) => pluginMap[name].addToSchema);
}

/** The core prints every definition to find the repeated ones, which is wasted where no name comes twice. */
function repeatsAName({ documents = [] }: Section): boolean {
  const definitions = documents.flatMap(({ document }) => document?.definitions ?? []);
  const names = definitions.flatMap((node) => ('name' in node && node.name?.value) || []);
  return new Set(names).size < names.length;
}

/** Leaves out the checks that are done by now, with places. */
function checksToSkip(section: Section): Types.SkipDocumentsValidationOptions {
  const skip = section.skipDocumentsValidation || section.config?.skipDocumentsValidation;
  return {
    skipValidationAgainstSchema: true,
    skipDuplicateValidation: skip === true || Boolean(skip?.skipDuplicateValidation) || !repeatsAName(section),
  };
}

/**
 * The files that the GraphQL Code Generator CLI would write for the same settings, or why there are none.
 * @param findings what is wrong with the documents as they were written
 */
export async function runPlugins(
  job: Job,
  pluginContext: Record<string, unknown>,
  findings: Diagnostic[],
): Promise<{ made: Made[] } | { failures: Diagnostic[] }> {
  const { key, preset, plugins } = job.output;
  let culprit: PluginUse | undefined;
  try {
    const sections = await sectionsOf(job, pluginContext, (use) => (culprit ??= use));
    const coreChecks = sections.some((section) => changesValidity(section, job));
    if (findings.length > 0 && !coreChecks) return { failures: findings };
    const { importExtension, emitLegacyCommonJSImports } = settingsOf(job.output) as Partial<Section>;
    // All at once, since one section may wait for another.
    const made = await Promise.all(
      sections.map(async (section) => ({
        filename: section.filename,
        text: await codegen({
          ...section,
          importExtension,
          emitLegacyCommonJSImports,
          ...(!coreChecks && { skipDocumentsValidation: checksToSkip(section) }),
        }),
      })),
    );
    // The CLI writes no empty file.
    return { made: made.filter(({ text }) => text !== '') };
  } catch (thrown) {
    if (findings.length > 0) return { failures: findings };
    const { name, place } = culprit ?? preset ?? plugins[0];
    const cause = isOverflow(thrown) && explainOverflow(name, job.documents);
    if (cause) return { failures: [cause] };
    const failed = preset && !culprit ? presetFailed : pluginFailed;
    return { failures: [diagnose(failed(name, key, errorMessage(thrown)), place)] };
  }
}
