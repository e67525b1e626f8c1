import type { CodegenPlugin, Types } from '@graphql-codegen/plugin-helpers';
import type { GraphQLSchema } from 'graphql';
import type { Config, PluginOutput } from '../../config/config.js';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { presetFailed } from '../../diagnostics/messages/generators.js';
import type { DocumentLoader } from './documents/load.js';
import type { Document } from './documents/parse.js';
import { validateDocuments, type Skip } from './documents/validate.js';
import type { SchemaLoader } from './output-schema.js';
import { withAdditions } from './plugin-schema.js';
import { ownPatterns, writtenBeside } from './preset-documents.js';
import { loadPlugin, loadPreset, type Graphql } from './project-modules.js';

/** An output, with all that it names loaded. */
export interface Job {
  output: PluginOutput;
  plugins: CodegenPlugin[];
  preset?: Types.OutputPreset;
  schema: GraphQLSchema;
  documents: Document[];
}

/** With no output at all, the common documents are still checked. */
const NO_OUTPUT: PluginOutput = { path: '', key: '', plugins: [], config: {}, documents: [], schema: [] };

export async function gatherJobs(
  config: Config,
  schemas: SchemaLoader,
  loader: DocumentLoader,
  diagnostics: Diagnostic[],
): Promise<{ jobs: Job[]; inputs: string[] }> {
  async function gather(output: PluginOutput): Promise<Job | undefined> {
    const plugins: CodegenPlugin[] = [];
    for (const use of output.plugins) {
      const loaded = await loadPlugin(config.root, use, output);
      if ('plugin' in loaded) plugins.push(loaded);
      else diagnostics.push(loaded);
    }
    const preset = output.preset && (await loadPreset(config.root, output.preset, output));
    if (preset && !('buildGeneratesSection' in preset)) return void diagnostics.push(preset);
    const own = await ownPatterns(output, preset).catch((thrown) => {
      const { name, place } = output.preset!;
      diagnostics.push(diagnose(presetFailed(name, output.key, errorMessage(thrown)), place));
    });
    const documents = own && (await loader.load([...config.documents, ...own]));
    const schema = await schemas.load(output);
    return documents && schema ? { output, plugins, preset, schema, documents } : undefined;
  }

  const jobs: Job[] = [];
  for (const output of config.generates.length > 0 ? config.generates : [NO_OUTPUT]) {
    const job = await gather(output);
    if (job) jobs.push(job);
  }
  const pathsOf = ({ documents }: Job): string[] => documents.map(({ path }) => path);
  const ours = new Set(jobs.flatMap((job) => writtenBeside(job.output, pathsOf(job))));
  return {
    jobs: jobs.map((job) => ({ ...job, documents: job.documents.filter(({ path }) => !ours.has(path)) })),
    inputs: [...schemas.inputs, ...[...loader.inputs].filter((path) => !ours.has(path))],
  };
}

export function checkDocuments({ output, plugins, schema, documents }: Job, graphql: Graphql): Diagnostic[] {
  if (documents.length === 0) return [];
  // Documents may use what a plugin adds to the schema.
  const additions = plugins.flatMap(
    ({ addToSchema }) => (typeof addToSchema === 'function' ? addToSchema(output.config) : addToSchema) ?? [],
  );
  const skip = output.config.skipDocumentsValidation as Skip | undefined;
  return validateDocuments(documents, withAdditions(schema, additions, graphql), graphql, skip);
}
