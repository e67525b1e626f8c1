import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { schemaModuleFailed, schemaModuleNotRun } from '../../diagnostics/messages/generators.js';
import type { TextFile } from '../../diagnostics/place.js';
import { importInChildProcess } from '../../input/child-process.js';
import { resolve } from '../../input/portable-path.js';
import { parseFile, type SchemaFile, type ValuesFromCode } from '../parse-file.js';
import { remapOffsets } from './remap-offsets.js';

/** The message from the child process. `sdl` is missing if the module exports no schema. */
export interface SchemaModuleReply {
  sdl?: string;
  valuesFromCode?: ValuesFromCode;
  failure?: string;
  /** The project files that the module imported or read. */
  dependencies?: string[];
}

export interface SchemaModuleOptions {
  /** Set to false to forbid running the project's code. A schema module is then the error `schema-module-not-run`. */
  runsProjectCode?: boolean;
  /** Called with each file that the build depends on and the config does not name, so that it can be watched. */
  onDependency?: (path: string) => void;
}

/** Runs a module to get the schema that it exports. Returns an empty list if it exports none. */
export async function loadSchemaModule(
  root: string,
  source: TextFile,
  { runsProjectCode = true, onDependency }: SchemaModuleOptions,
): Promise<SchemaFile[]> {
  const failed = (reason: Diagnostic): SchemaFile[] => [{ source, chunks: [], definitions: [], diagnostics: [reason] }];
  if (!runsProjectCode) return failed(diagnose(schemaModuleNotRun(source.path), source.path));

  const path = resolve(root, source.path);
  const reply = await importInChildProcess<SchemaModuleReply>('dist/schema-child.js', root, path, ['dependencies']);
  const { sdl, valuesFromCode, failure, dependencies = [] }: SchemaModuleReply = reply;
  for (const dependency of dependencies) onDependency?.(dependency);
  if (failure !== undefined) return failed(diagnose(schemaModuleFailed(source.path, failure), source.path));

  const { chunks, definitions, diagnostics } = parseFile({ path: source.path, text: sdl ?? '' });
  const problem = diagnostics.find(({ code }) => code !== 'operation-in-schema');
  if (problem) return failed(diagnose(problem, source.path));
  if (definitions.length === 0) return [];
  // The SDL is not in the file, so diagnostics point at the start of the file.
  for (const { chunk } of chunks) remapOffsets(chunk, () => 0);
  const atStart = chunks.map(({ chunk }) => ({ chunk, offset: 0 }));
  return [{ source, chunks: atStart, definitions, diagnostics: [], valuesFromCode }];
}
