import type { GraphQLSchema } from 'graphql';
import { resolve } from 'node:path';
import type { PluginOutput } from '../../config/config.js';
import { diagnose, errorMessage, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { outputSchemaFailed } from '../../diagnostics/messages/generators.js';
import { merge } from '../../merger/merge.js';
import { createLocator, type Problem } from '../../parser/locate.js';
import type { SchemaFile } from '../../parser/parse-file.js';
import { readModules } from '../../parser/read-modules.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { validate } from '../../validation/validate.js';
import type { GeneratorInput } from './generator.js';
import { pluginSchemaOf, type SchemaSource } from './plugin-schema.js';
import type { Graphql } from './project-modules.js';

export interface SchemaLoader {
  /** The common schema with the output's own. Nothing comes back after an error. */
  load(output: PluginOutput): Promise<GraphQLSchema | undefined>;
  /** The files that outputs named. */
  inputs: Set<string>;
}

/** The text as it was written where the file is used whole, which saves printing it. */
function textOf({ chunks, definitions }: SchemaFile, graphql: Graphql): string {
  const written = chunks.flatMap(({ chunk }) => chunk.definitions);
  const isWhole = written.length === definitions.length && written.every((node, at) => node === definitions[at]);
  return (isWhole ? chunks.map(({ chunk }) => chunk.text) : definitions.map((node) => graphql.print(node))).join('\n');
}

/**
 * The CLI's merger names what it refuses but not where. Ours knows the places, and is stricter: what it finds about
 * anything else may be an override that the CLI allows.
 */
async function locate(reason: string, files: SchemaFile[]): Promise<Diagnostic[]> {
  const names = reason.match(/(?<=(?:type:?|Field) ")\w+/g) ?? [];
  const member = /(?<=Field ')[\w.]+/.exec(reason)?.[0] ?? names.slice(0, 2).join('.');
  if (!member) return [];
  const problems: Problem[] = [];
  await validate(merge([{ models: '', files }], false, problems), problems);
  const isAbout = new RegExp(`\\b${member}\\b`);
  const related = problems.filter(({ message }) => message.severity === 'error' && isAbout.test(message.message));
  return createLocator(files).diagnose(related);
}

export function createSchemaLoader(
  { config, supergraph, sdl }: GeneratorInput,
  graphql: Graphql,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): SchemaLoader {
  const memo = cache.memo('plugin schemas');
  const inputs = new Set<string>();
  const prelude = supergraph.prelude?.types ?? new Map();
  const whole = { location: config.schema, rawSDL: sdl };
  let common: SchemaFile[] | undefined;

  async function read(modules: typeof config.modules, found: Diagnostic[]): Promise<SchemaFile[]> {
    const result = await readModules({ ...config, modules, prelude: [] }, cache, found, () => {});
    for (const path of result.inputs) inputs.add(path);
    return result.modules.flatMap(({ files }) => files).filter(({ definitions }) => definitions.length > 0);
  }

  const sourceOf = (file: SchemaFile): SchemaSource => ({
    location: resolve(config.root, file.source.path),
    rawSDL: textOf(file, graphql),
  });

  function build(base: readonly SchemaFile[], own: readonly SchemaFile[]): GraphQLSchema {
    const added = own.map(sourceOf);
    if (config.federated) return pluginSchemaOf([whole, ...added], prelude, graphql);
    try {
      return pluginSchemaOf([...base.map(sourceOf), ...added], prelude, graphql);
    } catch {
      // Files that only our merger can join still make a schema.
      return pluginSchemaOf([whole, ...added], prelude, graphql);
    }
  }

  async function load({ key, schema: sources }: PluginOutput): Promise<GraphQLSchema | undefined> {
    // These were read, and their faults reported, earlier in this build.
    const base = (common ??= await read(config.modules, []));
    const found: Diagnostic[] = [];
    const named = sources.length > 0 ? await read([{ sources, models: '' }], found) : [];
    for (const diagnostic of found) diagnostics.push(diagnostic);
    if (hasErrors(found)) return undefined;
    const known = new Set(base.map(({ source }) => source.path));
    const own = named.filter(({ source }) => !known.has(source.path));
    try {
      const texts = [...base, ...own].flatMap(({ source, definitions }) => [source.path, source.text, ...definitions]);
      const preludeText = [...prelude.values()].map((type) => graphql.print(type)).join();
      return memo(own.map(({ source }) => source.path).join('\n'), [sdl, preludeText, ...texts], () =>
        build(base, own),
      );
    } catch (thrown) {
      if (own.length === 0) throw thrown;
      const located = await locate(errorMessage(thrown), [...base, ...own]);
      if (located.length === 0) located.push(diagnose(outputSchemaFailed(key, errorMessage(thrown)), sources[0].place));
      for (const diagnostic of located) diagnostics.push(diagnostic);
      return undefined;
    }
  }

  return { load, inputs };
}
