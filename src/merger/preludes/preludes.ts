import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Config } from '../../config/config.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { withImportHint, withPreludeHint } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import type { ParsedModule, SchemaFile } from '../../parser/parse-file.js';
import { readModules } from '../../parser/read-modules.js';
import { isTypeDefinition } from '../../sdl/nodes.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { merge } from '../merge.js';
import { withPrelude, type Declarations, type Supergraph } from '../supergraph.js';
import { findLinks, linkFederation } from './apollo-federation.js';
import { definitionName, loadBuiltInPrelude } from './definitions.js';
import { findEntities } from './entities.js';
import { checkLinkedNames } from './linked-names.js';

// Load prelude code lazily only through this file. Each other dynamic import would split the bundle into more files.

export interface Preludes {
  /** The user's prelude files. `inputs` has their absolute paths. */
  files: SchemaFile[];
  inputs: string[];
  /** Merges the modules into a supergraph, together with these preludes. */
  merge(modules: readonly ParsedModule[], problems: Problem[]): Supergraph;
}

/** Maps each AppSync scalar to the TypeScript type of its serialized value. */
function scalarTypesOf(appsync: readonly DefinitionNode[]): Map<string, string> {
  const names = appsync.filter(isTypeDefinition).map(definitionName);
  return new Map(names.map((name) => [name, name === 'AWSTimestamp' ? 'number' : 'string']));
}

/** Merges the user's prelude files with the built-in preludes. A user's definition replaces a built-in one. */
function mergePreludeFiles(files: SchemaFile[], builtIn: DefinitionNode[], problems: Problem[]): Declarations {
  const definitions = files.flatMap((file) => file.definitions);
  const replaced = new Set(definitions.filter(({ kind }) => !kind.endsWith('Extension')).map(definitionName));
  const kept = { definitions: builtIn.filter((node) => !replaced.has(definitionName(node))) };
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

  function mergeWithPreludes(all: readonly ParsedModule[], problems: Problem[]): Supergraph {
    // A module's schema glob may also match a prelude file, so exclude those files.
    const modules = all.map((module) => ({
      ...module,
      files: module.files.filter(({ source }) => !paths.has(source.path)),
    }));
    const definitions = modules.flatMap((module) => module.files).flatMap((file) => file.definitions);
    const links = findLinks([...definitions, ...files.flatMap((file) => file.definitions)]);
    const federation = has('apollo-federation') ? linkFederation(links, problems) : undefined;
    const appsync = has('appsync') ? loadBuiltInPrelude('appsync') : [];
    const prelude = mergePreludeFiles(files, [...appsync, ...(federation?.definitions ?? [])], problems);
    const supergraph = merge(modules, config.federated, problems, cache, { ...prelude, links });
    if (federation) checkLinkedNames(definitions, federation, problems);

    const defined = new Set(definitions.filter(isTypeDefinition).map(definitionName));
    const roots = new Set([...supergraph.roots.values()].map(({ name }) => name.value));
    const extensions = new Map(supergraph.extensions);
    // In a subgraph, a type that is only extended belongs to another subgraph.
    for (const [name, type] of federation ? supergraph.types : []) {
      const mayBeForeign = type.kind === Kind.OBJECT_TYPE_DEFINITION || type.kind === Kind.INTERFACE_TYPE_DEFINITION;
      if (mayBeForeign && !defined.has(name) && !roots.has(name) && !extensions.has(name)) extensions.set(name, type);
    }
    // Without a `@link`, a directive that the schema declares is its own, even if Federation has one of that name.
    const federationDirectives = federation?.definitions
      .flatMap((node) => (node.kind === Kind.DIRECTIVE_DEFINITION ? node.name.value : []))
      .filter((name) => links.length > 0 || !supergraph.directives.has(name));
    return {
      ...supergraph,
      extensions,
      federationNames: federation?.names,
      federationDirectives: federationDirectives && new Set(federationDirectives),
      entities: federation && findEntities(withPrelude(supergraph).types, federation, problems),
      scalarTypes: new Map([...scalarTypesOf(appsync)].filter(([name]) => !defined.has(name))),
    };
  }

  return { files, inputs, merge: mergeWithPreludes };
}

/** Adds a hint to each unknown-name error that a built-in prelude or a `@link` import would fix. */
export function withPreludeHints(problems: readonly Problem[], nodes: DefinitionNode[], config: Config): Problem[] {
  const appsync = new Set(loadBuiltInPrelude('appsync').map(definitionName));
  const linked = linkFederation(findLinks(nodes), []);
  const federation = new Set([...linked.definitions, ...linkFederation([], []).definitions].map(definitionName));
  const isSubgraph = config.prelude.some(({ name }) => name === 'apollo-federation');

  return problems.map((problem) => {
    const { message, node } = problem;
    if (message.code !== 'unknown-type' && message.code !== 'unknown-directive') return problem;
    if (node?.kind !== Kind.DIRECTIVE && node?.kind !== Kind.NAMED_TYPE) return problem;
    const coordinate = `${node.kind === Kind.DIRECTIVE ? '@' : ''}${node.name.value}`;
    if (appsync.has(coordinate)) return { ...problem, message: withPreludeHint(message, 'appsync') };
    if (!federation.has(coordinate)) return problem;
    if (!isSubgraph) return { ...problem, message: withPreludeHint(message, 'apollo-federation') };
    return linked.names.has(coordinate) ? { ...problem, message: withImportHint(message, coordinate) } : problem;
  });
}
