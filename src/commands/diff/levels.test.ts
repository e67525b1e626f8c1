import fc from 'fast-check';
import { buildSchema, findBreakingChanges, parse, validate, validateSchema } from 'graphql';
import { single } from '../../../test/support/project.js';
import { diff } from './diff.js';

const INPUTS = ['', 'Int', 'Int!', 'Int = 5', 'Int! = 5', 'Int! = 6', '[Int]', '[Int!]', '[Int]! = []', 'Float'];
const inputs = INPUTS.map((type) => type && `n: ${type}`);
const args = inputs.map((input) => input && `(${input})`);
const outputs = ['', 'Int', 'Int!', '[Int]', '[Int!]', '[Int]!', 'Size', 'Int @deprecated'].map(
  (t) => t && `age: ${t}`,
);
/** The ways to write each part of the schema. */
const PARTS = {
  argument: args,
  directiveArgument: args,
  inputField: inputs,
  catAge: outputs,
  dogAge: outputs,
  oneOf: ['', '@oneOf'],
  repeatable: ['', 'repeatable'],
  locations: ['FIELD', 'QUERY', 'FIELD | QUERY'],
  sizes: ['S', 'S L', 'S L @deprecated'],
  members: ['Cat', 'Dog', 'Cat | Dog'],
  implemented: ['', 'implements Named'],
  roots: ['', 'mutation: Write', 'mutation: Cat', 'subscription: Write'],
  extra: ['', 'scalar Extra', 'enum Extra { A }', 'directive @extra on FIELD'],
};
const sdlOf = (p) => `
  schema { query: Query ${p.roots} }
  directive @cut${p.directiveArgument} ${p.repeatable} on ${p.locations}
  type Query { count${p.argument}: Int find(by: By, size: Size): Int pet: Pet named: Named }
  type Write { save: Int }
  input By ${p.oneOf} { id: ID name: String ${p.inputField} }
  enum Size { ${p.sizes} }
  interface Named { name: String }
  type Cat ${p.implemented} { name: String ${p.catAge} }
  type Dog implements Named { name: String ${p.dogAge} }
  union Pet = ${p.members}
  ${p.extra}`;

const USES = [(n) => `{ count(${n}) }`, (n) => `{ pet @cut(${n}) { __typename } }`, (n) => `{ find(by: { ${n} }) }`];
const OPERATIONS = [
  ...USES.flatMap((use) => [
    ...['1', '1.5', 'null', '[1]', '[null]'].map((value) => use(`n: ${value}`)),
    ...['Int', 'Int!', '[Int]', '[Int!]!', 'Float'].map((type) => `query ($n: ${type}) ${use('n: $n')}`),
  ]),
  ...['pet', 'named'].flatMap((field) =>
    ['... on Cat { name }', '... on Dog { age }', '... on Cat { age } ... on Dog { age }'].map(
      (selection) => `{ ${field} { ${selection} } }`,
    ),
  ),
  ...['{}', '{ id: 1 }', '{ id: 1, name: "a" }'].map((by) => `{ find(by: ${by}) }`),
  ...['@cut', '@cut @cut', '@cut(n: 1) @cut(n: 1)', '@extra'].map((directives) => `{ find ${directives} }`),
  '{ count }',
  '{ find(size: L) }',
  'query @cut { find }',
  'mutation { save }',
  'subscription { save }',
].map((text) => parse(text));

const accepts = (schema, operation) =>
  schema.getRootType(operation.definitions[0].operation) && validate(schema, operation).length === 0;

const anySchema = fc.record(
  Object.fromEntries(Object.entries(PARTS).map(([part, choices]) => [part, fc.constantFrom(...choices)])),
);

// Only one part changes at a time, so that a change that is reported cannot hide one that is missed.
test.each(Object.keys(PARTS))('diff reports each change of %s that breaks an operation', async (part) => {
  const p = single('');
  let brokenCount = 0;
  const property = fc.asyncProperty(anySchema, fc.constantFrom(...PARTS[part]), async (parts, choice) => {
    const texts = [parts, { ...parts, [part]: choice }].map(sdlOf);
    const [old, current] = texts.map((text) => buildSchema(text));
    fc.pre(texts[0] !== texts[1] && [old, current].every((schema) => validateSchema(schema).length === 0));
    const reason =
      findBreakingChanges(old, current).find(({ description }) => !description.startsWith('Standard scalar')) ??
      OPERATIONS.find((operation) => accepts(old, operation) && !accepts(current, operation))?.loc.source.body;
    if (!reason) return;
    brokenCount++;
    p.write('old.graphql', texts[0]);
    p.write('schema.graphql', texts[1]);
    const { changes } = await diff({ cwd: p.dir, against: 'old.graphql' });
    expect({ reason, levels: changes.map(({ level }) => level) }).toMatchObject({
      reason,
      levels: expect.arrayContaining(['breaking']),
    });
  });
  await fc.assert(property, { seed: 23, numRuns: PARTS[part].length * 4 });
  expect(brokenCount).toBeGreaterThan(0);
});
