import type { ASTNode, DefinitionNode, FragmentSpreadNode } from 'graphql';
import { diagnose, errorMessage, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import { fragmentCycle, tooComplexToCheck, tooDeepToGenerate } from '../../../diagnostics/messages/documents.js';
import { MAX_DEPTH } from '../../../input/limits.js';
import { placesIn, type Document } from './parse.js';
import { measure, spreadGraphOf, type SpreadGraph } from './spreads.js';

/** By its text, since a preset may wrap the error. */
export const isOverflow = (thrown: unknown): boolean =>
  errorMessage(thrown).includes('Maximum call stack size exceeded');

const nameNodeOf = (node: DefinitionNode): ASTNode => ('name' in node && node.name) || node;
const nameOf = (node: DefinitionNode): string | undefined => ('name' in node ? node.name?.value : undefined);

function circleAt(spreads: readonly FragmentSpreadNode[], documents: readonly Document[]): Diagnostic {
  const names = spreads.map(({ name }) => name.value);
  return diagnose(fragmentCycle(names.at(-1)!, names.slice(0, -1)), placesIn(documents)(spreads.slice(-1))[0]);
}

/** Why graphql gave up on a definition. */
export function explainUnchecked(root: DefinitionNode, graph: SpreadGraph, documents: readonly Document[]): Diagnostic {
  const found = measure([root], graph);
  if ('circle' in found) return circleAt(found.circle, documents);
  const message = tooComplexToCheck(nameOf(root), found.depths.size - 1, found.depths.get(root)!);
  return diagnose(message, placesIn(documents)([nameNodeOf(root)])[0]);
}

/** What in the documents made a plugin run out of stack. With shallow documents, the fault is the plugin's own. */
export function explainOverflow(generator: string, documents: readonly Document[]): Diagnostic | undefined {
  const definitions = documents.flatMap(({ node }) => node.definitions);
  const found = measure(definitions, spreadGraphOf(definitions));
  if ('circle' in found) return circleAt(found.circle, documents);
  const [deepest, depth = 0] = [...found.depths].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (depth <= MAX_DEPTH) return undefined;
  return diagnose(tooDeepToGenerate(nameOf(deepest), depth, generator), placesIn(documents)([nameNodeOf(deepest)])[0]);
}
