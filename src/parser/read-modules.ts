import { outputsOf, type Config } from '../config/config.js';
import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import { tooLarge } from '../diagnostics/messages/input.js';
import type { TextFile } from '../diagnostics/place.js';
import { schemaKindOf } from '../input/file-kinds.js';
import { findFiles, type FoundFile } from '../input/find-files.js';
import { importLinesOf } from '../input/import-lines.js';
import { MAX_BYTES, MAX_MEGABYTES } from '../input/limits.js';
import { relativePath, statOf } from '../input/paths.js';
import { createReader } from '../input/read-text.js';
import type { BuildCache } from '../utils/build-cache.js';
import { parseChunk } from './parse-chunk.js';
import { findChunkEnds, parseFile, type ParsedModules, type SchemaFile } from './parse-file.js';
import type { SourceChunk } from './source-chunk.js';
import { readSources } from './sources/read-sources.js';

interface Outlined {
  source: TextFile;
  ends: number[] | Diagnostic;
  /** It has `# import` lines. */
  imports: boolean;
}

const scratch = Buffer.allocUnsafe(64 * 1024);

/**
 * A copy of a slice. V8 would keep the whole file alive for the slice, and one `’` anywhere in that file would have
 * every name and description, and then every output, stored at two bytes a character.
 */
function detached(text: string): string {
  if (text.length * 3 > scratch.length) return Buffer.from(text).toString();
  return scratch.toString('utf8', 0, scratch.write(text));
}

function checkTotalSize(root: string, files: Iterable<FoundFile>): Diagnostic | undefined {
  let total = 0;
  for (const { path } of files) {
    total += statOf(path)?.size ?? 0;
    if (total > MAX_BYTES) return diagnose(tooLarge(MAX_MEGABYTES), relativePath(root, path));
  }
  return undefined;
}

/** Parses each file, and each chunk of text, once: however many modules or builds meet it. */
function createParser(cache: BuildCache): (source: TextFile, ends: Outlined['ends']) => SchemaFile {
  const files = cache.memo('parsed files');
  const chunks = cache.memo('chunks');

  function pieceOf(slice: string): SourceChunk {
    const text = detached(slice);
    return chunks(text, [], () => parseChunk(text));
  }

  // An unchanged file keeps its chunks known, so the same text elsewhere gets the same nodes.
  return (source, ends) => files(source.path, [source], () => parseFile(source, ends, pieceOf));
}

/** Reads the `modules` of a config. A build may call it for several lists of them, with one memory. */
export async function readModules(
  config: Config,
  cache: BuildCache,
  diagnostics: Diagnostic[],
  onProgress: (step: string) => void,
): Promise<ParsedModules> {
  const { root } = config;
  const outputs = outputsOf(config);
  const found: FoundFile[][] = [];
  for (const { sources } of config.modules) found.push(await findFiles(root, sources, outputs, diagnostics));
  const distinct = new Map(found.flat().map((file) => [file.path, file]));
  const inputs = [...distinct.keys()];

  function refuse(reason: Diagnostic): ParsedModules {
    diagnostics.push(reason);
    return { modules: [], inputs };
  }

  const oversize = checkTotalSize(root, distinct.values());
  if (oversize) return refuse(oversize);

  // Every file is measured before any is parsed, so that one over the limit is refused at once.
  const read = createReader(root, cache.memo('schema texts'), diagnostics);
  const outlines = cache.memo('outlines');
  const measure = (path: string, source: TextFile): Outlined =>
    outlines(path, [source], () => ({
      source,
      ends: findChunkEnds(source),
      imports: importLinesOf(source.text).length > 0,
    }));
  const outlined = new Map<string, Outlined>();
  const others = new Map<FoundFile, TextFile>();
  for (const file of distinct.values()) {
    const source = read(file);
    if (!source) continue;
    if (schemaKindOf(file.path) !== 'sdl') {
      others.set(file, source);
      continue;
    }
    const measured = measure(file.path, source);
    if (!Array.isArray(measured.ends)) return refuse(measured.ends);
    outlined.set(file.path, measured);
  }

  const parse = createParser(cache);
  function parseSdl({ source, ends }: Outlined): SchemaFile {
    onProgress(`Parsing ${source.path}`);
    const file = parse(source, ends);
    for (const diagnostic of file.diagnostics) diagnostics.push(diagnostic);
    return file;
  }
  const named = new Map([...outlined].map(([path, measured]) => [path, parseSdl(measured)]));

  if (others.size === 0 && ![...outlined.values()].some(({ imports }) => imports)) {
    const filesOf = (index: number): SchemaFile[] => found[index].flatMap(({ path }) => named.get(path) ?? []);
    return { modules: config.modules.map(({ models }, index) => ({ models, files: filesOf(index) })), inputs };
  }

  function open(file: FoundFile): SchemaFile | undefined {
    const source = read(file);
    return source && parseSdl(measure(file.path, source));
  }
  return readSources({ config, found, sdl: { named, open }, others, onProgress }, cache, diagnostics);
}
