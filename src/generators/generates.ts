import type { Config, PluginOutput } from '../config/config.js';
import { diagnose, hasErrors, reasonOf, type Diagnostic } from '../diagnostics/diagnostic.js';
import { generatorFailed } from '../diagnostics/messages/generators.js';
import type { PlannedFile } from '../emitters/planned-file.js';
import type { Memory } from '../input/memory.js';
import { createDocumentLoader } from './documents/load.js';
import type { Document } from './documents/parse.js';
import { validateDocuments, type Skip } from './documents/validate.js';
import type { Generated, GeneratorInput } from './generate.js';
import { pluginSchemaOf } from './plugin-schema.js';
import { projectGraphql } from './project-modules.js';

/** With no output at all, the common documents are still checked. */
function documentUsers({ generates }: Config): Pick<PluginOutput, 'documents' | 'config'>[] {
  return generates.length > 0 ? generates : [{ documents: [], config: {} }];
}

async function planOutputs(
  { config, sdl, inputs, onProgress }: GeneratorInput,
  memory: Memory,
  diagnostics: Diagnostic[],
): Promise<Generated> {
  const graphql = await projectGraphql(config.root);
  const memo = memory.memo('plugins');
  const schema = memo('schema', [sdl], () => pluginSchemaOf(sdl, graphql));

  onProgress('Checking documents');
  const loader = createDocumentLoader(config, inputs, graphql, memory, diagnostics);
  const documentsOf: Document[][] = [];
  for (const { documents } of documentUsers(config))
    documentsOf.push(await loader.load([...config.documents, ...documents]));
  // With a file missing or cut short, its fragments would be called unknown.
  if (hasErrors(diagnostics)) return { files: [], inputs: [] };
  for (const [index, user] of documentUsers(config).entries()) {
    const skip = user.config.skipDocumentsValidation as Skip | undefined;
    const documents = documentsOf[index];
    const check = (): Diagnostic[] => validateDocuments(documents, schema.schema, graphql, skip);
    memo(index, [schema, JSON.stringify(skip), ...documents], check).forEach((found) => diagnostics.push(found));
  }

  const files: PlannedFile[] = [];
  for (const [index, output] of hasErrors(diagnostics) ? [] : config.generates.entries()) {
    onProgress(`Generating ${output.key}`);
    const documents = documentsOf[index];
    const texts = documents.flatMap(({ path, rawSDL }) => [path, rawSDL]);
    // A failure is not kept: the plugin may be installed by the next build.
    const known = memo(output.path, [schema, JSON.stringify(output), ...texts], (): { text?: string } => ({}));
    const result =
      known.text ?? (await (await import('./plugins.js')).runPlugins(config.root, output, schema, documents));
    if (typeof result !== 'string') diagnostics.push(...result);
    else files.push({ path: output.path, text: (known.text = result), role: `the "generates" output ${output.key}` });
  }
  return { files, inputs: [...loader.inputs] };
}

/** Checks the documents, then runs the plugins of each output. */
export async function planGenerates(
  input: GeneratorInput,
  memory: Memory,
  diagnostics: Diagnostic[],
): Promise<Generated> {
  const found: Diagnostic[] = [];
  try {
    return await planOutputs(input, memory, found);
  } catch (thrown) {
    found.push(diagnose(generatorFailed(reasonOf(thrown))));
    return { files: [], inputs: [] };
  } finally {
    // Outputs that share a document each find what is wrong with it.
    new Map(found.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).forEach((one) =>
      diagnostics.push(one),
    );
  }
}
