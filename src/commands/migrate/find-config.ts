import { diagnose, hasErrors, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/migrate.js';
import { isFile } from '../../input/paths.js';
import { basename, dirname, join, resolve } from '../../input/portable-path.js';
import { readText } from '../../input/read-text.js';
import { isConfigObject, nonJsonKind, type ConfigObject } from './config-values.js';
import { readConfigFile } from './read-config.js';
import { redact, type Secrets } from './secrets.js';

/** A loaded GraphQL Code Generator config, from a file of any format. */
export interface CodegenConfig {
  /** The config file's path, relative to the project root. */
  path: string;
  config: ConfigObject;
  secrets: Secrets;
  /** The folders that the config's paths may be relative to, most likely first. */
  bases: string[];
}

export interface FindConfigOptions {
  /** The config file to read. Defaults to the one that GraphQL Code Generator would find. */
  file?: string;
  /** The project to migrate, if a GraphQL Config file has several. */
  project?: string;
}

const fileNames = (stem: string, endings: string): string[] => endings.split(' ').map((ending) => `${stem}.${ending}`);

/** Config files in the GraphQL Code Generator CLI's search order. That CLI needs `--config` for the last few. */
const SEARCH_PLACES = [
  ...fileNames('graphql.config', 'ts cts mts js cjs mjs json yaml yml toml'),
  '.graphqlrc',
  ...fileNames('.graphqlrc', 'ts cts mts js cjs mjs json yml yaml toml'),
  'package.json#graphql',
  '.graphqlconfig',
  ...fileNames('.graphqlconfig', 'json yaml yml'),
  ...fileNames('codegen', 'json yaml yml js ts config.js'),
  ...fileNames('.codegenrc', 'json yaml yml js ts'),
  'package.json#codegen',
  ...fileNames('codegen', 'cjs mjs cts mts config.ts config.cjs config.mjs'),
];

interface Candidate {
  path: string;
  /** The key of package.json that holds the config. */
  key?: string;
  /** True if other tools use this file too, so it may have no codegen settings. */
  isShared: boolean;
}

function findCandidates(root: string, file: string | undefined): Candidate[] {
  if (file === undefined) {
    return SEARCH_PLACES.map((place) => {
      const [name, key] = place.split('#');
      return { path: join(root, name), key, isShared: key !== undefined || name.includes('graphql') };
    }).filter(({ path }) => isFile(path));
  }
  const path = resolve(root, file);
  if (basename(path) !== 'package.json') return [{ path, isShared: false }];
  return ['graphql', 'codegen'].map((key) => ({ path, key, isShared: key === 'graphql' }));
}

/** Returns the codegen settings of a GraphQL Config by project name. The map is empty for any other value. */
function readProjects(value: unknown): Map<string, ConfigObject> {
  const projects = isConfigObject(value) && isConfigObject(value.projects) ? value.projects : { default: value };
  return new Map(
    Object.entries(projects).flatMap(([name, project]): [string, ConfigObject][] => {
      if (!isConfigObject(project) || !isConfigObject(project.extensions)) return [];
      const { codegen } = project.extensions;
      if (!isConfigObject(codegen)) return [];
      const { schemaPath: legacySchema, schema, documents } = project;
      return [[name, { ...codegen, schema: legacySchema === undefined ? schema : legacySchema, documents }]];
    }),
  );
}

async function readCandidate(
  root: string,
  { path, key, isShared }: Candidate,
  project: string | undefined,
  diagnostics: Diagnostic[],
): Promise<CodegenConfig | undefined> {
  const found: Diagnostic[] = [];
  const file = readText(root, path, found);
  // Pass on only read errors. An encoding warning would quote a line of the config, which may contain a secret.
  if (!file) return void diagnostics.push(...found);
  const report = (message: Message): undefined => void diagnostics.push(diagnose(message, file.path));
  if (key && !file.text.includes(`"${key}"`) && isShared) return undefined;
  if (path.endsWith('.toml'))
    return isShared && !file.text.includes('codegen') ? undefined : report(messages.tomlUnsupported(file.path));

  const loaded = await readConfigFile(root, path, file.text);
  const { secrets } = loaded;
  if ('failure' in loaded) return report(messages.loadFailed(file.path, redact(loaded.failure, secrets), loaded.fix));
  const value = key && isConfigObject(loaded.value) ? loaded.value[key] : loaded.value;

  const projects = readProjects(value);
  const names = [...projects.keys()];
  if (names.length > 0) {
    const name = project ?? (names.length === 1 ? names[0] : 'default');
    const config = projects.get(name);
    if (!config) return report(messages.projectNotSelected(file.path, names, project));
    if (project === undefined) for (const other of names) if (other !== name) report(messages.projectSkipped(other));
    return { path: file.path, config, secrets, bases: [dirname(path)] };
  }
  if (isShared && !(key === 'codegen' && isConfigObject(value))) return undefined;
  if (nonJsonKind(value) === 'a function') return report(messages.exportsFunction(file.path));
  if (!isConfigObject(value)) return report(messages.noOutputs(file.path));
  if (project !== undefined) return report(messages.projectNotSelected(file.path, [], project));
  // The GraphQL Code Generator CLI resolves paths from its working directory, which the config does not record.
  const bases = [root, dirname(path)].map((base) => resolve(base, typeof value.cwd === 'string' ? value.cwd : '.'));
  return { path: file.path, config: value, secrets, bases };
}

export async function findCodegenConfig(
  root: string,
  { file, project }: FindConfigOptions,
  diagnostics: Diagnostic[],
): Promise<CodegenConfig | undefined> {
  for (const candidate of findCandidates(root, file)) {
    const source = await readCandidate(root, candidate, project, diagnostics);
    if (source || hasErrors(diagnostics)) return source;
  }
  return void diagnostics.push(diagnose(messages.nothingToMigrate()));
}
