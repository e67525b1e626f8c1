import { error, warning, type Message } from '../diagnostic.js';
import { didYouMean } from '../suggest.js';

export const projectMissing = (folder: string): Message =>
  error(
    'project-missing',
    `The project folder ${folder} does not exist`,
    'Set --cwd to the folder that contains axolotl.json.',
  );

export const configSyntax = (problem: string): Message =>
  error(
    'config-syntax',
    `axolotl.json is not valid JSON: ${problem}`,
    'Correct it here. Keys and strings take double quotes; comments and trailing commas are fine.',
  );

export const unknownKey = (key: string, match: string | undefined, known: string[]): Message =>
  error('config-unknown-key', `Unknown key "${key}"`, match ? `Did you mean "${match}"?` : `Use ${known.join(', ')}.`);

export const repeatedKey = (key: string): Message =>
  error('config-repeated-key', `The key "${key}" is given twice`, 'Keep one, or combine the two values.');

export const missingKey = (owner: string, key: string): Message =>
  error('config-missing-key', `${owner} has no "${key}"`, `Add "${key}" to it.`);

export const wrongValue = (name: string, expected: string, found: string): Message =>
  error('config-wrong-value', `${name} must be ${expected}, but it is ${found}`, `Change it to ${expected}.`);

export function notTypeScript(key: string, path: string, isOverride: boolean): Message {
  return error(
    'config-wrong-value',
    `${isOverride ? '--models (or MODELS_PATH)' : `"${key}"`} must be a TypeScript file, but it is ${JSON.stringify(path)}`,
    'Name a file that ends in .ts, .mts, .cts or .tsx.',
  );
}

export const badTypeText = (text: string): Message =>
  error(
    'config-bad-type',
    `${JSON.stringify(text)} is not a TypeScript type`,
    'Write one type on one line, such as "Date", or import one: "./src/money.js#Money".',
  );

export const contextFileMissing = (path: string, name: string): Message =>
  error(
    'file-missing',
    `"context" names ${path}, which does not exist`,
    `Create the file and export ${name === 'default' ? 'the type as its default' : name} from it, or correct the path, which is relative to axolotl.json.`,
  );

export const contextNotUsed = (path: string, adapter: string, replacement: string): Message =>
  warning(
    'context-not-used',
    `${path} does not use the "context" type of axolotl.json`,
    `If you have not edited ${path}, delete it and run "axolotl resolvers". Otherwise replace ${adapter} with ${replacement}, and update the imports.`,
  );

export const unknownMapping = (key: string, name: string, kind: string, closest: string | undefined): Message =>
  error(
    'config-unknown-type',
    `"${key}" names ${name}, but the schema has no such ${kind}`,
    didYouMean(closest, 'Remove the entry.'),
  );

export const mappersRequireStrict = (): Message =>
  warning('config-mappers-unused', '"mappers" has no effect without "strict"', 'Add "strict": true.');

export const supergraphNotOneFile = (found: 'a list' | 'a glob'): Message =>
  error(
    'config-wrong-value',
    `With "federation", "schema" is the file that the supergraph is written to, but it is ${found}`,
    'Name one file, such as "schema.graphql". The files to read go in the "schema" of each module.',
  );

export const modelsNeeded = (feature: string): Message =>
  error(
    'config-needs-models',
    `"models" is false, but ${feature} needs the models of the whole schema`,
    'Give "models" a path, such as "src/models.ts".',
  );

export const serverNeedsTypeDefs = (path: string): Message =>
  warning(
    'server-needs-type-defs',
    `The server in the new ${path} cannot load this schema, which is not one SDL file`,
    `Add "typeDefs": "src/type-defs.ts" to axolotl.json, delete ${path}, and run axolotl resolvers again.`,
  );

export const schemaNeeded = (): Message =>
  error(
    'config-wrong-value',
    '"schema" must be a list with something in it, but it is empty',
    'Name a file. It may be empty only with "models": false, where each "generates" output has a "schema" of its own.',
  );

export const projectInParentFolder = (missingFile: string, config: string, cwd: string): Message =>
  error(
    'project-above',
    `This folder has no ${missingFile}, but there is a project at ${config}`,
    `Run the command in that folder, or pass --cwd ${/^[\w./-]+$/.test(cwd) ? cwd : JSON.stringify(cwd)}`,
  );
