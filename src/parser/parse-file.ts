import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import { nestingTooDeep } from '../diagnostics/messages/input.js';
import { operationInSchema } from '../diagnostics/messages/schema.js';
import { placeAt, type TextFile } from '../diagnostics/place.js';
import { MAX_DEPTH } from '../input/limits.js';
import { parseChunk } from './parse-chunk.js';
import { nodeOrigin, type SourceChunk } from './source-chunk.js';
import { splitDefinitions } from './split.js';
import { explainSyntaxError } from './syntax-error.js';

/** Values that plugins read from a `GraphQLSchema`, and that SDL cannot express. Both maps are keyed by type name. */
export interface ValuesFromCode {
  /** The internal values of enums, where they differ from the names. */
  enumValues: Record<string, Record<string, unknown>>;
  /** The `codegenScalarType` extension of each scalar that has one. */
  scalarTypes: Record<string, unknown>;
}

export interface SchemaFile {
  source: TextFile;
  chunks: { chunk: SourceChunk; offset: number }[];
  definitions: DefinitionNode[];
  diagnostics: Diagnostic[];
  /** Set if the file is a module that exports a `GraphQLSchema`. */
  valuesFromCode?: ValuesFromCode;
}

/** Returns the end offset of each chunk, or a diagnostic if the file is nested too deeply to parse. */
export function findChunkEnds(source: TextFile): number[] | Diagnostic {
  const result = splitDefinitions(source.text);
  if ('tooDeepAt' in result) return diagnose(nestingTooDeep(MAX_DEPTH), placeAt(source, result.tooDeepAt));
  return [...result.ends, source.text.length];
}

/** @param getChunk lets the caller supply cached chunks */
export function parseFile(
  source: TextFile,
  ends: number[] | Diagnostic = findChunkEnds(source),
  getChunk: (text: string) => SourceChunk = parseChunk,
): SchemaFile {
  const file: SchemaFile = { source, chunks: [], definitions: [], diagnostics: [] };
  if (!Array.isArray(ends)) return { ...file, diagnostics: [ends] };

  let start = 0;
  for (const end of ends) {
    let offset = start;
    while (source.text[offset] === '\n' || source.text[offset] === ' ') offset++;
    start = end;
    let chunk: SourceChunk;
    try {
      chunk = getChunk(source.text.slice(offset, end));
    } catch (thrown) {
      // Stop here. Text after a syntax error may be split in the wrong places, so its errors would mislead.
      file.diagnostics.push(explainSyntaxError(source, offset, thrown));
      break;
    }
    file.chunks.push({ chunk, offset });
    for (const definition of chunk.definitions) {
      if (definition.kind === Kind.OPERATION_DEFINITION || definition.kind === Kind.FRAGMENT_DEFINITION) {
        const what = definition.kind === Kind.FRAGMENT_DEFINITION ? 'fragment' : definition.operation;
        file.diagnostics.push(
          diagnose(operationInSchema(what), placeAt(source, offset + nodeOrigin(definition)!.start)),
        );
      } else file.definitions.push(definition);
    }
  }
  return file;
}

export interface ParsedModule {
  /** The path of the module's generated models file. */
  models: string;
  files: SchemaFile[];
}

export interface ParsedModules {
  modules: ParsedModule[];
  /** The absolute path of every schema file, including imported files and code files that contain SDL. */
  inputs: string[];
}
