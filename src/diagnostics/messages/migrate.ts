import { error, warning, type Message } from '../diagnostic.js';

export const configExists = (): Message =>
  error('migrate-config-exists', 'axolotl.json exists already', 'Pass --force to replace it, or move it away.');

export const nothingToMigrate = (): Message =>
  error(
    'migrate-no-config',
    'This folder has no GraphQL Code Generator config',
    'Name the file, as in "axolotl migrate config/codegen.ts", or set --cwd to the folder that has it.',
  );

export const syntaxErrorFix = (hasTab: boolean): string =>
  hasTab ? 'Indent with spaces, then migrate again.' : 'Correct that line, then migrate again.';

export const loadFailed = (path: string, reason: string, fix?: string): Message =>
  error(
    'migrate-unreadable',
    `${path} could not be loaded: ${reason}`,
    fix ?? 'Correct it, install what it imports, and set the environment variables that it needs. Then migrate again.',
  );

const badConfig = (message: string, fix: string): Message => error('migrate-bad-config', message, fix);

export const tomlUnsupported = (path: string): Message =>
  badConfig(`${path} is TOML, which is not read`, 'Save the same settings as YAML or JSON, and name that file.');

export const exportsFunction = (path: string): Message =>
  badConfig(`${path} exports a function, not a config`, 'Export what the function returns. A promise is fine.');

export const noOutputs = (path: string): Message =>
  badConfig(
    `${path} has no outputs under "generates"`,
    'Name the file that GraphQL Code Generator reads. In code, the config must be the default export.',
  );

export const badOutput = (name: string): Message =>
  badConfig(`${name} has neither plugins nor a preset`, 'Give it "plugins" or "preset", or remove it.');

export const noSchema = (name: string): Message =>
  badConfig(`${name} has no schema`, 'Add "schema" to it, or to the top of the config.');

export const projectNotSelected = (path: string, names: string[], asked: string | undefined): Message =>
  error(
    'migrate-project',
    asked === undefined
      ? `${path} has several projects, and an axolotl.json holds one`
      : `${path} has no project "${asked}" with codegen settings`,
    names.length > 0 ? `Pass --project with one of: ${names.join(', ')}.` : 'Leave out --project.',
  );

export const noOutputCarried = (): Message =>
  error(
    'migrate-no-output',
    'No output could be carried over, so axolotl.json was not written',
    'Follow the fix of each warning and migrate again, or keep GraphQL Code Generator for this project.',
  );

export const nothingGenerated = (): Message =>
  error(
    'migrate-no-output',
    'A build would generate no file, so axolotl.json was not written',
    'Check that the outputs have the documents that they need, and follow the fix of any warning. Then migrate again.',
  );

const notMigrated = (name: string, why: string, fix: string): Message =>
  warning('migrate-not-carried', `${name} was not carried over: ${why}`, fix);

const KEEP_CODEGEN = 'remove the output from axolotl.json and keep GraphQL Code Generator for it';

export const projectSkipped = (name: string): Message =>
  notMigrated(
    `The project "${name}"`,
    'an axolotl.json holds one project',
    'Migrate this file again with --project, and with --cwd set to another folder.',
  );

export const hookSkipped = (name: string, runsPrettier: boolean): Message =>
  notMigrated(
    name,
    'hooks are not run, so the output will differ if this one changes it',
    runsPrettier
      ? 'For Prettier, set "prettier": true in axolotl.json. Run any other command from the script that runs "axolotl build".'
      : 'Run it before or after "axolotl build", in a script of package.json.',
  );

export const hookNeverRan = (name: string): Message =>
  notMigrated(
    name,
    'GraphQL Code Generator does not run this hook for a single output either',
    'Nothing is lost. To format the output, set "prettier": true on it in axolotl.json.',
  );

export const prettierHookReplaced = (name: string): Message =>
  warning(
    'migrate-not-carried',
    `${name} became "prettier": true, because a build runs no commands`,
    'Keep Prettier installed in the project. Without it, a build formats with its own version.',
  );

export const prettierArgumentsSkipped = (name: string): Message =>
  warning(
    'migrate-not-carried',
    `${name} became "prettier": true, but its other arguments were not carried over, so the output may differ`,
    'Move its options to a Prettier config file. Format any other files that it names from a script of package.json.',
  );

export const nonJsonSkipped = (name: string, kind: string): Message =>
  notMigrated(
    name,
    `it holds ${kind}, which JSON cannot represent`,
    `If the output depends on it, write it in axolotl.json as plain data or a module's name, or else ${KEEP_CODEGEN}.`,
  );

export const envValueSkipped = (name: string, variable: string): Message =>
  notMigrated(
    name,
    `it comes from the environment variable ${variable}, which may be a secret`,
    'If it is safe to commit, write it in axolotl.json yourself.',
  );

export const credentialSkipped = (name: string): Message =>
  notMigrated(name, 'it holds headers or credentials', 'If it is safe to commit, write it in axolotl.json yourself.');

/** The reasons why a `schema` or `documents` entry cannot be migrated as a file path. */
const REASONS = {
  url: 'it is a URL, and a build never uses the network',
  environment: 'it is empty or comes from the environment, and names no file',
  remote: 'it is kept in git or in a registry',
  loader: 'it has a custom loader, and the output will lack what that loads',
  inline: 'it is part of the config, not a file',
};
export type NonFileSource = keyof typeof REASONS;

/** @param listed true if axolotl.json already lists `path` as a schema */
export function schemaNotAFile(name: string, obstacle: NonFileSource, path: string, listed: boolean): Message {
  const pull = `"axolotl pull <URL> -o ${path}", with -H for each header`;
  const save = { url: `Run ${pull}`, environment: `Save the schema as ${path}; from a server, run ${pull}` }[
    obstacle as string
  ];
  const next = listed ? 'axolotl.json reads that file' : 'Then add that file to the same "schema" in axolotl.json';
  return notMigrated(name, REASONS[obstacle], `${save ?? `Save the schema as ${path}`}. ${next}.`);
}

export const documentNotAFile = (name: string, obstacle: NonFileSource): Message =>
  notMigrated(name, REASONS[obstacle], 'Save the operations in files, and add those to "documents" in axolotl.json.');

export const loaderOptionSkipped = (name: string): Message =>
  notMigrated(
    name,
    'a path takes no options, so the output may differ',
    'The file is read as it is. For how code is searched, set "pluckConfig" in axolotl.json.',
  );

export const unnamedPreset = (name: string): Message =>
  notMigrated(
    name,
    'its preset is an object whose module is not known',
    'Export the preset from a file, name that file in "preset", and migrate again with --force.',
  );

export const loaderSettingIgnored = (key: string): Message =>
  notMigrated(
    `config.${key}`,
    'plugins still get it, but it does not change how the schema is loaded',
    'Compare the output with the old one: types come sorted by name, and only strings are descriptions.',
  );

export const overwriteIsOff = (name: string): Message =>
  notMigrated(
    name,
    'a build replaces its outputs every time',
    'Before you build, remove from "generates" each file that you edit by hand.',
  );

const UNSUPPORTED_KEYS: Record<string, [why: string, fix: string]> = {
  require: [
    'a build preloads no modules',
    'TypeScript needs none. Load anything else with NODE_OPTIONS="--require <module>".',
  ],
  documentTransforms: [
    'plugins get the documents as they are written, so the output may differ',
    `If it changes the result, ${KEEP_CODEGEN}.`,
  ],
  externalDocuments: [
    'plugins do not get these documents, so the output may differ',
    `Add them to "documents" if their types may be written too, or else ${KEEP_CODEGEN}.`,
  ],
  customFetch: ['a build never uses the network', 'Save the schema with "axolotl pull", which takes -H for headers.'],
  pluginLoader: ['plugins are found by name', 'Name each plugin by its package or its path.'],
};

export function unsupportedKey(name: string, key: string): Message {
  if (Object.hasOwn(UNSUPPORTED_KEYS, key)) return notMigrated(name, ...UNSUPPORTED_KEYS[key]);
  return notMigrated(
    name,
    'axolotl.json has no such setting',
    'If a plugin should see it, put it in the "config" of that output.',
  );
}
