// The projects that the benchmarks run on.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { OURS, PEER, ROOT, runNode, scratchProject } from './measure.js';

export function exampleFiles() {
  const read = (path) => readFileSync(join(ROOT, 'fixtures/example', path), 'utf8');
  const { federation } = JSON.parse(read('axolotl.json'));
  const sources = Object.fromEntries(federation.map(({ schema }) => [schema, read(schema)]));
  // The peer needs @resolver declared.
  sources[federation[0].schema] += '\ndirective @resolver on FIELD_DEFINITION | UNION\n';
  return { 'axolotl.json': JSON.stringify({ federation }), ...sources };
}

/** Sets both tools up on one project. The peer writes one types file and the supergraph; we also write each module's models. */
export function contest(files) {
  const { federation = [] } = JSON.parse(files['axolotl.json']);
  const federated = federation.length > 0;
  const inputs = federated ? federation.map(({ schema }) => schema) : ['schema.graphql'];
  const generates = {
    'peer/types.ts': { plugins: ['typescript', 'typescript-resolvers'] },
    ...(federated && { 'peer/schema.graphql': { plugins: ['schema-ast'], config: { includeDirectives: true } } }),
  };
  const dir = scratchProject({ ...files, 'codegen.json': { schema: inputs, generates } });
  const outputs = [
    'src/models.ts',
    ...(federated ? ['schema.graphql'] : []),
    ...federation.map(({ models }) => models),
  ];

  const cold = (written, args) => () => {
    for (const path of written) rmSync(join(dir, path), { force: true });
    return runNode(dir, args);
  };
  return {
    dir,
    inputs,
    megabytes: inputs.reduce((sum, path) => sum + Buffer.byteLength(files[path]), 0) / 1e6,
    ours: cold(outputs, [OURS, 'build']),
    peer: cold(Object.keys(generates), [PEER]),
  };
}
