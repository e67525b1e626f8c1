let queue: Promise<unknown> = Promise.resolve();

/** Presets resolve paths against the process's folder, which for the CLI is the project. One runs at a time. */
export function inFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const result = queue.then(async () => {
    const former = process.cwd();
    if (former === folder) return work();
    process.chdir(folder);
    try {
      return await work();
    } finally {
      process.chdir(former);
    }
  });
  queue = result.catch(() => {});
  return result;
}

import { resolve } from 'node:path';
import { diagnose, errorMessage, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { generatorFailed } from '../../diagnostics/messages/generators.js';
import { relativePath } from '../../input/paths.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { PlannedFile } from '../planned-file.js';
import { createDocumentLoader } from './documents/load.js';
import type { Generated, GeneratorInput } from './generator.js';
import { checkDocuments, gatherJobs, type Job } from './job.js';
import { createSchemaLoader } from './output-schema.js';
import { projectGraphql } from './project-modules.js';
import type { Made } from './run-plugins.js';

function planFile(root: string, { output: { key, preset } }: Job, { filename, text }: Made): PlannedFile {
  const path = resolve(root, filename);
  if (!preset) return { path, text, description: `the "generates" output ${key}` };
  return {
    path,
    text,
    description: `the file ${relativePath(root, path)} of the preset for ${key}`,
    removeWhenObsolete: true,
  };
}

async function planOutputs(input: GeneratorInput, cache: BuildCache, diagnostics: Diagnostic[]): Promise<Generated> {
  const { config, onProgress } = input;
  const graphql = await projectGraphql(config.root);
  const memo = cache.memo('plugins');

  onProgress('Checking documents');
  const schemas = createSchemaLoader(input, graphql, cache, diagnostics);
  const loader = createDocumentLoader(config, input.inputs, graphql, cache, diagnostics);
  const { jobs, inputs } = await gatherJobs(config, schemas, loader, diagnostics);
  const files: PlannedFile[] = [];
  // With a file missing or cut short, its fragments would be called unknown.
  if (hasErrors(diagnostics)) return { files, inputs };

  const inputsOf = ({ output, schema, documents }: Job): unknown[] => [schema, JSON.stringify(output), ...documents];
  const findings = jobs.map((job, index) => memo(index, inputsOf(job), () => checkDocuments(job, graphql)));
  // A preset may yet mend the documents, so its findings wait until it has been asked.
  for (const [index, { preset }] of jobs.entries()) {
    if (!preset) findings[index].forEach((found) => diagnostics.push(found));
  }
  if (hasErrors(diagnostics) || config.generates.length === 0) return { files, inputs };

  const { runPlugins } = await import('./run-plugins.js');
  const pluginContext = {};
  for (const [index, job] of jobs.entries()) {
    onProgress(`Generating ${job.output.key}`);
    // A failure is not kept, as its cause may lie outside the project.
    const known = memo(job.output.key, inputsOf(job), (): { made?: Made[] } => ({}));
    if (!known.made) {
      const run = (): ReturnType<typeof runPlugins> => runPlugins(job, pluginContext, findings[index]);
      const result = await (job.preset ? inFolder(config.root, run) : run());
      if ('made' in result) known.made = result.made;
      else result.failures.forEach((failure) => diagnostics.push(failure));
    }
    for (const made of known.made ?? []) files.push(planFile(config.root, job, made));
  }
  return { files, inputs };
}

/** Checks the documents, then runs the plugins of each output. */
export async function planGenerates(
  input: GeneratorInput,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<Generated> {
  const found: Diagnostic[] = [];
  try {
    return await planOutputs(input, cache, found);
  } catch (thrown) {
    found.push(diagnose(generatorFailed(errorMessage(thrown))));
    return { files: [], inputs: [] };
  } finally {
    // Outputs that share a document each find what is wrong with it.
    new Map(found.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).forEach((one) =>
      diagnostics.push(one),
    );
  }
}
