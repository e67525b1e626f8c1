import { error, type Message } from '../diagnostic.js';
import { FRAGMENT_CYCLE_FIX } from './documents.js';

export const pluginMissing = (name: string, packageName: string | undefined): Message =>
  error(
    'plugin-missing',
    `The plugin "${name}" was not found`,
    packageName
      ? `Check the name, or install it in this project: npm install --save-dev ${packageName}`
      : 'Correct the path, which is relative to axolotl.json.',
  );

export const notAPlugin = (name: string): Message =>
  error(
    'plugin-invalid',
    `"${name}" exports no function named plugin`,
    'Name a GraphQL Code Generator plugin. A preset goes under "preset".',
  );

export const pluginFailed = (name: string, output: string, reason: string): Message =>
  error(
    'plugin-failed',
    `The plugin "${name}" failed on ${output}: ${reason.replace(/\s*\n\s*/g, ' ')}`,
    'Check its "config" against its documentation, and that its version fits your graphql.',
  );

export const presetMissing = (name: string, packageName: string | undefined): Message =>
  error('preset-missing', `The preset "${name}" was not found`, pluginMissing(name, packageName).fix);

export const notAPreset = (name: string): Message =>
  error(
    'preset-invalid',
    `"${name}" exports no preset with a function named buildGeneratesSection`,
    'Name a GraphQL Code Generator preset. A plugin goes under "plugins".',
  );

export const presetFailed = (name: string, output: string, reason: string): Message =>
  error(
    'preset-failed',
    `The preset "${name}" failed on ${output}: ${reason.replace(/\s*\n\s*/g, ' ')}`,
    'Check the path of the output, its "presetConfig" and its "config" against the documentation of the preset.',
  );

export const presetCannotDecode = (path: string): Message =>
  error(
    'preset-failed',
    `The server preset would damage ${path}, because it reads every file as UTF-8`,
    'Save the file as UTF-8.',
  );

export const schemaModuleFailed = (path: string, reason: string): Message =>
  error(
    'schema-module-failed',
    `${path} has no gql tag, so it was run to get its schema, and that failed: ${reason.replace(/\s*\n\s*/g, ' ')}`,
    'Make the module load by itself, or print the schema to a file and name that file in "schema".',
  );

export const schemaModuleNotRun = (path: string): Message =>
  error(
    'schema-module-not-run',
    `${path} must be run to get its schema, and the project's code is not run here`,
    'Check the project with `axolotl build`, or print the schema to a file and name that file in "schema".',
  );

export const outputSchemaFailed = (output: string, reason: string): Message =>
  error(
    'output-schema',
    `The "schema" of ${output} does not fit the common one: ${reason.replace(/\s*\n\s*/g, ' ')}`,
    'Change it so that it only adds to the common schema, and declares each type that it uses.',
  );

export const documentSyntax = (problem: string): Message =>
  error(
    'document-syntax',
    `Syntax error: ${problem}`,
    'Correct the GraphQL here, or take the file out of "documents".',
  );

export const invalidDocument = (finding: string): Message =>
  error(
    'invalid-document',
    // graphql-js lists every fragment in a cycle, so keep only the first five.
    finding.replace(/\.$/, '').replace(/( within itself via (?:"\w+", ){5}).*/, '$1…'),
    finding.startsWith('Unknown fragment')
      ? 'Correct the name, or add the file that defines it to "documents".'
      : /only one (operation|fragment) named|anonymous operation/.test(finding)
        ? 'Give each operation and fragment a name of its own.'
        : finding.startsWith('Cannot spread fragment')
          ? FRAGMENT_CYCLE_FIX
          : 'Change the document to fit the schema, or the schema to fit the document.',
  );

export const generatorFailed = (reason: string): Message =>
  error(
    'generator-failed',
    `Your graphql package cannot work with this schema or these documents: ${reason.replace(/\s*\n\s*/g, ' ')}`,
    'Fix any warning above. Check that the project has graphql 16 or 17 installed.',
  );

export const zeusFailed = (reason: string): Message =>
  error(
    'zeus-failed',
    `Zeus cannot make a client for this schema: ${reason}`,
    'Give that "zeus" entry a "schema" that is complete by itself.',
  );
