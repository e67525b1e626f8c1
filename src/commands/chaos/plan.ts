import type { FieldDefinitionNode } from 'graphql';
import { namedTypeOf } from '../../sdl/nodes.js';
import { generateArguments } from './arguments.js';
import { buildOperation, type FieldPath, type Operation, type SelectedField, type SelectionSet } from './operation.js';
import type { Random } from './random.js';
import type { OperationKind, SchemaIndex } from './schema.js';

export type RandomLimits = Record<'depth' | 'fragments', number>;

const MAX_FIELDS_PER_TYPE = 4;
/** A random operation stops nesting once it has this many fields, whatever the `depth` option says. */
const FIELD_BUDGET = 200;

const selectableFields = (type: string, schema: SchemaIndex): FieldDefinitionNode[] =>
  schema.fieldsOf(type).filter((field) => !schema.skipped.has(field));

function selectField(
  parent: string,
  field: FieldDefinitionNode,
  schema: SchemaIndex,
  random: Random,
  withOptional: boolean,
): SelectedField[] {
  const args = generateArguments(field, schema, random, withOptional);
  return args ? [{ parent, field, args, children: schema.possibleTypes(field) && [] }] : [];
}

/** Builds an operation with one root field and `depth` levels of fields below it. */
export function randomOperation(schema: SchemaIndex, random: Random, limits: RandomLimits): Operation {
  let size = 0;

  function choose(parent: string, maxFields: number, depth: number): SelectedField[] {
    const fields = selectableFields(parent, schema);
    const leaves = depth > 0 ? [] : fields.filter((field) => !schema.possibleTypes(field));
    const selections = random
      .sample(leaves.length > 0 ? leaves : fields, maxFields)
      .flatMap((field) => selectField(parent, field, schema, random, true));
    size += selections.length;
    return selections.map((selection) => {
      const objects = schema.possibleTypes(selection.field)?.filter((type) => type !== schema.mutationRoot);
      if (!objects || depth <= 0 || size > FIELD_BUDGET) return selection;
      const chosen = schema.isAbstract(namedTypeOf(selection.field.type).name.value)
        ? random.sample(objects, limits.fragments)
        : objects;
      const children = chosen.flatMap((type) => choose(type, 1 + random.below(MAX_FIELDS_PER_TYPE), depth - 1));
      return { ...selection, children };
    });
  }

  const [kind, root] = random.pick(schema.roots);
  return { kind, selections: choose(root, 1, Math.max(1, limits.depth)) };
}

/** A selection of every field of one object type, and a shortest path from a root to that type. */
export interface TypePlan {
  kind: OperationKind;
  path: FieldPath;
  selections: SelectionSet;
}

/** Returns a plan for each reachable type. Any path from Query is preferred to a path from Mutation. */
export function planTypes(schema: SchemaIndex, random: Random): Map<string, TypePlan> {
  const plans = new Map<string, TypePlan>();
  for (const [kind, root] of schema.roots) {
    const queue: [string, FieldPath][] = [[root, []]];
    const queued = new Set([root, ...plans.keys()]);
    for (const [type, path] of queue) {
      const selections = selectableFields(type, schema).flatMap((field) =>
        selectField(type, field, schema, random, false),
      );
      plans.set(type, { kind, path, selections });
      for (const selection of selections) {
        for (const next of schema.possibleTypes(selection.field) ?? []) {
          // If a query field returns the Mutation type, selecting its fields would run mutations.
          if (!queued.has(next) && next !== schema.mutationRoot) queue.push([next, [...path, selection]]);
          queued.add(next);
        }
      }
    }
  }
  return plans;
}

export const planToOperation = (plan: TypePlan): Operation => buildOperation(plan.kind, plan.path, plan.selections);
