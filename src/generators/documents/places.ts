import type { ASTNode } from 'graphql';
import type { Place } from '../../diagnostics/diagnostic.js';
import type { Document } from './parse.js';

/** Where nodes were written. Those of the schema are left out. */
export function placesIn(documents: readonly Document[]): (nodes: readonly ASTNode[]) => Place[] {
  const bySource = new Map(documents.map((document) => [document.source, document]));
  return (nodes) => nodes.flatMap(({ loc }) => (loc && bySource.get(loc.source)?.placeOf(loc.start)) ?? []);
}
