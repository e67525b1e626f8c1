import { Kind } from 'graphql/language/kinds.js';
import type { Declarations, TypeMap } from '../merger/supergraph.js';
import type { Problem } from '../parser/locate.js';
import { nodeOrigin } from '../parser/source-chunk.js';
import { referencedNames, type Definition } from '../sdl/referenced-names.js';

/** A snapshot of a schema that passed validation without errors. */
export interface ValidSchema extends Declarations {
  /** These types are revalidated in every build, so that their warnings are reported again. */
  typesWithWarnings: string[];
}

/** Records a valid schema for the next build. Returns undefined if a warning cannot be traced to a type. */
export function snapshotSchema({ types, directives }: Declarations, warnings: Problem[]): ValidSchema | undefined {
  const chunks = warnings.map(({ node }) => node && nodeOrigin(node)?.chunk);
  if (chunks.includes(undefined)) return undefined;
  const nodes = chunks.flatMap((chunk) => chunk!.definitions);
  const typesWithWarnings = nodes.flatMap((node) => ('name' in node && node.name?.value) || []);
  return { types, directives, typesWithWarnings };
}

function changedNames(before: ReadonlyMap<string, Definition>, after: ReadonlyMap<string, Definition>): string[] {
  const names: string[] = [];
  let keptCount = 0;
  after.forEach((node, name) => {
    const previous = before.get(name);
    if (previous) keptCount++;
    if (previous !== node) names.push(name);
  });
  return keptCount === before.size ? names : [...names, ...[...before.keys()].filter((name) => !after.has(name))];
}

/**
 * Kinds that pass a change on to the definitions that use them. Validating a value reads nested input types, and
 * validating an implementer reads the field types of its interfaces.
 */
const TRANSITIVE_KINDS = new Set<Kind>([
  Kind.INPUT_OBJECT_TYPE_DEFINITION,
  Kind.INTERFACE_TYPE_DEFINITION,
  Kind.DIRECTIVE_DEFINITION,
]);

/** If a change spreads through this many levels of references, validating all types is faster. */
const MAX_DEPTH = 8;

function intersects(some: ReadonlySet<string>, others: ReadonlySet<string>): boolean {
  if (some.size > others.size) return intersects(others, some);
  for (const name of some) if (others.has(name)) return true;
  return false;
}

/**
 * Returns the types to revalidate: those that changed, had a warning, or depend on a changed definition. They are in
 * schema order, so the diagnostics come out the same as in a full validation.
 */
export function findDirtyTypes(last: ValidSchema | undefined, { types, directives }: Declarations): TypeMap {
  if (!last) return types;
  const changed = [
    ...changedNames(last.types, types),
    ...changedNames(last.directives, directives).map((name) => `@${name}`),
  ];
  const dirty = new Set([...changed, ...last.typesWithWarnings]);
  const seen = new Set(changed);
  let frontier = new Set(changed);
  for (let depth = 0; frontier.size > 0; depth++) {
    if (depth === MAX_DEPTH) return types;
    const next = new Set<string>();
    const visit = (node: Definition, name: string): void => {
      if (seen.has(name) || !intersects(frontier, referencedNames(node))) return;
      dirty.add(name);
      if (!TRANSITIVE_KINDS.has(node.kind)) return;
      seen.add(name);
      next.add(name);
    };
    types.forEach(visit);
    directives.forEach((node, name) => visit(node, `@${name}`));
    frontier = next;
  }
  const inOrder: TypeMap = new Map();
  types.forEach((node, name) => dirty.has(name) && inOrder.set(name, node));
  return inOrder;
}
