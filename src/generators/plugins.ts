import { codegen } from '@graphql-codegen/core';
import { normalizeImportExtension, type CodegenPlugin, type Types } from '@graphql-codegen/plugin-helpers';
import type { PluginOutput, PluginUse } from '../config/config.js';
import { diagnose, reasonOf, type Diagnostic } from '../diagnostics/diagnostic.js';
import { pluginFailed } from '../diagnostics/messages/generators.js';
import type { Document } from './documents/parse.js';
import type { PluginSchema } from './plugin-schema.js';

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

/** The text that the GraphQL Code Generator CLI would write for the same settings, or why there is none. */
export async function runPlugins(
  output: PluginOutput,
  plugins: readonly CodegenPlugin[],
  { schema, typeDefs }: PluginSchema,
  documents: readonly Document[],
): Promise<string | Diagnostic> {
  let culprit: PluginUse | undefined;
  const loaded = output.plugins.map(
    (use, index) => [use.name, watched(plugins[index], () => (culprit ??= use))] as const,
  );
  const config = settingsOf(output);
  try {
    return await codegen({
      filename: output.key,
      plugins: output.plugins.map((use) => ({ [use.name]: structuredClone(use.config) }) as Types.ConfiguredPlugin),
      pluginMap: Object.fromEntries(loaded),
      pluginContext: {},
      schema: typeDefs,
      schemaAst: schema,
      // Copies, since the core takes repeated definitions out of them.
      documents: documents.map(({ path, rawSDL, node }) => ({
        location: path,
        rawSDL,
        document: { ...node },
        type: 'standard',
      })),
      config,
      // That is done by now, with places.
      skipDocumentsValidation: { skipValidationAgainstSchema: true, skipDuplicateValidation: skipsDuplicates(config) },
    });
  } catch (thrown) {
    const { name, place } = culprit ?? output.plugins[0];
    return diagnose(pluginFailed(name, output.key, reasonOf(thrown)), place);
  }
}

function skipsDuplicates({
  skipDocumentsValidation: skip,
}: {
  skipDocumentsValidation?: Types.SkipDocumentsValidationOptions;
}): boolean {
  return typeof skip === 'object' ? Boolean(skip?.skipDuplicateValidation) : skip === true;
}
