import type { FieldDefinitionNode } from 'graphql';
import { namedTypeOf } from '../../sdl/nodes.js';
import { argumentsFor } from './arguments.js';
import { along, type Ask, type Operation, type Route } from './operation.js';
import type { Dice } from './random.js';
import type { OperationKind, Schema } from './schema.js';

const MOST_FIELDS = 4;
/** Past this many fields, a random operation goes no deeper, whatever its depth may be. */
const BUDGET = 200;

function askFor(owner: string, field: FieldDefinitionNode, schema: Schema, dice: Dice, varied: boolean): Ask[] {
  const args = argumentsFor(field, schema, dice, varied);
  return args ? [{ owner, field, args, within: schema.objectsOf(field) && [] }] : [];
}

/** One root field, and `depth` levels of fields below it. */
export function randomOperation(schema: Schema, dice: Dice, limits: { depth: number; fragments: number }): Operation {
  let size = 0;

  function choose(owner: string, most: number, depth: number): Ask[] {
    const fields = schema.fieldsOf(owner);
    const leaves = depth > 0 ? [] : fields.filter((field) => !schema.objectsOf(field));
    const asks = dice
      .some(leaves.length > 0 ? leaves : fields, most)
      .flatMap((field) => askFor(owner, field, schema, dice, true));
    size += asks.length;
    return asks.map((ask) => {
      const objects = schema.objectsOf(ask.field)?.filter((type) => type !== schema.mutationRoot);
      if (!objects || depth <= 0 || size > BUDGET) return ask;
      const chosen = schema.isAbstract(namedTypeOf(ask.field.type).name.value)
        ? dice.some(objects, limits.fragments)
        : objects;
      return { ...ask, within: chosen.flatMap((type) => choose(type, 1 + dice.below(MOST_FIELDS), depth - 1)) };
    });
  }

  const [kind, root] = dice.pick(schema.roots);
  return { kind, asks: choose(root, 1, Math.max(1, limits.depth)) };
}

/** Every field of one object type, and a shortest way to it. */
export interface Visit {
  kind: OperationKind;
  route: Route;
  asks: readonly Ask[];
}

/** A visit for each type that can be reached. A query is preferred to a mutation, however much longer it is. */
export function planVisits(schema: Schema, dice: Dice): Map<string, Visit> {
  const visits = new Map<string, Visit>();
  for (const [kind, root] of schema.roots) {
    const queue: [string, Route][] = [[root, []]];
    const queued = new Set([root, ...visits.keys()]);
    for (const [type, route] of queue) {
      const asks = schema.fieldsOf(type).flatMap((field) => askFor(type, field, schema, dice, false));
      visits.set(type, { kind, route, asks });
      for (const ask of asks) {
        for (const next of schema.objectsOf(ask.field) ?? []) {
          // A query that leads to the mutation root must not run its fields.
          if (!queued.has(next) && next !== schema.mutationRoot) queue.push([next, [...route, ask]]);
          queued.add(next);
        }
      }
    }
  }
  return visits;
}

export const operationOf = ({ kind, route, asks }: Visit): Operation => along(kind, route, asks);
