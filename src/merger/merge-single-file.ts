import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { TextFile } from '../diagnostics/place.js';
import { createLocator, type Problem } from '../parser/locate.js';
import { parseFile } from '../parser/parse-file.js';
import { merge } from './merge.js';
import type { Supergraph } from './supergraph.js';

/** Parses one schema file and merges its repeated declarations and extensions. Does not validate the result. */
export function mergeSingleFile(source: TextFile): { supergraph: Supergraph; diagnostics: Diagnostic[] } {
  const file = parseFile(source);
  const problems: Problem[] = [];
  const supergraph = merge([{ models: '', files: [file] }], false, problems);
  return { supergraph, diagnostics: [...file.diagnostics, ...createLocator([file]).diagnose(problems)] };
}
