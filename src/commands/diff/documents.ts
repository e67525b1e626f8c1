import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { brokenDocument, documentsUnchecked } from '../../diagnostics/messages/diff.js';
import { createDocumentLoader } from '../../emitters/plugins/documents/load.js';
import { checkDocuments, loadJobs } from '../../emitters/plugins/job.js';
import { createSchemaLoader, type SchemaLoader } from '../../emitters/plugins/output-schema.js';
import { loadProjectGraphql } from '../../emitters/plugins/project-modules.js';
import { emitSupergraph } from '../../emitters/supergraph.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { CompiledSchema } from '../build/build.js';
import type { SchemaPair } from './changes.js';

const positionKey = ({ place }: Diagnostic): string => `${place?.path}:${place?.line}:${place?.column}`;

async function findNewErrors(schemas: SchemaPair, cache: BuildCache, problems: Diagnostic[]): Promise<Diagnostic[]> {
  const { config, inputs, loadModule } = schemas.current;
  const graphql = await loadProjectGraphql(config.root);

  /** Loads a merged schema plus each output's additions. With `federated`, the loader reads `sdl`, not the files. */
  function schemaLoaderFor({ supergraph }: CompiledSchema, found: Diagnostic[]): SchemaLoader {
    const sdl = emitSupergraph(supergraph, cache);
    const input = { config: { ...config, federated: true }, supergraph, sdl, inputs, loadModule, onProgress: () => {} };
    return createSchemaLoader(input, graphql, cache, found);
  }

  const loader = createDocumentLoader(config, inputs, graphql, cache, problems);
  const { jobs } = await loadJobs(config, schemaLoaderFor(schemas.current, problems), loader, problems);
  const oldSchemas = schemaLoaderFor(schemas.old, []);
  const broken: Diagnostic[] = [];
  for (const job of jobs) {
    const errors: Diagnostic[] = [];
    for (const found of checkDocuments(job, graphql)) {
      (found.code === 'document-too-complex' ? problems : errors).push(found);
    }
    if (errors.length === 0) continue;
    // An output's own `schema` additions may not merge with the old schema. If so, retry without them.
    const before = (await oldSchemas.load(job.output)) ?? (await oldSchemas.load({ ...job.output, schema: [] }));
    const known = new Set(checkDocuments({ ...job, schema: before! }, graphql).map(positionKey));
    for (const error of errors)
      if (!known.has(positionKey(error))) broken.push({ ...error, ...brokenDocument(error.message) });
  }
  return broken;
}

/** Reports the positions in the current documents that are valid in the old schema and invalid in the new one. */
export async function findBrokenDocuments(schemas: SchemaPair, cache: BuildCache): Promise<Diagnostic[]> {
  const problems: Diagnostic[] = [];
  const broken = await findNewErrors(schemas, cache, problems).catch((thrown) => [
    diagnose(documentsUnchecked(errorMessage(thrown))),
  ]);
  const unchecked = problems.map((problem) =>
    problem.severity === 'error' ? { ...problem, ...documentsUnchecked(problem.message) } : problem,
  );
  // Remove duplicates, because outputs that share a document report the same errors.
  return [...new Map([...broken, ...unchecked].map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
}
