import type { CodegenPlugin, Types } from '@graphql-codegen/plugin-helpers';
import type { GraphQLSchema } from 'graphql';
import type { Config, PluginOutput } from '../../config/config.js';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { presetFailed } from '../../diagnostics/messages/generators.js';
import type { Pattern } from '../../input/patterns.js';
import { join, parse } from '../../input/portable-path.js';
import type { DocumentLoader } from './documents/load.js';
import type { Document } from './documents/parse.js';
import { validateDocuments, type SkipValidation } from './documents/validate.js';
import type { SchemaLoader } from './output-schema.js';
import { extendPluginSchema } from './plugin-schema.js';
import { loadPlugin, loadPreset, type Graphql } from './project-modules.js';

/** One `generates` output, with its plugins, preset, schema and documents loaded. */
export interface OutputJob {
  output: PluginOutput;
  plugins: CodegenPlugin[];
  preset?: Types.OutputPreset;
  schema: GraphQLSchema;
  documents: Document[];
}

/** A placeholder output, so that the top-level `documents` are validated even if `generates` is empty. */
const PLACEHOLDER_OUTPUT: PluginOutput = { path: '', key: '', plugins: [], config: {}, documents: [], schema: [] };

/** Returns an output's document patterns as adjusted by its preset. The client preset excludes its own folder. */
async function preparePatterns(output: PluginOutput, preset: Types.OutputPreset | undefined): Promise<Pattern[]> {
  const { key, documents } = output;
  if (!preset?.prepareDocuments) return documents;
  const globs = documents.map(({ text }) => text);
  const prepared = await preset.prepareDocuments(key, globs);
  return prepared
    .flatMap((pointer) => (typeof pointer === 'string' ? pointer : Object.keys(pointer)))
    .flatMap((text): Pattern | Pattern[] => {
      const configured = documents.find((pattern) => pattern.text === text);
      // In the GraphQL Code Generator CLI, excluding a folder also excludes everything in it.
      const texts = text === `!${key}` ? [text, `${text.replace(/\/$/, '')}/**`] : [text];
      return configured ?? texts.map((glob) => ({ text: glob, place: output.preset?.place }));
    });
}

/**
 * Returns the files among `paths` that are outputs of the near-operation-file preset. They may contain `gql` tags, and
 * the preset does not exclude them. A file whose output path is its own path counts as written by the user.
 */
function findPresetOutputs({ preset }: PluginOutput, paths: readonly string[]): string[] {
  if (!preset?.name.includes('near-operation-file')) return [];
  const { folder, fileName, extension } = preset.config as Record<string, string | undefined>;
  function targetOf(path: string): string {
    const { dir, name } = parse(path);
    return join(dir, folder || '', (fileName || name) + (extension || '.generated.ts'));
  }
  const targets = new Set(paths.map(targetOf));
  return paths.filter((path) => targets.has(path) && targetOf(path) !== path);
}

export async function loadJobs(
  config: Config,
  schemas: SchemaLoader,
  loader: DocumentLoader,
  diagnostics: Diagnostic[],
): Promise<{ jobs: OutputJob[]; inputs: string[] }> {
  async function loadJob(output: PluginOutput): Promise<OutputJob | undefined> {
    const plugins: CodegenPlugin[] = [];
    for (const use of output.plugins) {
      const loaded = await loadPlugin(config.root, use, output);
      if ('plugin' in loaded) plugins.push(loaded);
      else diagnostics.push(loaded);
    }
    const preset = output.preset && (await loadPreset(config.root, output.preset, output));
    if (preset && !('buildGeneratesSection' in preset)) return void diagnostics.push(preset);
    const own = await preparePatterns(output, preset).catch((thrown) => {
      const { name, place } = output.preset!;
      diagnostics.push(diagnose(presetFailed(name, output.key, errorMessage(thrown)), place));
    });
    const documents = own && (await loader.load([...config.documents, ...own]));
    const schema = await schemas.load(output);
    return documents && schema ? { output, plugins, preset, schema, documents } : undefined;
  }

  const jobs: OutputJob[] = [];
  for (const output of config.generates.length > 0 ? config.generates : [PLACEHOLDER_OUTPUT]) {
    const job = await loadJob(output);
    if (job) jobs.push(job);
  }
  const pathsOf = ({ documents }: OutputJob): string[] => documents.map(({ path }) => path);
  const generated = new Set(jobs.flatMap((job) => findPresetOutputs(job.output, pathsOf(job))));
  return {
    jobs: jobs.map((job) => ({ ...job, documents: job.documents.filter(({ path }) => !generated.has(path)) })),
    inputs: [...schemas.inputs, ...[...loader.inputs].filter((path) => !generated.has(path))],
  };
}

export function checkDocuments({ output, plugins, schema, documents }: OutputJob, graphql: Graphql): Diagnostic[] {
  if (documents.length === 0) return [];
  // Documents may use what a plugin adds to the schema.
  const additions = plugins.flatMap(
    ({ addToSchema }) => (typeof addToSchema === 'function' ? addToSchema(output.config) : addToSchema) ?? [],
  );
  const skip = output.config.skipDocumentsValidation as SkipValidation | undefined;
  return validateDocuments(documents, extendPluginSchema(schema, additions, graphql), graphql, skip);
}
