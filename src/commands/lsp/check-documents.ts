import { hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { createDocumentLoader } from '../../emitters/plugins/documents/load.js';
import { checkDocuments, loadJobs } from '../../emitters/plugins/job.js';
import { createSchemaLoader } from '../../emitters/plugins/output-schema.js';
import { loadProjectGraphql } from '../../emitters/plugins/project-modules.js';
import { emitSupergraph } from '../../emitters/supergraph.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { CompiledSchema } from '../build/build.js';

/**
 * Checks the top-level `documents` without loading a plugin. Plugins and presets may accept more than the schema does, so
 * in a project with `generates` the findings are warnings. If an output adds to the schema, nothing is checked.
 */
export async function checkProjectDocuments(compiled: CompiledSchema, cache: BuildCache): Promise<Diagnostic[]> {
  const { supergraph, inputs, loadModule } = compiled;
  const { documents, generates, root } = compiled.config;
  if (documents.length === 0 || generates.some(({ schema }) => schema.length > 0)) return [];

  const config = { ...compiled.config, generates: [] };
  const graphql = await loadProjectGraphql(root);
  const found: Diagnostic[] = [];
  const input = {
    config,
    supergraph,
    sdl: emitSupergraph(supergraph, cache),
    inputs,
    loadModule,
    onProgress: () => {},
  };
  const schemas = createSchemaLoader(input, graphql, cache, found);
  const { jobs } = await loadJobs(config, schemas, createDocumentLoader(config, inputs, graphql, cache, found), found);
  // If a document failed to load, validation would report its fragments as unknown.
  if (!hasErrors(found)) found.push(...jobs.flatMap((job) => checkDocuments(job, graphql)));
  return generates.length > 0 ? found.map((each) => ({ ...each, severity: 'warning' })) : found;
}
