import { outputsOf, type Config } from '../config/config.js';
import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import { tooLarge } from '../diagnostics/messages/input.js';
import type { TextFile } from '../diagnostics/place.js';
import { findFiles, type FoundFile } from '../input/find-files.js';
import { MAX_BYTES, MAX_MEGABYTES } from '../input/limits.js';
import { relativePath, statOf } from '../input/paths.js';
import { readText } from '../input/read-text.js';
import { outline, parseFile, type SchemaFile } from './parse-file.js';
import { parsePiece, type Piece } from './piece.js';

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

/**
 * A copy of a slice. V8 would keep the whole file alive for the slice, and one `’` anywhere in that file would have
 * every name and description, and then every output, stored at two bytes a character.
 */
function detached(text: string): string {
  return Buffer.from(text).toString();
}

function checkTotalSize(root: string, files: Iterable<FoundFile>): Diagnostic | undefined {
  let total = 0;
  for (const { path } of files) {
    total += statOf(path)?.size ?? 0;
    if (total > MAX_BYTES) return diagnose(tooLarge(MAX_MEGABYTES), relativePath(root, path));
  }
  return undefined;
}

export async function readModules(
  config: Config,
  diagnostics: Diagnostic[],
  onProgress: (step: string) => void,
): Promise<ParsedModules> {
  const { root } = config;
  const outputs = outputsOf(config);
  const found: FoundFile[][] = [];
  for (const { sources } of config.modules) found.push(await findFiles(root, sources, outputs, diagnostics));
  const distinct = new Map(found.flat().map((file) => [file.path, file]));
  const inputs = [...distinct.keys()];

  const oversize = checkTotalSize(root, distinct.values());
  if (oversize) {
    diagnostics.push(oversize);
    return { modules: [], inputs };
  }

  // Every file is measured before any is parsed, so that one over the limit is refused at once.
  const outlined = new Map<string, { source: TextFile; ends: number[] }>();
  for (const { path, namedAt } of distinct.values()) {
    const source = readText(root, path, diagnostics, namedAt);
    if (!source) continue;
    const ends = outline(source);
    if (Array.isArray(ends)) outlined.set(path, { source, ends });
    else {
      diagnostics.push(ends);
      return { modules: [], inputs };
    }
  }

  const pieces = new Map<string, Piece>();
  function pieceOf(text: string): Piece {
    let piece = pieces.get(text);
    if (!piece) {
      piece = parsePiece(detached(text));
      pieces.set(piece.text, piece);
    }
    return piece;
  }

  const parsed = new Map<string, SchemaFile>();
  for (const [path, { source, ends }] of outlined) {
    onProgress(`Parsing ${source.path}`);
    const file = parseFile(source, ends, pieceOf);
    for (const diagnostic of file.diagnostics) diagnostics.push(diagnostic);
    parsed.set(path, file);
  }
  const modules = config.modules.map(({ models }, index) => ({
    models,
    files: found[index].flatMap(({ path }) => parsed.get(path) ?? []),
  }));
  return { modules, inputs };
}
