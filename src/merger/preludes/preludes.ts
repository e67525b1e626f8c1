import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Config } from '../../config/config.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Problem } from '../../parser/locate.js';
import type { ParsedModule, SchemaFile } from '../../parser/parse-file.js';
import { readModules } from '../../parser/read-modules.js';
import { isTypeDefinition } from '../../sdl/nodes.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { merge } from '../merge.js';
import { withPrelude, type Declarations, type Supergraph } from '../supergraph.js';
import { federationFor } from './apollo-federation.js';
import { definitionsIn, labelOf } from './definitions.js';
import { entitiesIn } from './entities.js';
import { linksIn } from './links.js';

// One entry point for the bundler, since each one splits what a plain build loads into more files.
export { withHints } from './hints.js';

export interface Preludes {
  /** The user's prelude files, and their absolute paths. */
  files: SchemaFile[];
  inputs: string[];
  /** `merge`, for a schema that has these preludes. */
  merge(modules: readonly ParsedModule[], problems: Problem[]): Supergraph;
}

/** The TypeScript type of each of AppSync's scalars, as it is sent. */
function scalarTypesOf(appsync: readonly DefinitionNode[]): Map<string, string> {
  const names = appsync.filter(isTypeDefinition).map(labelOf);
  return new Map(names.map((name) => [name, name === 'AWSTimestamp' ? 'number' : 'string']));
}

/** A file's definition takes the place of a built-in one. */
function suppliedBy(
  files: readonly SchemaFile[],
  builtIn: readonly DefinitionNode[],
  problems: Problem[],
): Declarations {
  const definitions = files.flatMap((file) => file.definitions);
  const replaced = new Set(definitions.filter(({ kind }) => !kind.endsWith('Extension')).map(labelOf));
  const kept = { definitions: builtIn.filter((node) => !replaced.has(labelOf(node))) };
  return merge([{ models: '', files: [kept, ...files] }], false, problems).modules[0];
}

export async function readPreludes(config: Config, cache: BuildCache, diagnostics: Diagnostic[]): Promise<Preludes> {
  const has = (wanted: string): boolean => config.prelude.some(({ name }) => name === wanted);
  const sources = config.prelude.flatMap((entry) => (entry.name === 'files' ? entry.pattern : []));
  const { modules: read, inputs } = has('files')
    ? await readModules({ ...config, modules: [{ sources, models: '' }] }, cache, diagnostics, () => {})
    : { modules: [], inputs: [] };
  const files = read.flatMap((module) => module.files);
  const paths = new Set(files.map(({ source }) => source.path));

  function mergeWith(all: readonly ParsedModule[], problems: Problem[]): Supergraph {
    // A schema's glob may find a prelude file too.
    const modules = all.map((module) => ({
      ...module,
      files: module.files.filter(({ source }) => !paths.has(source.path)),
    }));
    const written = modules.flatMap((module) => module.files).flatMap((file) => file.definitions);
    const links = linksIn([...written, ...files.flatMap((file) => file.definitions)]);
    const federation = has('apollo-federation') ? federationFor(links, problems) : undefined;
    const appsync = has('appsync') ? definitionsIn('appsync') : [];
    const supplied = suppliedBy(files, [...appsync, ...(federation?.definitions ?? [])], problems);
    const supergraph = merge(modules, config.federated, problems, cache, supplied);

    const defined = new Set(written.filter(isTypeDefinition).map(labelOf));
    const roots = new Set([...supergraph.roots.values()].map(({ name }) => name.value));
    const extensions = new Map(supergraph.extensions);
    // In a subgraph, `extend` says that another subgraph owns the type.
    for (const [name, type] of federation ? supergraph.types : []) {
      const mayBeForeign = type.kind === Kind.OBJECT_TYPE_DEFINITION || type.kind === Kind.INTERFACE_TYPE_DEFINITION;
      if (mayBeForeign && !defined.has(name) && !roots.has(name) && !extensions.has(name)) extensions.set(name, type);
    }
    return {
      ...supergraph,
      extensions,
      entities: federation && entitiesIn(withPrelude(supergraph), federation, problems),
      scalarTypes: new Map([...scalarTypesOf(appsync)].filter(([name]) => !defined.has(name))),
    };
  }

  return { files, inputs, merge: mergeWith };
}
