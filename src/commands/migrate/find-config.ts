import { basename, dirname, join, resolve } from 'node:path';
import { diagnose, hasErrors, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/migrate.js';
import { isFile } from '../../input/paths.js';
import { readText } from '../../input/read-text.js';
import { isFields, opaqueKind, type Fields } from './config-values.js';
import { readConfigFile } from './read-config.js';
import { redact, type Secrets } from './secrets.js';

/** A config of GraphQL Code Generator, whatever kind of file held it. */
export interface Source {
  /** Relative to the project. */
  path: string;
  config: Fields;
  secrets: Secrets;
  /** The folders that its paths may start from, the likeliest first. */
  bases: string[];
}

export interface SourceOptions {
  /** The config to read. By default, the one that GraphQL Code Generator would find. */
  file?: string;
  /** Which project of a GraphQL Config file to take. */
  project?: string;
}

const named = (stem: string, endings: string): string[] => endings.split(' ').map((ending) => `${stem}.${ending}`);

/** In the CLI's order. The last few it reads only when told to. */
const SEARCH_PLACES = [
  ...named('graphql.config', 'ts cts mts js cjs mjs json yaml yml toml'),
  '.graphqlrc',
  ...named('.graphqlrc', 'ts cts mts js cjs mjs json yml yaml toml'),
  'package.json#graphql',
  '.graphqlconfig',
  ...named('.graphqlconfig', 'json yaml yml'),
  ...named('codegen', 'json yaml yml js ts config.js'),
  ...named('.codegenrc', 'json yaml yml js ts'),
  'package.json#codegen',
  ...named('codegen', 'cjs mjs cts mts config.ts config.cjs config.mjs'),
];

interface Candidate {
  path: string;
  /** The key of package.json that holds the config. */
  key?: string;
  /** It may well be there for other tools alone. */
  isShared: boolean;
}

function candidatesIn(root: string, file: string | undefined): Candidate[] {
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

/** The codegen settings of each project that has some, if this is a GraphQL Config. */
function projectsOf(value: unknown): Map<string, Fields> {
  const projects = isFields(value) && isFields(value.projects) ? value.projects : { default: value };
  return new Map(
    Object.entries(projects).flatMap(([name, project]): [string, Fields][] => {
      if (!isFields(project) || !isFields(project.extensions) || !isFields(project.extensions.codegen)) return [];
      const { codegen } = project.extensions;
      const isLegacy = project.schemaPath !== undefined;
      return [
        [name, { ...codegen, schema: isLegacy ? project.schemaPath : project.schema, documents: project.documents }],
      ];
    }),
  );
}

async function readCandidate(
  root: string,
  { path, key, isShared }: Candidate,
  project: string | undefined,
  diagnostics: Diagnostic[],
): Promise<Source | undefined> {
  const found: Diagnostic[] = [];
  const file = readText(root, path, found);
  // A warning about the encoding would quote a line of the config.
  if (!file) return void diagnostics.push(...found);
  const report = (message: Message): undefined => void diagnostics.push(diagnose(message, file.path));
  if (key && !file.text.includes(`"${key}"`) && isShared) return undefined;
  if (path.endsWith('.toml'))
    return isShared && !file.text.includes('codegen') ? undefined : report(messages.isToml(file.path));

  const loaded = await readConfigFile(root, path, file.text);
  const { secrets } = loaded;
  if ('failure' in loaded) return report(messages.unreadable(file.path, redact(loaded.failure, secrets), loaded.fix));
  const value = key && isFields(loaded.value) ? loaded.value[key] : loaded.value;

  const projects = projectsOf(value);
  const names = [...projects.keys()];
  if (names.length > 0) {
    const name = project ?? (names.length === 1 ? names[0] : 'default');
    const config = projects.get(name);
    if (!config) return report(messages.whichProject(file.path, names, project));
    if (project === undefined) for (const other of names) if (other !== name) report(messages.otherProject(other));
    return { path: file.path, config, secrets, bases: [dirname(path)] };
  }
  if (isShared && !(key === 'codegen' && isFields(value))) return undefined;
  if (opaqueKind(value) === 'a function') return report(messages.exportsFunction(file.path));
  if (!isFields(value)) return report(messages.noOutputs(file.path));
  if (project !== undefined) return report(messages.whichProject(file.path, [], project));
  // The CLI starts from the folder that it is run in, which the config does not tell.
  const bases = [root, dirname(path)].map((base) => resolve(base, typeof value.cwd === 'string' ? value.cwd : '.'));
  return { path: file.path, config: value, secrets, bases };
}

export async function findSource(
  root: string,
  { file, project }: SourceOptions,
  diagnostics: Diagnostic[],
): Promise<Source | undefined> {
  for (const candidate of candidatesIn(root, file)) {
    const source = await readCandidate(root, candidate, project, diagnostics);
    if (source || hasErrors(diagnostics)) return source;
  }
  return void diagnostics.push(diagnose(messages.nothingToMigrate()));
}
