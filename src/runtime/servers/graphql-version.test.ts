import { graphql, version } from 'graphql';
import { graphqlYogaAdapter } from './yoga.js';

const PICK = 'input Pick @oneOf { id: ID name: String }';
const start = (content, options) =>
  graphqlYogaAdapter({ resolvers: {} }, { schema: { file: { content }, options }, unimplemented: 'ignore' });

describe.each([
  ['in the schema', `${PICK} type Query { a(by: Pick): Int }`, {}],
  [
    'on an extension',
    'input Pick { id: ID name: String } extend input Pick @oneOf type Query { a(by: Pick): Int }',
    {},
  ],
  ['in typeDefs', 'type Query { a(by: Pick): Int }', { typeDefs: PICK }],
  ['with assumeValid', `${PICK} type Query { a(by: Pick): Int }`, { assumeValid: true }],
])('@oneOf %s', (_, content, options) => {
  if (globalThis.IS_OLDEST_GRAPHQL) {
    test('stops start-up, and the error names the version that it needs', () => {
      expect(() => start(content, options)).toThrow(
        `@oneOf needs graphql 16.9 or later, but ${version} is installed. Upgrade graphql, or remove @oneOf from Pick.`,
      );
    });
  } else {
    test('is enforced', async () => {
      const { errors } = await graphql({
        schema: start(content, options).schema,
        source: '{ a(by: { id: 1, name: "" }) }',
      });
      expect(errors[0].message).toMatch(/exactly one/);
    });
  }
});
