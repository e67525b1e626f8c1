import type { PluginOutput } from '../../config/config.js';
import { runsOnlyPlugins } from '../../config/loader-settings.js';
import { diagnose, errorMessage, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { generatorFailed } from '../../diagnostics/messages/generators.js';
import { relativePath } from '../../input/paths.js';
import { resolve, workingDirectory } from '../../input/portable-path.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { PlannedFile } from '../planned-file.js';
import { createDocumentLoader } from './documents/load.js';
import type { GeneratorInput, GeneratorPlan } from './generator.js';
import { checkDocuments, loadJobs, type OutputJob } from './job.js';
import { createSchemaLoader } from './output-schema.js';
import { loadProjectGraphql } from './project-modules.js';
import { PROJECT_GRAPHQL } from './schema-owner.js';
import type { GeneratedFile, PluginResult } from './run-plugins.js';
import { isServerPreset, mapperPaths, runServerPreset } from './server-preset.js';

let chdirQueue: Promise<unknown> = Promise.resolve();

/** Runs `work` in `folder`, one call at a time. Presets assume that the working directory is the project root. */
export function runInDirectory<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const result = chdirQueue.then(async () => {
    if (workingDirectory() === folder) return work();
    const previous = process.cwd();
    process.chdir(folder);
    try {
      return await work();
    } finally {
      process.chdir(previous);
    }
  });
  chdirQueue = result.catch(() => {});
  return result;
}

function planFile(root: string, output: PluginOutput, { filename, text, basedOn }: GeneratedFile): PlannedFile {
  const { key, preset } = output;
  const path = resolve(root, filename);
  if (!preset) return { path, text, description: `the "generates" output ${key}` };
  const description = `the file ${relativePath(root, path)} of the preset for ${key}`;
  if (basedOn !== undefined) return { path, text, description, basedOn, isEdit: basedOn !== null };
  return { path, text, description, removeWhenObsolete: !isServerPreset(output) };
}

async function planOutputs(
  input: GeneratorInput,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<GeneratorPlan> {
  const { config, onProgress } = input;
  const graphql = await loadProjectGraphql(config.root);
  const memo = cache.memo('plugins');

  onProgress('Checking documents');
  const schemas = createSchemaLoader(input, graphql, cache, diagnostics);
  const loader = createDocumentLoader(config, input.inputs, graphql, cache, diagnostics);
  const { jobs, inputs } = await loadJobs(config, schemas, loader, diagnostics);
  const files: PlannedFile[] = [];
  // Stop here: if a document failed to load, validation would report its fragments as unknown.
  if (hasErrors(diagnostics)) return { files, inputs };

  const inputsOf = (job: OutputJob): unknown[] => [job.schema, JSON.stringify(job.output), ...job.documents];
  const documentErrors = jobs.map((job, index) => memo(index, inputsOf(job), () => checkDocuments(job, graphql)));
  // A preset may transform invalid documents into valid ones, so `runPlugins` reports the errors of preset outputs.
  for (const [index, { preset }] of jobs.entries()) {
    if (!preset) documentErrors[index].forEach((found) => diagnostics.push(found));
  }
  if (hasErrors(diagnostics) || config.generates.length === 0) return { files, inputs };

  const { runPlugins } = await import('./run-plugins.js');
  const pluginContext = { [PROJECT_GRAPHQL]: graphql };
  for (const [index, job] of jobs.entries()) {
    onProgress(`Generating ${job.output.key}`);
    const readsUserCode = isServerPreset(job.output);
    if (readsUserCode) mapperPaths(job).forEach((path) => input.onDependency?.(path));
    // Do not cache the server preset's output, which depends on the user's code. Do not cache failures either, because
    // their cause may lie outside the project.
    const cacheEntry: { files?: GeneratedFile[]; warnings?: Diagnostic[] } = readsUserCode
      ? {}
      : memo(job.output.key, [...inputsOf(job), runsOnlyPlugins(config)], () => ({}));
    if (!cacheEntry.files) {
      const run = (): Promise<PluginResult> =>
        runPlugins(job, pluginContext, documentErrors[index], graphql, runsOnlyPlugins(config));
      const runPreset = readsUserCode
        ? (): Promise<PluginResult> => runServerPreset(config.root, job.output, run)
        : run;
      const result = await (job.preset ? runInDirectory(config.root, runPreset) : run());
      if ('files' in result) Object.assign(cacheEntry, result);
      else result.failures.forEach((failure) => diagnostics.push(failure));
    }
    cacheEntry.warnings?.forEach((warning) => diagnostics.push(warning));
    for (const file of cacheEntry.files ?? [])
      files.push({ ...planFile(config.root, job.output, file), prettier: job.output.prettier });
  }
  return { files, inputs };
}

/** Plans the files of the `generates` config: validates the documents, then runs each output's plugins. */
export async function planGenerates(
  input: GeneratorInput,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<GeneratorPlan> {
  const found: Diagnostic[] = [];
  try {
    return await planOutputs(input, cache, found);
  } catch (thrown) {
    found.push(diagnose(generatorFailed(errorMessage(thrown))));
    return { files: [], inputs: [] };
  } finally {
    // Remove duplicates: outputs that share a document each report its errors.
    const unique = new Map(found.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]));
    unique.forEach((diagnostic) => diagnostics.push(diagnostic));
  }
}
