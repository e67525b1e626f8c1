import fc from 'fast-check';
import { buildSchema, getVariableValues, parse, validate } from 'graphql';
import { githubProject } from '../../../bench/workload.js';
import { dice, printTypes, randomTypes } from '../../../test/support/random-schema.js';
import { mergeSingleFile } from '../../merger/merge-single-file.js';
import { toRequest } from './operation.js';
import { planToOperation, planTypes, randomOperation } from './plan.js';
import { createRandom } from './random.js';
import { indexSchema } from './schema.js';

function expectValid(text, seed, count) {
  const schema = indexSchema(mergeSingleFile({ path: 'schema', text }).supergraph, ['query', 'mutation']);
  const reference = buildSchema(text, { assumeValid: true });
  const random = createRandom(seed);
  const requests = [
    ...[...planTypes(schema, random).values()].map(planToOperation),
    ...Array.from({ length: count }, (_, n) => randomOperation(schema, random, { depth: n % 6, fragments: n % 4 })),
  ].map((operation) => toRequest(operation, schema));
  const problems = requests.flatMap(({ query, variables }) => {
    const document = parse(query);
    const { errors = [] } = getVariableValues(reference, document.definitions[0].variableDefinitions ?? [], variables);
    return [...validate(reference, document), ...errors].map(({ message }) => `${message} in ${query}`);
  });
  expect(problems).toEqual([]);
  return JSON.stringify(requests);
}

test('operations are valid on random schemas', () => {
  const property = (random) => void expectValid(printTypes(randomTypes(random)), random.seed, 15);
  fc.assert(fc.property(dice, property), { seed: 1, numRuns: 60 });
});

test("operations are valid on GitHub's schema", () => {
  expect(expectValid(githubProject().whole, 1, 200)).toContain('... on PullRequest');
});

test('recursive and @oneOf inputs get finite values, and conflicting fields get aliases', () => {
  const sent = expectValid(
    `type Query { a(by: By!, tree: Tree!): U never(no: No!): Int } union U = A | B
     type A { x: Int x_2: ID } type B { x: String! x_2: [Int] }
     input By @oneOf { not: By all: [By!] no: No id: ID } input No @oneOf { no: No }
     input Tree { kids: [Tree!]! up: Tree by: By! n: Int! = 1 }`,
    1,
    300,
  );
  expect(sent).toMatch(/x_\d: x /);
  expect(sent).not.toContain('never');
});
