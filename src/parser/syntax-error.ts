import type { GraphQLError } from 'graphql';
import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import * as messages from '../diagnostics/messages/schema.js';
import { placeAt, type TextFile } from '../diagnostics/place.js';
import { findCommonMistake } from '../input/common-mistakes.js';

const MAX_MESSAGE_LENGTH = 200;

/** Extracts the offset and a short message from a graphql-js syntax error. Rethrows any other error. */
export function readSyntaxError(thrown: unknown): { offset: number; problem: string } {
  const { positions, message } = thrown as GraphQLError;
  if (!positions) throw thrown;
  const problem = message.replace(/^Syntax Error: |\.$/g, '').replace('<EOF>', 'the end of the file');
  const shortened = problem.length > MAX_MESSAGE_LENGTH ? `${problem.slice(0, MAX_MESSAGE_LENGTH)}…` : problem;
  return { offset: positions[0], problem: shortened };
}

/** @param base the offset in the file at which the parsed text starts */
export function explainSyntaxError(file: TextFile, base: number, thrown: unknown): Diagnostic {
  const { problem, offset: offsetInChunk } = readSyntaxError(thrown);
  const offset = base + offsetInChunk;
  const place = placeAt(file, offset);
  const mistake = findCommonMistake(file, offset);
  if (mistake) return mistake;
  if (/^\s*(\{\s*"|\[\s*[{"])/.test(file.text)) return diagnose(messages.jsonAsSchema(file.path), place);
  if (/^(\{\}|\(\))$/.test(file.text.slice(0, offset).trimEnd().slice(-1) + file.text.charAt(offset))) {
    return diagnose(messages.emptyBody(), place);
  }
  return diagnose(messages.syntaxError(problem), place);
}
