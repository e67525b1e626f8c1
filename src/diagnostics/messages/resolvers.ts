import { error, warning, type Message } from '../diagnostic.js';
import { didYouMean } from '../suggest.js';
import { someOf } from '../../lists.js';

const FIELDS_NAMED = 5;

export const codeSyntax = (problem: string): Message =>
  error(
    'code-syntax',
    `Syntax error: ${problem}`,
    'Correct it. Until then, nothing that depends on this file is written.',
  );

export const importMissing = (specifier: string, name: string | undefined): Message =>
  error(
    'import-missing',
    name ? `${specifier} has no export named ${name}` : `The import ${specifier} leads to no file`,
    'Correct the import. If it is in an aggregator, "axolotl resolvers" may do that for you.',
  );

export const entryMissing = (tried: string[]): Message =>
  error(
    'entry-missing',
    `There is no resolver entry at ${tried.join(', ')}`,
    'Run "axolotl resolvers", or name your entry with -r.',
  );

export const resolverUnknown = (subject: string, near: string | undefined): Message =>
  error(
    'resolver-unknown',
    `${subject} has a resolver, but the schema lacks it`,
    didYouMean(near, 'Remove the resolver, or declare it in the schema.'),
  );

export const fileUnreached = (path: string, entry: string, fields: string[], inSchema: boolean): Message =>
  error(
    'resolver-unreached',
    `${path} implements ${someOf(fields, FIELDS_NAMED)}, but ${entry} never reaches it`,
    inSchema
      ? 'Run "axolotl resolvers" to wire it in, add it to an aggregator by hand, or delete it.'
      : 'The schema has no such field either. Delete the file, or move its code to a field that exists.',
  );

export const hiddenFromInspect = (fields: string[]): Message =>
  error(
    'resolver-hidden',
    `This code is computed, so reading it cannot tell whether it implements ${someOf(fields, FIELDS_NAMED)}`,
    'Run "axolotl inspect --load", which imports the entry and so runs your code.',
  );

export const hiddenFromScaffold = (fields: string[]): Message =>
  warning(
    'resolver-hidden',
    `This code is computed and may implement ${someOf(fields, FIELDS_NAMED)}, so no stub was written`,
    '"axolotl inspect --load" shows what is really missing. Write those by hand.',
  );

export const loadFailed = (entry: string, reason: string): Message =>
  error(
    'load-failed',
    `Importing ${entry} failed: ${reason}`,
    'Give it what it needs to start, or leave out --load to read it without running it.',
  );

export const orphan = (path: string, fields: string[], servesOthers: boolean): Message =>
  warning(
    'resolver-orphan',
    `${path} implements ${someOf(fields, FIELDS_NAMED)}, which the schema no longer has`,
    servesOthers
      ? 'Remove that resolver, or the server will not start. The rest of the file is still in use.'
      : 'Your code was kept. Delete the file, or move the code to the field that took its place.',
  );

export const stubInUse = (path: string, importer: string): Message =>
  warning(
    'stub-in-use',
    `${path} is no longer needed, but ${importer} imports it`,
    'Remove that import, and the next run removes the stub.',
  );

export const leftAlone = (path: string, lines: string[]): Message =>
  warning(
    'aggregator-left-alone',
    `${path} holds more than imports, spreads and merges, so it was left alone`,
    ['Add these lines to it:', ...lines].join('\n'),
  );

export const sharedFolder = (first: string, second: string): Message =>
  error(
    'shared-folder',
    `${first} and ${second} are in one folder, so their scaffolds would collide`,
    'Give each "models" path in axolotl.json a folder of its own.',
  );

export const toImplement = (field: string, isStub: boolean): Message =>
  error(
    'resolver-to-implement',
    `${field} - ${isStub ? 'throws "Not implemented"' : 'not found'}`,
    isStub ? 'Replace the stub with the real resolver.' : 'Run "axolotl resolvers" for a stub, then implement it.',
  );
