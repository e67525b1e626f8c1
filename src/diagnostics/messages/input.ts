import { error, warning, type Message } from '../diagnostic.js';
import { didYouMean } from '../suggest.js';

export const fileMissing = (path: string, closest: string | undefined): Message =>
  error('file-missing', `${path} does not exist`, didYouMean(closest, 'Create the file, or correct the path.'));

export const fileIsFolder = (path: string): Message =>
  error(
    'file-is-folder',
    `${path} is a folder, not a file`,
    `Name a file in it. A module's "schema" and "documents" also take a glob, such as "${path}/**/*.graphql".`,
  );

export const fileUnreadable = (path: string, reason: string): Message =>
  error('file-unreadable', `Cannot read ${path}: ${reason}`, 'Check that it is an ordinary file that you may read.');

export const fileNotText = (path: string): Message =>
  error('file-not-text', `${path} is not text in an encoding that can be read`, 'Save it as plain text in UTF-8.');

export const legacyEncoding = (path: string): Message =>
  warning(
    'legacy-encoding',
    `${path} is not valid UTF-8, so it was read as Windows-1252`,
    'Check this character, then save the file as UTF-8.',
  );

export const globEmpty = (pattern: string): Message =>
  error(
    'glob-empty',
    `The glob ${pattern} matches no file`,
    'Correct the pattern. It is relative to axolotl.json, and skips node_modules and generated files.',
  );

export const conflictMarker = (): Message =>
  error(
    'conflict-marker',
    'A merge conflict marker was left in this file',
    'Finish the merge: keep the lines that you want and delete the <<<<<<<, ======= and >>>>>>> lines.',
  );

export const codeFence = (): Message =>
  error('code-fence', 'A Markdown code fence was pasted along with the text', 'Delete the lines that begin with ```.');

export const curlyQuote = (quote: string): Message =>
  error('curly-quote', `${quote} is a curly quote, as word processors write them`, 'Use straight double quotes (").');

export const unusualWhitespace = (codePoint: string): Message =>
  error(
    'odd-space',
    `This is not a plain space but ${codePoint}, which often comes with pasted text`,
    'Delete it, or type a plain space in its place.',
  );

export const inputTooLarge = (limitInMegabytes: number): Message =>
  error(
    'too-large',
    `The input is larger than the limit of ${limitInMegabytes} MB of schema text`,
    'Check that the paths and globs in axolotl.json match schema files only.',
  );

export const nestingTooDeep = (limit: number): Message =>
  error(
    'too-deep',
    `Brackets nest deeper than the limit of ${limit} levels`,
    'Close the brackets that were left open, or flatten the type or value.',
  );

export const schemaIsUrl = (url: string): Message =>
  error(
    'schema-is-url',
    'A schema cannot be a URL, since a build never uses the network',
    `Run axolotl pull ${url} -o schema.graphql (with -H for each header), and name that file here.`,
  );

export const noSchemaInCode = (what: string): Message =>
  error(
    'no-schema-in-code',
    `No gql tag with type definitions was found in ${what}`,
    'Put the schema in a gql`…` tag or after /* GraphQL */; "pluckConfig" names other tags. Or name a module by its path, and export the schema from it as "schema" or as the default.',
  );

const PULL_HINT = 'Save the whole result of an introspection query, or run axolotl pull URL -o schema.graphql.';

export const jsonSyntax = (path: string): Message => error('bad-introspection', `${path} is not valid JSON`, PULL_HINT);

const truncate = (text: string): string => text.replace(/\s+/g, ' ').slice(0, 300);

export const notIntrospection = (path: string, errorText: string | undefined): Message =>
  error(
    'bad-introspection',
    errorText === undefined
      ? `${path} is not an introspection result: it has no "__schema", at the top or under "data"`
      : `${path} holds no schema but a server's error: ${JSON.stringify(truncate(errorText))}`,
    PULL_HINT,
  );

export const brokenIntrospection = (path: string, reason: string): Message =>
  error('bad-introspection', `The introspection result in ${path} cannot be read: ${truncate(reason)}`, PULL_HINT);

export const importUnknown = (name: string, from: string): Message =>
  error('bad-import', `${from} has no ${name} to import`, 'Correct the name, or import it from the file that has it.');

export const importFailed = (reason: string): Message =>
  error(
    'bad-import',
    `The imports of this file cannot be followed: ${truncate(reason)}`,
    'List the files in "schema" instead of importing them.',
  );

export const rootNotImported = (root: string, from: string): Message =>
  warning(
    'import-drops-root',
    `${root} in ${from} is left out of the schema, since this file does not use it`,
    `Write "type ${root}" in this file, or list ${from} in "schema".`,
  );
