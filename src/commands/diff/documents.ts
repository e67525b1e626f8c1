import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { brokenDocument, documentsUnchecked } from '../../diagnostics/messages/diff.js';
import { createDocumentLoader } from '../../emitters/plugins/documents/load.js';
import { checkDocuments, gatherJobs } from '../../emitters/plugins/job.js';
import { createSchemaLoader, type SchemaLoader } from '../../emitters/plugins/output-schema.js';
import { projectGraphql } from '../../emitters/plugins/project-modules.js';
import { emitSupergraph } from '../../emitters/supergraph.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { Side } from './side.js';

const spotOf = ({ place }: Diagnostic): string => `${place?.path}:${place?.line}:${place?.column}`;

async function check(old: Side, current: Side, cache: BuildCache, problems: Diagnostic[]): Promise<Diagnostic[]> {
  const { config, inputs } = current;
  const graphql = await projectGraphql(config.root);

  /** Each side's merged schema, with what today's outputs add. As a federation's, it is taken whole and not reread. */
  function schemasOf({ supergraph }: Side, found: Diagnostic[]): SchemaLoader {
    const sdl = emitSupergraph(supergraph, cache);
    const input = { config: { ...config, federated: true }, supergraph, sdl, inputs, onProgress: () => {} };
    return createSchemaLoader(input, graphql, cache, found);
  }

  const loader = createDocumentLoader(config, inputs, graphql, cache, problems);
  const { jobs } = await gatherJobs(config, schemasOf(current, problems), loader, problems);
  const oldSchemas = schemasOf(old, []);
  const broken: Diagnostic[] = [];
  for (const job of jobs) {
    const { output } = job;
    const faults: Diagnostic[] = [];
    for (const found of checkDocuments(job, graphql)) {
      (found.code === 'document-too-complex' ? problems : faults).push(found);
    }
    if (faults.length === 0) continue;
    // An output's own schema may fit only the new one.
    const before = (await oldSchemas.load(output)) ?? (await oldSchemas.load({ ...output, schema: [] }));
    const known = new Set(checkDocuments({ ...job, schema: before! }, graphql).map(spotOf));
    for (const fault of faults)
      if (!known.has(spotOf(fault))) broken.push({ ...fault, ...brokenDocument(fault.message) });
  }
  return broken;
}

/** The spots in today's documents that the old schema accepts and the new one refuses. */
export async function brokenDocuments(old: Side, current: Side, cache: BuildCache): Promise<Diagnostic[]> {
  const problems: Diagnostic[] = [];
  const broken = await check(old, current, cache, problems).catch((thrown) => [
    diagnose(documentsUnchecked(errorMessage(thrown))),
  ]);
  const unchecked = problems.map((problem) =>
    problem.severity === 'error' ? { ...problem, ...documentsUnchecked(problem.message) } : problem,
  );
  // Outputs that share a document each find what is wrong with it.
  return [...new Map([...broken, ...unchecked].map((one) => [JSON.stringify(one), one])).values()];
}
