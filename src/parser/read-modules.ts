import { outputPaths, type Config } from '../config/config.js';
import { runsOnlyPlugins } from '../config/loader-settings.js';
import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import { inputTooLarge } from '../diagnostics/messages/input.js';
import type { TextFile } from '../diagnostics/place.js';
import { schemaFileKind } from '../input/file-kinds.js';
import { findFiles, type FoundFile } from '../input/find-files.js';
import { findImportLines } from '../input/import-lines.js';
import { MAX_BYTES, MAX_MEGABYTES } from '../input/limits.js';
import { relativePath, tryStat } from '../input/paths.js';
import { createCachedReader } from '../input/read-text.js';
import type { BuildCache } from '../utils/build-cache.js';
import { parseChunk } from './parse-chunk.js';
import { findChunkEnds, parseFile, type ParsedModules, type SchemaFile } from './parse-file.js';
import type { SourceChunk } from './source-chunk.js';
import { readSources, type SchemaModuleLoader } from './sources/read-sources.js';

interface ScannedFile {
  source: TextFile;
  ends: number[] | Diagnostic;
  /** Whether the file has `# import` lines. */
  hasImports: boolean;
}

const copyBuffer = Buffer.allocUnsafe(64 * 1024);

/**
 * Copies a string slice. V8 keeps the whole file in memory for a slice. Also, one `’` anywhere in that file would make
 * V8 store every name, description and output derived from it at two bytes per character.
 */
function copyString(text: string): string {
  if (text.length * 3 > copyBuffer.length) return Buffer.from(text).toString();
  return copyBuffer.toString('utf8', 0, copyBuffer.write(text));
}

function checkTotalSize(root: string, files: Iterable<FoundFile>): Diagnostic | undefined {
  let total = 0;
  for (const { path } of files) {
    total += tryStat(path)?.size ?? 0;
    if (total > MAX_BYTES) return diagnose(inputTooLarge(MAX_MEGABYTES), relativePath(root, path));
  }
  return undefined;
}

/** Creates a parser that parses each file and each chunk only once, across modules and across builds. */
function createParser(cache: BuildCache): (source: TextFile, ends: ScannedFile['ends']) => SchemaFile {
  const files = cache.memo('parsed files');
  const chunks = cache.memo('chunks');

  function getChunk(slice: string): SourceChunk {
    const text = copyString(slice);
    return chunks(text, [], () => parseChunk(text));
  }

  // A cache hit for a file keeps its chunks cached too, so identical text elsewhere gets the same nodes.
  return (source, ends) => files(source.path, [source], () => parseFile(source, ends, getChunk));
}

/** Reads and parses the schema files of `config.modules`. A build may call it for several configs with one cache. */
export async function readModules(
  config: Config,
  cache: BuildCache,
  diagnostics: Diagnostic[],
  onProgress: (step: string) => void,
  loadModule?: SchemaModuleLoader,
): Promise<ParsedModules> {
  const { root } = config;
  const outputs = outputPaths(config);
  const found: FoundFile[][] = [];
  for (const { sources } of config.modules)
    found.push(await findFiles(root, sources, outputs, diagnostics, config.sortFiles));
  const distinct = new Map(found.flat().map((file) => [file.path, file]));
  const inputs = [...distinct.keys()];

  function fail(reason: Diagnostic): ParsedModules {
    diagnostics.push(reason);
    return { modules: [], inputs };
  }

  const oversize = checkTotalSize(root, distinct.values());
  if (oversize) return fail(oversize);

  // Scan every file before parsing any, so that a file over the nesting limit fails fast.
  const read = createCachedReader(root, cache.memo('schema texts'), diagnostics);
  const scanCache = cache.memo('outlines');
  const scan = (path: string, source: TextFile): ScannedFile =>
    scanCache(path, [source], () => ({
      source,
      ends: findChunkEnds(source),
      hasImports: findImportLines(source.text).length > 0,
    }));
  const scannedFiles = new Map<string, ScannedFile>();
  const others = new Map<FoundFile, TextFile>();
  for (const file of distinct.values()) {
    const source = read(file);
    if (!source) continue;
    if (schemaFileKind(file.path) !== 'sdl') {
      others.set(file, source);
      continue;
    }
    const scanned = scan(file.path, source);
    if (!Array.isArray(scanned.ends)) return fail(scanned.ends);
    scannedFiles.set(file.path, scanned);
  }

  const parse = createParser(cache);
  function parseSdl({ source, ends }: ScannedFile): SchemaFile {
    onProgress(`Parsing ${source.path}`);
    const file = parse(source, ends);
    for (const diagnostic of file.diagnostics) {
      // As in GraphQL Code Generator, one glob may match both the schema and the operations.
      if (diagnostic.code !== 'operation-in-schema' || !runsOnlyPlugins(config)) diagnostics.push(diagnostic);
    }
    return file;
  }
  const named = new Map([...scannedFiles].map(([path, scanned]) => [path, parseSdl(scanned)]));

  if (others.size === 0 && ![...scannedFiles.values()].some(({ hasImports }) => hasImports)) {
    const filesOf = (index: number): SchemaFile[] => found[index].flatMap(({ path }) => named.get(path) ?? []);
    return { modules: config.modules.map(({ models }, index) => ({ models, files: filesOf(index) })), inputs };
  }

  function open(file: FoundFile): SchemaFile | undefined {
    const source = read(file);
    return source && parseSdl(scan(file.path, source));
  }
  return readSources({ config, found, sdl: { named, open }, others, loadModule, onProgress }, cache, diagnostics);
}
