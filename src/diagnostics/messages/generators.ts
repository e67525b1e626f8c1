import { error, type Message } from '../diagnostic.js';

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
    'Name a GraphQL Code Generator plugin. A preset is not one.',
  );

export const pluginFailed = (name: string, output: string, reason: string): Message =>
  error(
    'plugin-failed',
    `The plugin "${name}" failed on ${output}: ${reason.replace(/\s*\n\s*/g, ' ')}`,
    'Check its "config" against its documentation, and that its version fits your graphql.',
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
    finding.replace(/\.$/, ''),
    finding.startsWith('Unknown fragment')
      ? 'Correct the name, or add the file that defines it to "documents".'
      : /only one (operation|fragment) named|anonymous operation/.test(finding)
        ? 'Give each operation and fragment a name of its own.'
        : 'Change the document to fit the schema, or the schema to fit the document.',
  );

export const generatorFailed = (reason: string): Message =>
  error(
    'generator-failed',
    `Your graphql package cannot work with this schema or these documents: ${reason.replace(/\s*\n\s*/g, ' ')}`,
    'Mend any warning above. Check that the project has graphql 16 or 17 installed.',
  );

export const zeusFailed = (reason: string): Message =>
  error(
    'zeus-failed',
    `Zeus cannot make a client for this schema: ${reason}`,
    'Give that "zeus" entry a "schema" that is complete by itself.',
  );
