import ts from 'typescript';
import { AXOLOTL } from '../../../test/support/check-types.js';
import { federated } from '../../../test/support/project.js';
import { build } from '../../commands/build/build.js';

const MODULES = {
  users: `
    type Query {
      "Finds a user." user("The name to look for." name: String!): User @resolver
      "The current user." me: User @resolver
    }
    type User {
      "Never changes." id: ID!
      "The full name." name: String!
      "A short name." nick: String @deprecated(reason: "Use name.")
    }`,
  posts: 'type Query { posts: [Post!]! @resolver } type Post { title: String! }',
};

// A comment such as /*source*/ names the position that follows it.
const RESOLVERS = `
  import { createResolvers } from './axolotl.js';
  createResolvers({
    Query: {
      user: (_, args) => ({ id: '1', name: args./*argument*/name }),
      me: () => null,
    },
    User: {
      id: ([source]) => source./*ID source*/id,
      name: ([source]) => source./*source*/name,
      nick: ([source]) => source./*deprecated source*/nick,
    },
  });
  createResolvers({ /*types*/ });
  createResolvers({ Query: { /*fields*/ } });`;

const at = (name) => RESOLVERS.indexOf(`/*${name}*/`) + `/*${name}*/`.length;

// Shared, so that the libraries' declarations are parsed once.
const registry = ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames);

function languageService(p) {
  const { options, fileNames } = ts.parseJsonConfigFileContent(JSON.parse(p.read('tsconfig.json')), ts.sys, p.dir);
  const host = {
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCurrentDirectory: () => p.dir,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getProjectVersion: () => '1',
    getScriptFileNames: () => fileNames,
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path) ?? ''),
  };
  return ts.createLanguageService(host, registry);
}

describe.each([true, 'supergraph'])('with "strict": %j', (strict) => {
  let p, service;
  beforeAll(async () => {
    p = federated(MODULES, { strict });
    for (const folder of ['src', 'src/users']) {
      p.write(`${folder}/axolotl.ts`, AXOLOTL);
      p.write(`${folder}/resolvers.ts`, RESOLVERS);
    }
    expect((await build({ cwd: p.dir })).diagnostics).toEqual([]);
    service = languageService(p);
  });

  describe.each([
    { models: 'the root models', folder: 'src', types: ['Post', 'Query', 'User'], fields: ['me', 'posts', 'user'] },
    { models: "a module's models", folder: 'src/users', types: ['Query', 'User'], fields: ['me', 'user'] },
  ])('through $models', ({ folder, types, fields }) => {
    const file = () => p.at(`${folder}/resolvers.ts`);
    const hover = (name) => service.getQuickInfoAtPosition(file(), at(name));
    const descriptionAt = (name) => ts.displayPartsToString(hover(name).documentation);
    const tagsAt = (name) => hover(name).tags?.map((tag) => [tag.name, ts.displayPartsToString(tag.text)]);
    const completions = (name) => service.getCompletionsAtPosition(file(), at(name), {}).entries;
    const namesOf = (entries) => entries.map(({ name }) => name).sort();

    test('the resolvers compile', () => {
      expect(service.getSemanticDiagnostics(file()).map(({ messageText }) => messageText)).toEqual([]);
    });

    test.each([
      ['source', 'The full name.'],
      ['ID source', 'Never changes.'],
      ['argument', 'The name to look for.'],
    ])('hover shows the description: %s', (name, description) => {
      expect(descriptionAt(name)).toBe(description);
    });

    test('hover shows the deprecation: source', () => {
      expect(tagsAt('deprecated source')).toEqual([['deprecated', 'Use name.']]);
    });

    test.each([
      ['user', 'Finds a user.'],
      ['me', 'The current user.'],
    ])('completion of the key %s shows the description', (name, description) => {
      const { documentation } = service.getCompletionEntryDetails(file(), at('fields'), name, {}, undefined, {});
      expect(ts.displayPartsToString(documentation)).toBe(description);
    });

    test('reading a deprecated field is struck through', () => {
      const struck = service.getSuggestionDiagnostics(file()).filter(({ reportsDeprecated }) => reportsDeprecated);
      expect(struck.map(({ start }) => start)).toContain(at('deprecated source'));
    });

    test('completion offers the type names', () => {
      expect(namesOf(completions('types'))).toEqual(types);
    });

    test('completion offers __isTypeOf and the field names', () => {
      expect(namesOf(completions('fields'))).toEqual(['__isTypeOf', ...fields]);
    });
  });
});
