import type { GraphQLError } from 'graphql';
import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import * as messages from '../diagnostics/messages/schema.js';
import { placeAt, type TextFile } from '../diagnostics/place.js';
import { findCommonMistake } from '../input/common-mistakes.js';

const LONGEST_PROBLEM = 200;

/** Where and what a syntax error of graphql-js is. Anything else is thrown on. */
export function readSyntaxError(thrown: unknown): { offset: number; problem: string } {
  const { positions, message } = thrown as GraphQLError;
  if (!positions) throw thrown;
  const problem = message.replace(/^Syntax Error: |\.$/g, '').replace('<EOF>', 'the end of the file');
  return {
    offset: positions[0],
    problem: problem.length > LONGEST_PROBLEM ? `${problem.slice(0, LONGEST_PROBLEM)}…` : problem,
  };
}

/** @param base where the text that was parsed begins in the file */
export function explainSyntaxError(file: TextFile, base: number, thrown: unknown): Diagnostic {
  const { problem, offset: inPiece } = readSyntaxError(thrown);
  const offset = base + inPiece;
  const place = placeAt(file, offset);
  const slip = findCommonMistake(file, offset);
  if (slip) return slip;
  if (/^\s*(\{\s*"|\[\s*[{"])/.test(file.text)) return diagnose(messages.jsonAsSchema(file.path), place);
  if (/^(\{\}|\(\))$/.test(file.text.slice(0, offset).trimEnd().slice(-1) + file.text.charAt(offset))) {
    return diagnose(messages.emptyBody(), place);
  }
  return diagnose(messages.syntaxError(problem), place);
}
