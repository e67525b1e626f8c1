import type { ASTNode, DefinitionNode, FragmentSpreadNode } from 'graphql';
import { diagnose, errorMessage, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import { fragmentCycle, tooComplexToCheck, tooDeepToGenerate } from '../../../diagnostics/messages/documents.js';
import { MAX_DEPTH } from '../../../input/limits.js';
import { createPlaceFinder, type Document } from './parse.js';
import { buildSpreadGraph, measureDepths, type SpreadGraph } from './spreads.js';

/** Detects a stack overflow by its message, because a preset may wrap the original error. */
export const isStackOverflow = (thrown: unknown): boolean =>
  errorMessage(thrown).includes('Maximum call stack size exceeded');

const nameNodeOf = (node: DefinitionNode): ASTNode => ('name' in node && node.name) || node;
const nameOf = (node: DefinitionNode): string | undefined => ('name' in node ? node.name?.value : undefined);

function diagnoseCycle(spreads: readonly FragmentSpreadNode[], documents: readonly Document[]): Diagnostic {
  const names = spreads.map(({ name }) => name.value);
  return diagnose(fragmentCycle(names.at(-1)!, names.slice(0, -1)), createPlaceFinder(documents)(spreads.slice(-1))[0]);
}

/** Explains why graphql-js aborted validating a definition: a fragment cycle, or too many nested fragments. */
export function explainAborted(root: DefinitionNode, graph: SpreadGraph, documents: readonly Document[]): Diagnostic {
  const found = measureDepths([root], graph);
  if ('cycle' in found) return diagnoseCycle(found.cycle, documents);
  const message = tooComplexToCheck(nameOf(root), found.depths.size - 1, found.depths.get(root)!);
  return diagnose(message, createPlaceFinder(documents)([nameNodeOf(root)])[0]);
}

/** Blames a plugin's stack overflow on a fragment cycle or deep nesting. Returns undefined if there is neither. */
export function explainOverflow(generator: string, documents: readonly Document[]): Diagnostic | undefined {
  const definitions = documents.flatMap(({ node }) => node.definitions);
  const found = measureDepths(definitions, buildSpreadGraph(definitions));
  if ('cycle' in found) return diagnoseCycle(found.cycle, documents);
  const [deepest, depth = 0] = [...found.depths].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (depth <= MAX_DEPTH) return undefined;
  const message = tooDeepToGenerate(nameOf(deepest), depth, generator);
  return diagnose(message, createPlaceFinder(documents)([nameNodeOf(deepest)])[0]);
}
