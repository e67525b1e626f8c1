import type { CodegenPlugin } from '@graphql-codegen/plugin-helpers';
import type { Config, PluginOutput } from '../config/config.js';
import { diagnose, hasErrors, reasonOf, type Diagnostic } from '../diagnostics/diagnostic.js';
import { generatorFailed } from '../diagnostics/messages/generators.js';
import type { PlannedFile } from '../emitters/planned-file.js';
import type { Memory } from '../input/memory.js';
import { createDocumentLoader, type DocumentLoader } from './documents/load.js';
import type { Document } from './documents/parse.js';
import { validateDocuments, type Skip } from './documents/validate.js';
import type { Generated, GeneratorInput } from './generate.js';
import { pluginSchemaOf, type PluginSchema } from './plugin-schema.js';
import { loadPlugin, projectGraphql, type Graphql } from './project-modules.js';

interface Job {
  output: PluginOutput;
  plugins: CodegenPlugin[];
  documents: Document[];
}

/** With no output at all, the common documents are still checked. */
const NO_OUTPUT: PluginOutput = { path: '', key: '', plugins: [], config: {}, documents: [], schema: [] };

async function gatherJobs(config: Config, loader: DocumentLoader, diagnostics: Diagnostic[]): Promise<Job[]> {
  const jobs: Job[] = [];
  for (const output of config.generates.length > 0 ? config.generates : [NO_OUTPUT]) {
    const plugins: CodegenPlugin[] = [];
    for (const use of output.plugins) {
      const loaded = await loadPlugin(config.root, use, output);
      if ('plugin' in loaded) plugins.push(loaded);
      else diagnostics.push(loaded);
    }
    jobs.push({ output, plugins, documents: await loader.load([...config.documents, ...output.documents]) });
  }
  return jobs;
}

function checkDocuments({ output, plugins, documents }: Job, base: PluginSchema, graphql: Graphql): Diagnostic[] {
  // Documents may use what a plugin adds to the schema.
  const additions = plugins.flatMap(
    ({ addToSchema }) => (typeof addToSchema === 'function' ? addToSchema(output.config) : addToSchema) ?? [],
  );
  const { schema } = additions.length > 0 ? pluginSchemaOf([base.typeDefs, ...additions], graphql) : base;
  return validateDocuments(documents, schema, graphql, output.config.skipDocumentsValidation as Skip | undefined);
}

async function planOutputs(
  { config, sdl, inputs, onProgress }: GeneratorInput,
  memory: Memory,
  diagnostics: Diagnostic[],
): Promise<Generated> {
  const graphql = await projectGraphql(config.root);
  const memo = memory.memo('plugins');
  const schema = memo('schema', [sdl], () => pluginSchemaOf([sdl], graphql));

  onProgress('Checking documents');
  const loader = createDocumentLoader(config, inputs, graphql, memory, diagnostics);
  const jobs = await gatherJobs(config, loader, diagnostics);
  const files: PlannedFile[] = [];
  const inputsOf = ({ output, documents }: Job): unknown[] => [schema, JSON.stringify(output), ...documents];
  // With a file missing or cut short, its fragments would be called unknown.
  if (hasErrors(diagnostics)) return { files, inputs: [] };
  for (const [index, job] of jobs.entries()) {
    memo(index, inputsOf(job), () => checkDocuments(job, schema, graphql)).forEach((found) => diagnostics.push(found));
  }

  if (hasErrors(diagnostics) || config.generates.length === 0) return { files, inputs: [...loader.inputs] };

  const { runPlugins } = await import('./plugins.js');
  for (const job of jobs) {
    const { path, key } = job.output;
    onProgress(`Generating ${key}`);
    // A failure is not kept, as its cause may lie outside the project.
    const known = memo(path, inputsOf(job), (): { text?: string } => ({}));
    const result = known.text ?? (await runPlugins(job.output, job.plugins, schema, job.documents));
    if (typeof result !== 'string') diagnostics.push(result);
    else files.push({ path, text: (known.text = result), role: `the "generates" output ${key}` });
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
