import { Kind } from 'graphql/language/kinds.js';
import type { Declarations } from '../merger/supergraph.js';
import type { Problem } from '../parser/locate.js';
import { originOf } from '../parser/source-chunk.js';
import { referencedNames, type Definition } from '../sdl/referenced-names.js';

/** A schema that passed every check. */
export interface Sound extends Declarations {
  /** The names of the types that hold a warning. */
  warned: string[];
}

/** Nothing comes back if a warning cannot be traced to a type. */
export function soundBut({ types, directives }: Declarations, warnings: readonly Problem[]): Sound | undefined {
  const chunks = warnings.map(({ node }) => node && originOf(node)?.chunk);
  if (chunks.includes(undefined)) return undefined;
  const written = chunks.flatMap((chunk) => chunk!.definitions);
  return { types, directives, warned: written.flatMap((node) => ('name' in node && node.name?.value) || []) };
}

function differences(was: ReadonlyMap<string, Definition>, now: ReadonlyMap<string, Definition>): string[] {
  const names: string[] = [];
  let stayed = 0;
  now.forEach((node, name) => {
    const former = was.get(name);
    if (former) stayed++;
    if (former !== node) names.push(name);
  });
  return stayed === was.size ? names : [...names, ...[...was.keys()].filter((name) => !now.has(name))];
}

/** Checks look through these at what they name in turn: a value fills nested inputs, a field must fit its interface's. */
const LOOKED_THROUGH = new Set<Kind>([
  Kind.INPUT_OBJECT_TYPE_DEFINITION,
  Kind.INTERFACE_TYPE_DEFINITION,
  Kind.DIRECTIVE_DEFINITION,
]);

/** After this many steps from a change to what names it, checking everything is the quicker way. */
const MOST_STEPS = 8;

function overlap(some: ReadonlySet<string>, others: ReadonlySet<string>): boolean {
  if (some.size > others.size) return overlap(others, some);
  for (const name of some) if (others.has(name)) return true;
  return false;
}

/**
 * The types of which the checks could now say something: those that have changed or held a warning, and those whose
 * checks read a changed one. They are in the schema's order, so the checks report just what they would of all.
 */
export function suspectsSince(sound: Sound | undefined, { types, directives }: Declarations): Declarations['types'] {
  if (!sound) return types;
  const changed = [
    ...differences(sound.types, types),
    ...differences(sound.directives, directives).map((name) => `@${name}`),
  ];
  const suspects = new Set([...changed, ...sound.warned]);
  const seen = new Set(changed);
  let reached = new Set(changed);
  for (let step = 0; reached.size > 0; step++) {
    if (step === MOST_STEPS) return types;
    const next = new Set<string>();
    const visit = (node: Definition, name: string): void => {
      if (seen.has(name) || !overlap(reached, referencedNames(node))) return;
      suspects.add(name);
      if (!LOOKED_THROUGH.has(node.kind)) return;
      seen.add(name);
      next.add(name);
    };
    types.forEach(visit);
    directives.forEach((node, name) => visit(node, `@${name}`));
    reached = next;
  }
  const inOrder: Declarations['types'] = new Map();
  types.forEach((node, name) => suspects.has(name) && inOrder.set(name, node));
  return inOrder;
}
