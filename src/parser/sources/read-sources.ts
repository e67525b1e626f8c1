import type { Config } from '../../config/config.js';
import { diagnose, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { noSchemaInCode } from '../../diagnostics/messages/input.js';
import type { TextFile } from '../../diagnostics/place.js';
import { schemaFileKind } from '../../input/file-kinds.js';
import type { FoundFile } from '../../input/find-files.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { ParsedModules, SchemaFile } from '../parse-file.js';
import { followSchemaImports, type SdlFiles } from './imports.js';
import { parseGqlTemplates } from './tags.js';

/** Runs a code file, and parses the schema that it exports. */
export type SchemaModuleLoader = (source: TextFile) => Promise<SchemaFile[]>;

export interface SchemaSources {
  config: Config;
  /** The files of each module. */
  found: FoundFile[][];
  sdl: SdlFiles;
  /** The code files and introspection JSON files. */
  others: ReadonlyMap<FoundFile, TextFile>;
  loadModule?: SchemaModuleLoader;
  onProgress(step: string): void;
}

async function parseCodeOrJson(source: TextFile, config: Config): Promise<SchemaFile[] | undefined> {
  if (schemaFileKind(source.path) === 'code') return parseGqlTemplates(source, config);
  const { parseIntrospection } = await import('./introspection.js');
  return [parseIntrospection(source)];
}

/** Completes `readModules` for a schema that uses code files, introspection JSON or `# import` lines. */
export async function readSources(
  { config, found, sdl, others, loadModule, onProgress }: SchemaSources,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<ParsedModules> {
  const memo = cache.memo('schemas in code and JSON');
  const pluckConfigKey = JSON.stringify(config.pluckConfig);
  const parsed = new Map([...sdl.named].map(([path, file]) => [path, [file]]));
  for (const [{ path, namedAt, matched }, source] of others) {
    onProgress(`Parsing ${source.path}`);
    const written = await memo(path, [source.text, pluckConfigKey], () => parseCodeOrJson(source, config));
    // Run only a file that is named by its path. A glob may match any code, such as a script that changes a database.
    const files = written ?? (matched || !loadModule ? [] : await loadModule(source));
    for (const file of files) diagnostics.push(...file.diagnostics);
    if (files.length > 0) parsed.set(path, files);
    else if (!matched) diagnostics.push(diagnose(noSchemaInCode(source.path), namedAt ?? source.path));
  }

  const paths = found.map((files) => files.map(({ path }) => path));
  const imported = await followSchemaImports(paths, sdl, cache.memo('imports'), diagnostics);
  const modules = config.modules.map(({ models, sources }, index) => {
    const files = paths[index].flatMap((path) => parsed.get(path) ?? []);
    if (files.length === 0 && paths[index].length > 0 && !hasErrors(diagnostics))
      diagnostics.push(diagnose(noSchemaInCode(sources.map(({ text }) => text).join(', ')), sources[0].place));
    return { models, files: [...files, ...imported.files[index]] };
  });
  return { modules, inputs: [...parsed.keys(), ...imported.inputs] };
}
