import type { GraphQLSchema } from 'graphql';
import type { PluginOutput } from '../../config/config.js';
import { diagnose, errorMessage, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { outputSchemaFailed } from '../../diagnostics/messages/generators.js';
import { resolve } from '../../input/portable-path.js';
import { merge } from '../../merger/merge.js';
import { createLocator, type Problem } from '../../parser/locate.js';
import type { SchemaFile } from '../../parser/parse-file.js';
import { readModules } from '../../parser/read-modules.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { validate } from '../../validation/validate.js';
import type { GeneratorInput } from './generator.js';
import { toPluginSchema, type SchemaSource } from './plugin-schema.js';
import type { Graphql } from './project-modules.js';

export interface SchemaLoader {
  /** Builds the project's schema merged with the output's own `schema` files. Returns undefined on error. */
  load(output: PluginOutput): Promise<GraphQLSchema | undefined>;
  /** The paths of the schema files read so far. */
  inputs: Set<string>;
}

/** Returns a file's SDL. If all of its definitions are in use, the source text is reused to avoid printing them. */
function sdlOf({ chunks, definitions }: SchemaFile, graphql: Graphql): string {
  const written = chunks.flatMap(({ chunk }) => chunk.definitions);
  const usesAll = written.length === definitions.length && written.every((node, index) => node === definitions[index]);
  return (usesAll ? chunks.map(({ chunk }) => chunk.text) : definitions.map((node) => graphql.print(node))).join('\n');
}

/**
 * Finds source locations for a GraphQL Code Generator merge error, which has none, by running our own merger. Ours is
 * stricter and also rejects overrides that theirs allows, so only errors about the element named in `reason` count.
 */
async function locateMergeError(reason: string, files: SchemaFile[]): Promise<Diagnostic[]> {
  const names = reason.match(/(?<=(?:type:?|Field) ")\w+/g) ?? [];
  const member = /(?<=Field ')[\w.]+/.exec(reason)?.[0] ?? names.slice(0, 2).join('.');
  if (!member) return [];
  const problems: Problem[] = [];
  await validate(merge([{ models: '', files }], false, problems), problems);
  const pattern = new RegExp(`\\b${member}\\b`);
  const related = problems.filter(({ message }) => message.severity === 'error' && pattern.test(message.message));
  return createLocator(files).diagnose(related);
}

export function createSchemaLoader(
  { config, supergraph, sdl, loadModule }: GeneratorInput,
  graphql: Graphql,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): SchemaLoader {
  const memo = cache.memo('plugin schemas');
  const inputs = new Set<string>();
  const prelude = supergraph.prelude.types;
  const merged = { location: config.schema, rawSDL: sdl };
  let projectFiles: SchemaFile[] | undefined;

  async function read(modules: typeof config.modules, found: Diagnostic[]): Promise<SchemaFile[]> {
    const result = await readModules({ ...config, modules, prelude: [] }, cache, found, () => {}, loadModule);
    for (const path of result.inputs) inputs.add(path);
    return result.modules.flatMap(({ files }) => files).filter(({ definitions }) => definitions.length > 0);
  }

  const sourceOf = (file: SchemaFile): SchemaSource => ({
    location: resolve(config.root, file.source.path),
    rawSDL: sdlOf(file, graphql),
    valuesFromCode: file.valuesFromCode,
  });

  function build(base: readonly SchemaFile[], own: readonly SchemaFile[]): GraphQLSchema {
    const added = own.map(sourceOf);
    if (config.federated) return toPluginSchema([merged, ...added], prelude, graphql, config);
    try {
      return toPluginSchema([...base.map(sourceOf), ...added], prelude, graphql, config);
    } catch {
      // `@graphql-tools/merge` rejects some files that our merger accepts. Fall back to the merged SDL.
      return toPluginSchema([merged, ...added], prelude, graphql, config);
    }
  }

  async function load({ key, schema: sources }: PluginOutput): Promise<GraphQLSchema | undefined> {
    // Discard the diagnostics of the project's schema files: this build has already reported them.
    const base = (projectFiles ??= await read(config.modules, []));
    const found: Diagnostic[] = [];
    const named = sources.length > 0 ? await read([{ sources, models: '' }], found) : [];
    for (const diagnostic of found) diagnostics.push(diagnostic);
    if (hasErrors(found)) return undefined;
    const known = new Set(base.map(({ source }) => source.path));
    const own = named.filter(({ source }) => !known.has(source.path));
    try {
      const texts = [...base, ...own].flatMap(({ source, definitions }) => [source.path, source.text, ...definitions]);
      const preludeText = [...prelude.values()].map((type) => graphql.print(type)).join();
      const cacheKey = own.map(({ source }) => source.path).join('\n');
      return memo(cacheKey, [sdl, config.sort, config.sortFiles, preludeText, ...texts], () => build(base, own));
    } catch (thrown) {
      if (own.length === 0) throw thrown;
      const located = await locateMergeError(errorMessage(thrown), [...base, ...own]);
      if (located.length === 0) located.push(diagnose(outputSchemaFailed(key, errorMessage(thrown)), sources[0].place));
      for (const diagnostic of located) diagnostics.push(diagnostic);
      return undefined;
    }
  }

  return { load, inputs };
}
