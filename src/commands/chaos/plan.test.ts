import fc from 'fast-check';
import { buildSchema, getVariableValues, parse, validate } from 'graphql';
import { githubProject } from '../../../bench/workload.js';
import { dice, printTypes, randomTypes } from '../../../test/support/random-schema.js';
import { mergeSingleFile } from '../../merger/merge-single-file.js';
import { requestOf } from './operation.js';
import { operationOf, planVisits, randomOperation } from './plan.js';
import { createDice } from './random.js';
import { schemaOf } from './schema.js';

function expectValid(text, seed, count) {
  const schema = schemaOf(mergeSingleFile({ path: 'schema', text }).supergraph, ['query', 'mutation']);
  const reference = buildSchema(text, { assumeValid: true });
  const die = createDice(seed);
  const requests = [
    ...[...planVisits(schema, die).values()].map(operationOf),
    ...Array.from({ length: count }, (_, n) => randomOperation(schema, die, { depth: n % 6, fragments: n % 4 })),
  ].map((operation) => requestOf(operation, schema));
  const problems = requests.flatMap(({ query, variables }) => {
    const document = parse(query);
    const { errors = [] } = getVariableValues(reference, document.definitions[0].variableDefinitions ?? [], variables);
    return [...validate(reference, document), ...errors].map(({ message }) => `${message} in ${query}`);
  });
  expect(problems).toEqual([]);
  return JSON.stringify(requests);
}

test('operations are valid on random schemas', () => {
  const holds = (die) => void expectValid(printTypes(randomTypes(die)), die.seed, 15);
  fc.assert(fc.property(dice, holds), { seed: 1, numRuns: 60 });
});

test("operations are valid on GitHub's schema", () => {
  expect(expectValid(githubProject().whole, 1, 200)).toContain('... on PullRequest');
});

test('recursive and @oneOf inputs get finite values, and fields that clash get aliases', () => {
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
