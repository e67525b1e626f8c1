import type { ASTNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { diagnose, type Diagnostic, type Message, type Place } from '../diagnostics/diagnostic.js';
import { placeAt, type TextFile } from '../diagnostics/place.js';
import { addTo } from '../utils/lists.js';
import type { SchemaFile } from './parse-file.js';
import { nodeOrigin, type SourceChunk } from './source-chunk.js';

/** A message about AST nodes. Lines and columns are computed only if the problem is reported. */
export interface Problem {
  message: Message;
  node?: ASTNode;
  related?: { label: string; node: ASTNode }[];
  /** If true, report only the first occurrence when several modules contain the same definition text. */
  once?: boolean;
}

interface Occurrence {
  source: TextFile;
  offset: number;
}

export interface Locator {
  /** The schema files of the modules and the prelude, as they were when they were parsed. */
  files: readonly SchemaFile[];
  /** Returns the first place where the node's text appears. */
  placeOf(node: ASTNode): Place | undefined;
  diagnose(problems: readonly Problem[]): Diagnostic[];
}

const TOKEN = /@?\w+|"[^"\n]*"/y;

/** Returns the node that a diagnostic should point at: a declaration's name, not the description above it. */
function anchorNode(node: ASTNode): ASTNode {
  return node.kind !== Kind.DIRECTIVE && 'name' in node && node.name ? node.name : node;
}

function placeIn({ source, offset }: Occurrence, node: ASTNode): Place {
  const start = offset + nodeOrigin(anchorNode(node))!.start;
  TOKEN.lastIndex = start;
  return placeAt(source, start, TOKEN.exec(source.text)?.[0].length);
}

function indexChunks(files: Iterable<SchemaFile>): Map<SourceChunk, Occurrence[]> {
  const index = new Map<SourceChunk, Occurrence[]>();
  for (const { source, chunks } of files) {
    for (const { chunk, offset } of chunks) addTo(index, chunk, { source, offset });
  }
  return index;
}

export function createLocator(files: readonly SchemaFile[]): Locator {
  let index: Map<SourceChunk, Occurrence[]> | undefined;
  const chunkOf = (node: ASTNode | undefined): SourceChunk | undefined => node && nodeOrigin(anchorNode(node))?.chunk;

  function occurrencesOf(node: ASTNode | undefined): Occurrence[] {
    index ??= indexChunks(new Set(files));
    const chunk = chunkOf(node);
    return (chunk && index.get(chunk)) ?? [];
  }

  function placeOf(node: ASTNode): Place | undefined {
    const [first] = occurrencesOf(node);
    return first && placeIn(first, node);
  }

  function diagnoseOne({ message, node, related = [], once }: Problem): Diagnostic[] {
    const occurrences = occurrencesOf(node);
    if (!node || occurrences.length === 0) return [diagnose(message, files[0] && placeAt(files[0].source, 0))];
    return (once ? occurrences.slice(0, 1) : occurrences).map((occurrence) => {
      const others = related.flatMap(({ label, node: other }) => {
        const place = chunkOf(other) === chunkOf(node) ? placeIn(occurrence, other) : placeOf(other);
        return place ? { label, place } : [];
      });
      return diagnose(message, placeIn(occurrence, node), others);
    });
  }

  function diagnoseAll(problems: readonly Problem[]): Diagnostic[] {
    // Files that share a chunk yield the same problem, so remove duplicates by node and message.
    const reported = new Map<ASTNode | undefined, Set<string>>();
    return problems.flatMap((problem) => {
      const node = problem.node && anchorNode(problem.node);
      const seen = reported.get(node) ?? new Set();
      if (seen.has(problem.message.message)) return [];
      reported.set(node, seen.add(problem.message.message));
      return diagnoseOne(problem);
    });
  }

  return { files, placeOf, diagnose: diagnoseAll };
}
