import { outputsOf, type Config } from '../config/config.js';
import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import { tooLarge } from '../diagnostics/messages/input.js';
import type { TextFile } from '../diagnostics/place.js';
import { findFiles, type FoundFile } from '../input/find-files.js';
import { MAX_BYTES, MAX_MEGABYTES } from '../input/limits.js';
import type { Memory } from '../input/memory.js';
import { relativePath, statOf } from '../input/paths.js';
import { createReader } from '../input/read-text.js';
import type { Piece } from './origin.js';
import { outline, parseFile, type SchemaFile } from './parse-file.js';
import { parsePiece } from './piece.js';

export interface ParsedModule {
  /** Where its models go. */
  models: string;
  files: SchemaFile[];
}

export interface ParsedModules {
  modules: ParsedModule[];
  /** The absolute path of every schema file. */
  inputs: string[];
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

/** Parses each file, and each piece of text, once: however many modules or builds meet it. */
function createParser(memory: Memory): (source: TextFile, ends: number[]) => SchemaFile {
  const files = memory.memo('parsed files');
  const pieces = memory.memo('pieces');

  function pieceOf(slice: string): Piece {
    const text = detached(slice);
    return pieces(text, [], () => parsePiece(text));
  }

  return (source, ends) => {
    const file = files(source.path, [source], () => parseFile(source, ends, pieceOf));
    // The pieces of an unchanged file must stay known, so that the same text elsewhere gets the same nodes.
    for (const { piece } of file.pieces) pieces(piece.text, [], () => piece);
    return file;
  };
}

export async function readModules(
  config: Config,
  memory: Memory,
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
  const read = createReader(root, memory.memo('schema texts'), diagnostics);
  const outlines = memory.memo('outlines');
  const outlined = new Map<string, { source: TextFile; ends: number[] }>();
  for (const file of distinct.values()) {
    const source = read(file);
    if (!source) continue;
    const ends = outlines(file.path, [source], () => outline(source));
    if (!Array.isArray(ends)) return refuse(ends);
    outlined.set(file.path, { source, ends });
  }

  const parse = createParser(memory);
  const parsed = new Map<string, SchemaFile>();
  for (const [path, { source, ends }] of outlined) {
    onProgress(`Parsing ${source.path}`);
    const file = parse(source, ends);
    for (const diagnostic of file.diagnostics) diagnostics.push(diagnostic);
    parsed.set(path, file);
  }
  const modules = config.modules.map(({ models }, index) => ({
    models,
    files: found[index].flatMap(({ path }) => parsed.get(path) ?? []),
  }));
  return { modules, inputs };
}
